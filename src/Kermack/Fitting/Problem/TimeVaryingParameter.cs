using Kermack.Data;
using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// How much of each of a time-varying parameter's changes has happened by some time: all of the first few, and part of
/// the next.
/// </summary>
internal sealed record ChangeWeights(int Complete, double[] Partial)
{
    public int Begun => Complete + Partial.Length;

    public double Of(int change) =>
        change < Complete ? 1
        : change - Complete < Partial.Length ? Partial[change - Complete]
        : 0;
}

/// <summary>
/// A <see cref="Variation"/> on the model's clock. The logarithm of its parameters moves by a sum of changes, each
/// a coordinate: one for each step, one for a driver, or the differences between the coefficients of a cubic
/// B-spline. It is held constant within cells of a day or so, which keeps exponentials out of the solver.
/// </summary>
internal sealed record TimeVaryingParameter
{
    // Where all knots must be found at once, the work grows with the cube of their number.
    private const int MostKnotsAtOnce = 160;

    // The search for the smoothness starts from changes of 15% in a week.
    private const double FirstWeeklyChange = 0.15;

    private readonly Clock clock;
    private readonly double[] steps = [];
    private readonly Reading[] driver = [];
    private readonly double spacing;

    public TimeVaryingParameter(Variation variation, ModelSetup setup, PlaceData data, FitOptions options)
    {
        (Variation, clock) = (variation, data.Clock);
        Message option = variation.AsOption;
        Parameters = setup.FindRates(variation.Parameter, option);
        IsSmoothTransmission = variation.IsSmooth && Parameters.Intersect(setup.Model.Infection.Transmission).Any();
        double span = Math.Max(data.LastFittedTime, 1);
        if (variation.Driver is { } series)
        {
            driver = [.. series.Readings];
            double[] inSpan =
            [
                .. driver
                    .Where(row => clock.Time(row.Day) is var time && time >= 0 && time <= span)
                    .Select(row => row.Value),
            ];
            DriverScale = inSpan.Length < 2 ? 0 : inSpan.Max() - inSpan.Min();
            Count =
                DriverScale > 0 && series.Axis == clock.Axis
                    ? 1
                    : throw new InputException(
                        $"{option}: '{series.Column}' does not change during the fitted dates, so it cannot explain "
                            + $"anything. Check the column."
                    );
        }
        else if (!variation.IsSmooth)
        {
            steps = [.. variation.StepDays.Select(day => clock.Parse(day, atStart: true, option)).Distinct().Order()];
            Count =
                steps[0] > 0 && steps[^1] < span
                    ? steps.Length
                    : throw new InputException(
                        $"{option}: each step must lie after the first day and before the last of the fitted data, "
                            + $"{clock.Axis.Label(clock.Day(span))}. For a change of known size, use {Option.Change}."
                    );
        }
        else
        {
            // Knots are a week apart. They are closer in a short series, but never closer than the data.
            double week = 7 / clock.DaysPerUnit,
                cadence = data.Targets.Min(target => target.Series.CadenceDays) / clock.DaysPerUnit;
            double wanted = Math.Max(cadence, Math.Min(week, Math.Max(span / 16, week / 3)));
            wanted = AreFoundAtOnce(data, options) ? Math.Max(wanted, span / MostKnotsAtOnce) : wanted;
            Count = (int)Math.Ceiling(span / wanted - 1e-9) + 1;
            spacing = span / (Count - 1);
            Cell = Math.Max(1, Math.Floor(spacing / 7));
            WeeksPerChange = spacing / week;
        }
    }

    public Variation Variation { get; }

    public int[] Parameters { get; }

    /// <summary>The number of fitted changes.</summary>
    public int Count { get; }

    /// <summary>The index of its first coordinate.</summary>
    public int First { get; init; }

    /// <summary>Whether it makes transmission a free curve, which can give a series any shape.</summary>
    public bool IsSmoothTransmission { get; }

    /// <summary>The change in the driver to which its coordinate refers.</summary>
    public double DriverScale { get; } = 1;

    /// <summary>The weeks from one knot of a smooth curve to the next.</summary>
    public double WeeksPerChange { get; }

    /// <summary>The variance of each change of a smooth curve, before the data have had their say.</summary>
    public double UsualVariance => FirstWeeklyChange * FirstWeeklyChange * WeeksPerChange;

    /// <summary>The times at which it steps.</summary>
    public IReadOnlyList<double> Steps => steps;

    private double Cell { get; } = 1;

    public IEnumerable<Coordinate> Coordinates() =>
        Enumerable
            .Range(0, Count)
            .Select(k => new Coordinate($"{Variation} #{k}", CoordinateKind.Change, -12, 12, 0)
            {
                Precision = Variation.IsSmooth ? 1 / UsualVariance : 0,
            });

    /// <summary>The times up to <paramref name="end"/> at which the value switches.</summary>
    public IEnumerable<double> Switches(double end) =>
        steps.Length > 0 ? steps : Enumerable.Range(1, (int)(end / Cell)).Select(cell => cell * Cell);

    /// <summary>
    /// How many changes have begun by this time: more than <see cref="Count"/> for a smooth curve after the data.
    /// </summary>
    public int CountBy(double time) =>
        Variation.IsSmooth ? Math.Max(Count, (int)Math.Ceiling(time / spacing - 1e-9) + 1) : Count;

    /// <summary>The weights that hold from <paramref name="time"/> until the next switch.</summary>
    public ChangeWeights At(double time)
    {
        double middle = (Math.Floor(time / Cell + 1e-9) + 0.5) * Cell;
        if (steps.Length > 0)
            return new ChangeWeights(steps.Count(step => step <= time), []);
        if (driver.Length > 0)
            return new ChangeWeights(0, [Interpolate(clock.Day(middle + Cell / 2)) / DriverScale]);
        int knot = (int)(middle / spacing);
        double u = middle / spacing - knot;
        double ending = 1 - (1 - u) * (1 - u) * (1 - u) / 6,
            main = (1 + 3 * u + 3 * u * u - 2 * u * u * u) / 6,
            starting = u * u * u / 6;
        // The curve is mirrored at the origin, so it starts level. Otherwise few infected with a high, falling rate
        // would give the same first counts as many with a steady one, and R0 would be arbitrary.
        return knot == 0
            ? new ChangeWeights(0, [1 + main - ending, starting])
            : new ChangeWeights(knot - 1, [ending, main, starting]);
    }

    /// <summary>
    /// A parameter's value after its logarithm, or for a share its log odds, has moved by the log of this factor.
    /// </summary>
    public static Dual Move(Parameter parameter, Dual initial, Dual factor)
    {
        Dual moved = initial * factor;
        if (parameter is { Role: ParameterRole.Rate, Upper: 1 })
            return moved / (1 - initial + moved);
        // The cap is far beyond any real rate. It only keeps a wild trial from stalling the solver.
        return moved.Value > 200 && factor.Value > 1 ? Math.Max(200, initial.Value) : moved;
    }

    private double Interpolate(double day)
    {
        int after = Array.FindIndex(driver, row => row.Day >= day);
        if (after <= 0)
            return driver[after == 0 ? 0 : ^1].Value;
        (Reading a, Reading b) = (driver[after - 1], driver[after]);
        return a.Value + (b.Value - a.Value) * (day - a.Day) / (b.Day - a.Day);
    }

    // These methods keep a full matrix, and series whose intervals never end together cannot be cut into segments.
    private static bool AreFoundAtOnce(PlaceData data, FitOptions options) =>
        options.Intervals == IntervalMethod.Mcmc
        || options.Optimizer == Optimizer.NelderMead
        || (
            data.Targets.Length > 1
            && data.Targets.SelectMany(target => target.Series.Readings)
                .CountBy(reading => reading.Day)
                .Count(day => day.Value == data.Targets.Length) < 2
        );
}
