using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// Decides which of one place's parameters are fitted, gives each a coordinate, and maps coordinates back to values.
/// </summary>
internal sealed class FreeParameters
{
    // A log scale cannot reach zero, so it stops at a value that is as good as zero.
    private const double LeastOnLogScale = 1e-6;

    private readonly ModelSetup setup;
    private readonly FitOptions options;
    private readonly Dictionary<int, Bounds> bounds = [],
        priors = [];
    private readonly Dictionary<int, Prior> distributions = [];
    private readonly Dictionary<int, double> starts = [];
    private readonly Dictionary<int, GridAxis> grid = [];
    private readonly List<FreeParameter> entries = [];

    public FreeParameters(ModelSetup setup, FitOptions options)
    {
        (this.setup, this.options) = (setup, options);
        if (Requested(options).Length == 0)
            return;
        Collect(options.Bounds, bounds, Option.Bounds, range => range.Lower);
        Collect(options.Priors, priors, Option.Prior, range => range.Lower);
        Collect(options.PriorDistributions, distributions, Option.Prior, prior =>
            prior.Range?.Lower ?? Math.Max(0, prior.Mean)
        );
        Collect(options.Start, starts, Option.Start, value => value);
        Collect(options.Grid.Select(axis => KeyValuePair.Create(axis.Parameter, axis)), grid, Option.Grid, axis =>
            axis.Lower
        );
    }

    /// <summary>The rates that are fitted as one value for all groups.</summary>
    public List<string> Pooled { get; } = [];

    /// <summary>The names that the user wants fitted.</summary>
    public static string[] Requested(FitOptions options) =>
        [
            .. options.Bounds.Keys,
            .. options.Priors.Keys,
            .. options.PriorDistributions.Keys,
            .. options.Start.Keys,
            .. options.Grid.Select(axis => axis.Parameter),
        ];

    public bool IsRequested(int parameter) =>
        bounds.ContainsKey(parameter)
        || priors.ContainsKey(parameter)
        || distributions.ContainsKey(parameter)
        || starts.ContainsKey(parameter)
        || grid.ContainsKey(parameter);

    public int? CoordinateOf(int parameter) => entries.Find(entry => entry.Parameter == parameter)?.Index;

    public bool IsOnLogScale(int parameter) =>
        entries.Exists(entry => entry.Parameter == parameter && entry.Coordinate.IsLog);

    /// <summary>The bounds of a fitted parameter.</summary>
    public (double Lower, double Upper)? RangeOfFitted(int parameter) =>
        entries.Find(entry => entry.Parameter == parameter) is { } entry ? (entry.Lower, entry.Upper) : null;

    /// <summary>Gives these parameters their coordinates.</summary>
    /// <param name="logged">Rates that are better searched on a log scale.</param>
    /// <param name="poolGroups">Whether a rate has one value in all groups, but for those that the user names.</param>
    /// <param name="add">Takes the parameter and its coordinate, and returns the coordinate's index.</param>
    public void Free(HashSet<int> free, ICollection<int> logged, bool poolGroups, Func<Parameter, Coordinate, int> add)
    {
        Constraint[] constraints = setup.Model.Constraints;
        (int[] depths, double[] floors) = FollowConstraints(free);
        int[] order = [.. free];
        Array.Sort(order, (a, b) => depths[a] == depths[b] ? a - b : depths[a] - depths[b]);
        foreach (int i in order)
        {
            Parameter parameter = setup.Parameters[i];
            (double lower, double upper) = (floors[i], RangeOf(i).Upper);
            Constraint[] above = Array.FindAll(constraints, constraint => constraint.Lesser == i);
            int[] ceilings = Array.ConvertAll(Array.FindAll(above, c => free.Contains(c.Greater)), c => c.Greater);
            foreach (Constraint known in Array.FindAll(above, c => !free.Contains(c.Greater)))
                upper = Math.Min(upper, setup.Parameters[known.Greater].Value);
            if (lower > upper)
                throw new InputException(
                    $"The model's constraints or its prior leave {parameter.Name} no value within its bounds. Widen "
                        + "them."
                );
            Coordinate coordinate =
                ceilings.Length == 0 ? MakeCoordinate(i, lower, upper, logged.Contains(i))
                : priors.ContainsKey(i) || distributions.ContainsKey(i)
                    ? throw new InputException(
                        $"{Option.Prior.With(parameter.Name)}: it is held below another rate. Give that one a prior."
                    )
                : new Coordinate(parameter.Name, CoordinateKind.Fraction, 0, 1, 0.5);
            bool isPooled =
                poolGroups
                && parameter.Role == ParameterRole.Rate
                && parameter.Name != parameter.BaseName
                && ceilings.Length == 0
                && !Requested(options).Contains(parameter.Name);
            if (isPooled)
                coordinate = coordinate with { Name = parameter.BaseName };
            FreeParameter? twin = isPooled
                ? entries.Find(entry => entry.Coordinate with { Start = coordinate.Start } == coordinate)
                : null;
            if (twin is not null && !Pooled.Contains(parameter.BaseName))
                Pooled.Add(parameter.BaseName);
            entries.Add(
                new FreeParameter(i, twin?.Index ?? add(parameter, coordinate), coordinate, lower, upper, ceilings)
            );
        }
    }

    /// <summary>Writes the fitted parameters' values.</summary>
    /// <param name="direction">The coordinate along which derivatives are taken, or -1.</param>
    public void Fill(double[] x, int direction, Span<Dual> parameters)
    {
        foreach (FreeParameter entry in entries)
        {
            var moved = new Dual(x[entry.Index], entry.Index == direction ? 1 : 0);
            parameters[entry.Parameter] =
                entry.Ceilings.Length == 0
                    ? entry.Coordinate.Natural(moved)
                    : entry.Lower + moved * (Ceiling(entry, parameters) - entry.Lower);
        }
    }

    /// <summary>Moves x so that some parameters take given values; NaN leaves one as it is.</summary>
    /// <returns>False if the values break a constraint; x then holds the nearest that do not.</returns>
    public bool Place(double[] x, ReadOnlySpan<double> values)
    {
        Span<Dual> parameters = stackalloc Dual[values.Length];
        bool allowed = true;
        foreach (FreeParameter entry in entries)
        {
            double value = values[entry.Parameter];
            if (double.IsNaN(value))
                continue;
            allowed &= value >= entry.Lower && value <= entry.Upper;
            if (entry.Ceilings.Length > 0)
            {
                Fill(x, -1, parameters);
                double room = Ceiling(entry, parameters).Value - entry.Lower;
                allowed &= value - entry.Lower <= room * (1 + 1e-12);
                value = room > 0 ? (value - entry.Lower) / room : 0;
            }
            x[entry.Index] = entry.Coordinate.FromNatural(value);
        }
        return allowed;
    }

    /// <summary>Moves x to the starting values that the user gave.</summary>
    public void PlaceStarts(double[] x) =>
        Place(x, [.. setup.Parameters.Select((_, i) => starts.GetValueOrDefault(i, double.NaN))]);

    /// <returns>
    /// The length of the chain of constraints above each parameter, and the least value that those below it allow.
    /// </returns>
    private (int[] Depths, double[] Floors) FollowConstraints(HashSet<int> free)
    {
        var depths = new int[setup.Parameters.Length];
        var floors = new double[depths.Length];
        for (int i = 0; i < floors.Length; i++)
            floors[i] = free.Contains(i) ? RangeOf(i).Lower : setup.Parameters[i].Value;
        // Constraints have no circles, so as many passes as there are of them reach the end of every chain.
        for (int pass = 0; pass < setup.Model.Constraints.Length; pass++)
        {
            foreach ((int greater, int lesser) in setup.Model.Constraints)
            {
                depths[lesser] = Math.Max(depths[lesser], depths[greater] + 1);
                floors[greater] = free.Contains(greater) ? Math.Max(floors[greater], floors[lesser]) : floors[greater];
            }
        }
        return (depths, floors);
    }

    private static Dual Ceiling(FreeParameter entry, ReadOnlySpan<Dual> parameters)
    {
        Dual ceiling = entry.Upper;
        foreach (int above in entry.Ceilings)
            ceiling = parameters[above].Value <= ceiling.Value ? parameters[above] : ceiling;
        return ceiling;
    }

    private void Collect<T>(
        IEnumerable<KeyValuePair<string, T>> given,
        Dictionary<int, T> into,
        Option option,
        Func<T, double> least
    )
    {
        foreach ((string name, T value) in given.OrderBy(pair => pair.Key.Contains('[')))
        {
            foreach (int parameter in setup.Find(name, option))
            {
                if (
                    setup.IsSet(parameter)
                    && !name.Contains('[')
                    && setup.Parameters[parameter].Name != name
                    && !options.Set.ContainsKey(name)
                )
                    continue; // One group's value is set, and the others are fitted.
                if (setup.IsSet(parameter) || (setup.Scaled is [var solved, ..] && solved == parameter))
                    throw new InputException(
                        $"{option.With(name)}: {Option.Set} fixes it, so it cannot be fitted too. Keep one of the two."
                    );
                if (setup.Parameters[parameter].Role != ParameterRole.Rate || option is Option.Start or Option.Prior)
                    setup.CheckSign(parameter, least(value), option);
                into[parameter] = value;
            }
        }
    }

    private (double Lower, double Upper) RangeOf(int i)
    {
        Parameter parameter = setup.Parameters[i];
        double most = parameter.Role == ParameterRole.Initial ? setup.Population ?? 1e12 : double.PositiveInfinity;
        if (grid.TryGetValue(i, out GridAxis? axis) && options.Optimizer == Optimizer.Grid)
            return (axis.Lower, axis.Upper);
        Bounds? ofPrior = distributions.GetValueOrDefault(i)?.Range;
        if ((bounds.GetValueOrDefault(i) ?? ofPrior) is { } given)
            return (Math.Max(given.Lower, (ofPrior ?? given).Lower), Math.Min(given.Upper, (ofPrior ?? given).Upper));
        // An outbreak by chance needs a whole person to start it.
        if (options.Stochastic && parameter is { Role: ParameterRole.Initial, IsDeclared: false } && !IsRequested(i))
            return (1, most);
        double start = starts.GetValueOrDefault(i, parameter.Lower);
        return (
            Math.Min(parameter.Lower, axis?.Lower ?? start),
            Math.Max(Math.Min(parameter.Upper, most), axis?.Upper ?? start)
        );
    }

    private Coordinate MakeCoordinate(int i, double lower, double upper, bool prefersLog)
    {
        Parameter parameter = setup.Parameters[i];
        bool isInitial = parameter.Role == ParameterRole.Initial,
            isStartGiven = starts.TryGetValue(i, out double start);
        if (isStartGiven && (start < lower || start > upper))
        {
            throw new InputException(
                $"{Option.Start.With($"{parameter.Name}={Numbers.Show(start)}")} is outside its bounds, "
                    + $"{Words.Interval(lower, upper)}. Change one of them."
            );
        }
        Bounds? prior = priors.GetValueOrDefault(i);
        if (prior is { Lower: <= 0 })
            throw new InputException(
                $"{Option.Prior.With(parameter.Name)}: a prior is log-normal, so its range must be above zero."
            );

        Prior? named = distributions.GetValueOrDefault(i);
        if (named is not null && prior is not null)
            throw new InputException($"{Option.Prior.With(parameter.Name)}: it has two priors. Keep one.");
        if (named is { Range: null } && (named.Mean > upper || (named.Mean < lower && lower != 0)))
            throw new InputException(
                $"{Option.Prior.With(parameter.Name)}: the mean of {named} is outside the bounds, "
                    + $"{Words.Interval(lower, upper)}. Widen them with {Option.Bounds}."
            );

        bool isLog =
            prior is not null
            || (
                named is null
                && (options.Optimizer == Optimizer.Auto || options.Stochastic)
                && !grid.ContainsKey(i)
                && lower >= 0
                && (isInitial || prefersLog)
            );
        var coordinate = new Coordinate(
            parameter.Name,
            isInitial ? CoordinateKind.Initial : CoordinateKind.Rate,
            isLog ? Math.Log(Math.Max(lower, Math.Min(LeastOnLogScale, upper / 1e6))) : lower,
            isLog ? Math.Log(upper) : upper,
            0
        )
        {
            IsLog = isLog,
            IsTransmission = setup.Model.Infection.Transmission.Contains(i),
            IsPerPair = setup.Model.Infection.Transmission.Contains(i) && setup.IsDensityDependent,
            IsStock =
                isInitial
                && setup.Population is not null
                && setup.Model.Infection.IsSettled(Array.FindIndex(setup.Model.Compartments, own => own.Initial == i)),
            Prior = named,
            Centre = prior is null ? 0 : Math.Log(prior.Lower * prior.Upper) / 2,
            Precision = prior is null ? 0 : Math.Pow(2 * 1.959964 / Math.Log(prior.Upper / prior.Lower), 2),
        };
        if (named is { Kind: Prior.Family.Normal })
            coordinate = coordinate with { Centre = named.First, Precision = 1 / (named.Second * named.Second) };
        double usual =
            prior is not null ? Math.Exp(coordinate.Centre)
            : named is { Kind: not Prior.Family.Uniform } ? named.Mean
            : isInitial ? Math.Max(1, parameter.Value)
            : parameter.Value;
        return coordinate with { Start = coordinate.FromNatural(usual) };
    }

    /// <param name="Ceilings">The fitted parameters that it must not exceed.</param>
    private sealed record FreeParameter(
        int Parameter,
        int Index,
        Coordinate Coordinate,
        double Lower,
        double Upper,
        int[] Ceilings
    );
}
