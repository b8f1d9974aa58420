using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

internal sealed record NamedQuantity(string Name, ParameterSource Source, Quantity Quantity);

/// <summary>
/// Every number that a fit reports for one place, at one point. Interval methods then fill in the ends.
/// </summary>
internal sealed class DerivedQuantities
{
    private const int MostCurvePoints = 2000;

    private readonly PlaceModel place;

    private DerivedQuantities(PlaceModel place, SolvedModel solved, double[] x)
    {
        (this.place, Solved) = (place, solved);
        OutputTimes outputTimes = OutputTimes = solved.OutputTimes;
        int lastFitted = outputTimes.IndexOf(place.Data.LastFittedTime);
        int[] times = [.. Enumerable.Range(0, outputTimes.Times.Length)];
        Quantity[] Along(Func<int, Quantity> read) => Array.ConvertAll(times, timeIndex => read(timeIndex));

        Parameters = ReadParameters(place, solved, x);
        R0 = solved.Direct(place.R0, solved.ScaleOfR);
        EarlyGrowth = solved.Direct(place.EarlyGrowth, IntervalScale.Linear);
        LatestGrowth = solved.Growth(lastFitted);

        Rt = Along(solved.Rt);
        LatestRt = Rt[lastFitted];
        (PeakSize, PeakTime) = solved.Peak(lastFitted);
        Means = [.. place.Targets.Select((target, i) => solved.Means(i, target.Data))];
        Compartments = [.. place.Model.Declared.Select((_, i) => Along(timeIndex => solved.Compartment(i, timeIndex)))];
        Varying = Array.ConvertAll(outputTimes.Scheduled, parameter =>
            Along(timeIndex => solved.Parameter(parameter, Math.Max(0, timeIndex - 1)))
        );
    }

    public SolvedModel Solved { get; }

    public OutputTimes OutputTimes { get; }

    public List<NamedQuantity> Parameters { get; }

    public Quantity R0 { get; }

    public Quantity EarlyGrowth { get; }

    public Quantity LatestGrowth { get; }

    public Quantity LatestRt { get; }

    public Quantity PeakSize { get; }

    public Quantity PeakTime { get; }

    /// <summary>The reproduction number at each output time.</summary>
    public Quantity[] Rt { get; }

    /// <summary>The expected values, indexed by target and observation.</summary>
    public Quantity[][] Means { get; }

    /// <summary>The sizes of the compartments, indexed by compartment and output time.</summary>
    public Quantity[][] Compartments { get; }

    /// <summary>The values of the scheduled parameters, indexed by parameter and output time.</summary>
    public Quantity[][] Varying { get; }

    /// <summary>The quantities that follow from the point without solving the model.</summary>
    public IEnumerable<Quantity> Direct => Parameters.Select(named => named.Quantity).Append(R0).Append(EarlyGrowth);

    /// <summary>Every quantity, in an order that is the same at every point.</summary>
    public IEnumerable<Quantity> All =>
        Direct
            .Concat([LatestGrowth, PeakSize, PeakTime])
            .Concat(Rt)
            .Concat(Means.Concat(Compartments).Concat(Varying).SelectMany(curve => curve));

    /// <summary>
    /// The quantities at the best fit, with their derivatives. They cover the held-out data too. Curves get a point at
    /// each unit of time, unless that would cut a fixed step short and so change the solution.
    /// </summary>
    public static DerivedQuantities Of(PlaceFit fit)
    {
        PlaceModel place = fit.Place;
        double end = place.Targets.Max(target => target.Data[^1].End),
            every = Math.Ceiling(end / MostCurvePoints);
        double stepsInEach = every / (place.Options.Step ?? 1);
        bool mayAdd =
            place.Options is { Solver: Solver.Rk45, Step: null }
            || Math.Abs(stepsInEach - Math.Round(stepsInEach)) < 1e-9;
        OutputTimes times = place.OutputTimesWith(
            mayAdd && end > 0 ? Enumerable.Range(1, (int)(end / every)).Select(i => i * every) : [],
            withHeldOut: true
        );
        return new(place, new SolvedModel(place, times, fit.X, withSensitivities: true), fit.X);
    }

    /// <summary>
    /// The values of <see cref="All"/> in each of some draws, indexed by quantity and draw. Only the values are kept,
    /// since hundreds of whole sets of quantities would burden the collector.
    /// </summary>
    public double[][] ValuesIn(int draws, Func<int, DerivedQuantities> ofDraw)
    {
        double[][] values = [.. All.Select(_ => new double[draws])];
        Cores.For(draws, draw =>
        {
            foreach ((int i, Quantity quantity) in ofDraw(draw).All.Index())
                values[i][draw] = quantity.Value;
        });
        return values;
    }

    /// <summary>The same quantities at another point, without derivatives.</summary>
    /// <param name="path">One of the <see cref="FilteredPaths"/>, to read in place of solving the equations.</param>
    public DerivedQuantities At(double[] x, double[][]? path = null) =>
        new(place, new SolvedModel(place, OutputTimes, x, withSensitivities: false, path), x);

    private static List<NamedQuantity> ReadParameters(PlaceModel place, SolvedModel solved, double[] best)
    {
        List<NamedQuantity> found = [];
        Parameter[] all = place.Setup.Parameters;
        IEnumerable<int> shown = Enumerable.Range(1, all.Length - 1).Where(i => IsWorthShowing(place, i));
        foreach (int i in shown.OrderBy(i => all[i].Role == ParameterRole.Rate ? 0 : 1))
        {
            IntervalScale scale = all[i] is { Role: not ParameterRole.Initial, Upper: 1 }
                ? IntervalScale.Logit
                : IntervalScale.Log;
            (double, double) range = place.Free.RangeOfFitted(i) ?? (0, double.PositiveInfinity);
            Quantity value = solved.Direct(
                (x, direction) => place.Unchanged(x, direction)[i],
                range.Item1 < 0 ? IntervalScale.Linear : scale,
                range,
                all[i].Role == ParameterRole.Initial
                    ? place.Unchanged(best, -1)[i].Value > 0 && (!place.Roles.Fitted.Contains(i) || i == place.Seed)
                    : place.Free.IsOnLogScale(i)
            );
            found.Add(new(all[i].Name, place.Roles.SourceOf(i), value));
        }
        void AddFitted(string name, Func<double[], int, Dual> function, IntervalScale scale) =>
            found.Add(new(name, ParameterSource.Fitted, solved.Direct(function, scale)));
        foreach (TimeVaryingParameter varying in place.Varying)
        {
            string name = varying.Variation.Parameter;
            Dual Change(double[] x, int direction, int k) =>
                new(x[varying.First + k], varying.First + k == direction ? 1 : 0);
            if (varying.Variation.Driver is { } driver)
                AddFitted(
                    $"{name}_per_{driver.Column}",
                    (x, direction) => Change(x, direction, 0) / varying.DriverScale,
                    IntervalScale.Linear
                );
            foreach ((int step, double time) in varying.Steps.Index())
            {
                string when = place.Clock.Axis.Label(place.Clock.Day(time) + (place.Clock.Axis.IsDated ? 1 : 0));
                AddFitted(
                    $"{name}_factor[{when}]",
                    (x, direction) => Dual.Exp(Change(x, direction, step)),
                    IntervalScale.Log
                );
            }
        }
        for (int target = 0; target < place.Targets.Length; target++)
        {
            for (int day = 0; day < 7 && place.Weekdays[target] is not null; day++)
            {
                (int own, int which) = (target, day);
                string name = place.Clock.Axis.IsDated ? WeekdayEffect.Names[day] : $"{day}";
                Dual Factor(double[] x, int direction) => place.WeekdayFactors(own, x, direction, new Dual[7])[which];
                AddFitted(place.Targets[target].Own($"weekday_{name}"), Factor, IntervalScale.Log);
            }
        }
        return found;
    }

    private static bool IsWorthShowing(PlaceModel place, int i) =>
        place.Setup.Parameters[i] is var parameter
        && parameter.Role switch
        {
            ParameterRole.Switch or ParameterRole.Input => place.Setup.IsSet(i),
            ParameterRole.Reporting => place.Reporting.Used.Contains(i),
            ParameterRole.Initial => place.Setup.IsSet(i)
                || parameter.IsDeclared
                || place.Roles.SourceOf(i) != ParameterSource.Fixed,
            _ => true,
        };
}
