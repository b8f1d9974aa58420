namespace Kermack.Fitting;

/// <summary>
/// Finds the directions along which a fit is flat, names them, and takes the intervals away from whatever moves
/// along them. A parameter is open if the data cannot tell it from zero, and either they leave most of its range
/// possible or another open parameter can make up for it.
/// </summary>
internal sealed class Identifiability
{
    private readonly PlaceFit fitted;
    private readonly Coordinate[] coordinates;
    private readonly List<int> open;

    // The covariance of all coordinates with those pivots that, once known, would leave nothing open.
    private readonly List<double[]> flats = [];

    // These are the same directions along each link of the solved model.
    private readonly List<double[][]> localFlats;
    private readonly DerivedQuantities derived;
    private readonly DeltaMethod? delta;

    public Identifiability(PlaceFit fitted, DerivedQuantities derived)
    {
        (this.fitted, this.derived, coordinates) = (fitted, derived, fitted.Solution.Coordinates);
        open = Open();
        for (List<int> left = open; left.Count > 0 && flats.Count < open.Count; left = Open())
        {
            // Rates other than transmission are what a user can look up and fix.
            int pivot = left.OrderBy(k =>
                    coordinates[k] is { Kind: CoordinateKind.Rate, IsTransmission: false } ? 0 : 1
                )
                .First();
            Pivots.Add(pivot);
            flats.Add([.. coordinates.Select((_, k) => Covariance(k, pivot) / Math.Sqrt(Covariance(pivot, pivot)))]);
        }
        localFlats = flats.ConvertAll(flat => derived.Solved.Chain!.Push(flat));
        delta = flats.Count == 0 ? null : new DeltaMethod(fitted, derived.Solved);
    }

    private List<int> Pivots { get; } = [];

    /// <summary>Whether most of a quantity's variance comes from the flat directions.</summary>
    public bool IsOpen(Quantity quantity)
    {
        if (delta is null || quantity.Gradient is not { } gradient)
            return false;
        double along = 0;
        for (int i = 0; i < flats.Count; i++)
            along += Math.Pow(
                Matrix.Dot(gradient.Link is { } link ? localFlats[i][link] : flats[i], gradient.Values),
                2
            );
        return along > 0.75 * delta.Variance(quantity);
    }

    /// <summary>
    /// The curvature at one point of a ridge says nothing of how far the ridge runs, and samplers seldom find out.
    /// </summary>
    public void ForgetIntervals(bool keepDirect)
    {
        HashSet<Quantity> kept =
        [
            derived.EarlyGrowth,
            derived.PeakSize,
            derived.PeakTime,
            .. derived.Means.SelectMany(means => means),
        ];
        foreach (Quantity quantity in flats.Count == 0 ? [] : derived.All)
        {
            if (!kept.Contains(quantity) && !(keepDirect && quantity.Function is not null) && IsOpen(quantity))
                quantity.ForgetInterval();
        }
        // One series sees several transmission rates only as a blend, though at an end of the ridge one may look fixed.
        PlaceModel place = fitted.Place;
        int[] blended = place.Model.Infection.Transmission;
        if (flats.Count == 0 || keepDirect || place.Targets.Length > 1)
            return;
        if (blended.Select(place.Free.CoordinateOf).OfType<int>().Distinct().Count() < 2)
            return;
        string[] names = Array.ConvertAll(blended, i => place.Setup.Parameters[i].Name);
        foreach (NamedQuantity rate in derived.Parameters.Where(named => names.Contains(named.Name)))
            rate.Quantity.ForgetInterval();
    }

    public Warning? Warning()
    {
        if (open.Count == 0)
            return null;
        string[] names = [.. open.Select(k => coordinates[k].Name)];
        string[] toFix = [.. Pivots.Select(k => coordinates[k].Name)];
        string each = names switch
        {
            [var only] => only,
            [var a, var b] => $"{a} and {b} each alone",
            _ => $"each of {Spelling.List(names, 8)}",
        };
        string known = Combination() is { } combination
            ? $"The data fix {combination}, but not {each}"
            : $"The data do not fix {Spelling.List(names, 8)}";
        string shown = IsOpen(derived.R0) ? "those shown, and R0," : "those shown";
        Message options = toFix.Any(fitted.Place.Model.History.IsPeriod)
            ? Message.Of($"{Option.Disease} or {Option.Set}")
            : Option.Set;
        return new Warning(
            WarningCodes.NotIdentifiable,
            $"{known}: very different values fit about equally well, so {shown} are one choice among many. Fix "
                + $"{Spelling.List(toFix, 8)} with {options}, or add data."
        );
    }

    private string? Combination()
    {
        string unit = fitted.Place.Clock.Unit;
        int[] rates = [.. open.Where(k => coordinates[k].Kind == CoordinateKind.Rate)];
        Quantity growth = derived.EarlyGrowth;
        if (rates.Any(k => coordinates[k].IsTransmission) && rates.Length > 1 && double.IsFinite(growth.Value))
        {
            bool isDifference =
                rates.Length == 2
                && Math.Abs(Value(rates[0]) - Value(rates[1]) - growth.Value) < 1e-6 * Value(rates[0]);
            string name = isDifference
                ? $"{coordinates[rates[0]].Name} - {coordinates[rates[1]].Name}"
                : "the growth rate";
            if (isDifference || open.Count > 2 || Pair() is null)
                return $"{name} = {Numbers.Show(growth.Value, 2)} a {unit}";
        }
        return Pair();
    }

    // This names what stays constant along the flat direction of two parameters.
    private string? Pair()
    {
        if (open is not [int a, int b] || flats.Count != 1)
            return null;
        (double x, double y) = (Value(a), Value(b));
        (double dx, double dy) = (
            flats[0][a] * (coordinates[a].IsLog ? x : 1),
            flats[0][b] * (coordinates[b].IsLog ? y : 1)
        );
        (string Sign, double Value, double First, double Second)[] forms =
        [
            ("+", x + y, dx, dy),
            ("-", x - y, dx, -dy),
            ("*", x * y, dx * y, x * dy),
            ("/", x / y, dx * y, -x * dy),
        ];
        var best = forms.MinBy(form => Math.Abs(form.First + form.Second) / (Math.Abs(form.First) + 1e-300));
        return Math.Abs(best.First + best.Second) < 0.1 * Math.Abs(best.First)
            ? $"{coordinates[a].Name} {best.Sign} {coordinates[b].Name} = {Numbers.Show(best.Value, 2)}"
            : null;
    }

    private double Value(int k) => coordinates[k].Natural(fitted.X[k]).Value;

    // Given the pivots so far.
    private double Covariance(int j, int k) => fitted.Covariance[j, k] - flats.Sum(flat => flat[j] * flat[k]);

    private List<int> Open()
    {
        double Error(int k) => Math.Sqrt(Math.Max(0, Covariance(k, k)));
        double TolerableError(int k) =>
            !coordinates[k].IsLog ? 0.5 * Math.Abs(fitted.X[k])
            : coordinates[k].Kind == CoordinateKind.Initial ? 2.5
            : 1;
        bool IsLoose(int k) => coordinates[k].IsParameter && !Pivots.Contains(k) && Error(k) > TolerableError(k);
        List<int> loose = [.. fitted.Place.Coordinates.Where(IsLoose)];
        bool FillsRange(int k)
        {
            bool isRate = coordinates[k].Kind == CoordinateKind.Rate;
            double range = Math.Min(coordinates[k].Upper - coordinates[k].Lower, isRate ? 4 : double.MaxValue);
            return coordinates[k].IsLog ? isRate && Error(k) > 2.5 : Error(k) > 0.25 * range;
        }
        bool HasPartner(int k) =>
            loose.Exists(j => j != k && Math.Abs(Covariance(j, k)) > 0.9 * Error(j) * Error(k))
            || (
                loose.Count > 1
                && flats.Count == 0
                && fitted.Covariance.Collinearity(k) > 1e6
                && fitted.Place.Varying.Length == 0
            );
        return loose.FindAll(k => FillsRange(k) || HasPartner(k));
    }
}
