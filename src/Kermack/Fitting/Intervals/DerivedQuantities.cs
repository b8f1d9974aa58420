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

    public DerivedQuantities(PlaceModel place, OutputTimes outputTimes, double[] x, bool withSensitivities)
        : this(place, new SolvedModel(place, outputTimes, x, withSensitivities), x) { }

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
    /// Covers the held-out data too, and has an output time at each unit of time for smooth curves, unless that would cut a
    /// fixed step short and so change the solution.
    /// </summary>
    public static OutputTimes OutputTimesOf(PlaceModel place)
    {
        double end = place.Targets.Max(target => target.Data[^1].End),
            every = Math.Ceiling(end / MostCurvePoints);
        double stepsInEach = every / (place.Options.Step ?? 1);
        bool mayAdd =
            place.Options is { Solver: Solver.Rk45, Step: null }
            || Math.Abs(stepsInEach - Math.Round(stepsInEach)) < 1e-9;
        return place.OutputTimesWith(
            mayAdd && end > 0 ? Enumerable.Range(1, (int)(end / every)).Select(i => i * every) : [],
            withHeldOut: true
        );
    }

    /// <summary>The same quantities at another point, without derivatives.</summary>
    public DerivedQuantities At(double[] x) => new(place, OutputTimes, x, withSensitivities: false);

    /// <summary>The same quantities along one of the <see cref="FilteredPaths"/>.</summary>
    public DerivedQuantities OfPath(double[] x, double[][] path) =>
        new(place, new SolvedModel(place, OutputTimes, x, withSensitivities: false, path), x);

    private static List<NamedQuantity> ReadParameters(PlaceModel place, SolvedModel solved, double[] best)
    {
        List<NamedQuantity> found = [];
        Parameter[] all = place.Setup.Parameters;
        foreach (
            int i in Enumerable
                .Range(1, all.Length - 1)
                .Where(i => IsWorthShowing(place, i))
                .OrderBy(i => all[i].Role == ParameterRole.Rate ? 0 : 1)
        )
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
        foreach (TimeVaryingParameter varying in place.Varying.Where(varying => !varying.Variation.IsSmooth))
            found.AddRange(ReadVarying(place, varying, solved));
        for (int target = 0; target < place.Targets.Length; target++)
        {
            for (int day = 0; day < 7 && place.Weekdays[target] is not null; day++)
            {
                (int own, int which) = (target, day);
                string name = place.Clock.Axis.IsDated ? WeekdayEffect.Names[day] : $"{day}";
                found.Add(
                    new(
                        place.Targets[target].Own($"weekday_{name}"),
                        ParameterSource.Fitted,
                        solved.Direct(
                            (x, direction) => place.WeekdayFactors(own, x, direction, new Dual[7])[which],
                            IntervalScale.Log
                        )
                    )
                );
            }
        }
        return found;
    }

    private static IEnumerable<NamedQuantity> ReadVarying(
        PlaceModel place,
        TimeVaryingParameter varying,
        SolvedModel solved
    )
    {
        static Dual Change(double[] x, int direction, int k) => new(x[k], k == direction ? 1 : 0);

        if (varying.Variation.Driver is { } driver)
        {
            yield return new(
                $"{varying.Variation.Parameter}_per_{driver.Column}",
                ParameterSource.Fitted,
                solved.Direct(
                    (x, direction) => Change(x, direction, varying.First) / varying.DriverScale,
                    IntervalScale.Linear
                )
            );
        }
        foreach ((int step, double time) in varying.Steps.Index())
        {
            string when = place.Clock.Axis.Label(place.Clock.Day(time) + (place.Clock.Axis.IsDated ? 1 : 0));
            yield return new(
                $"{varying.Variation.Parameter}_factor[{when}]",
                ParameterSource.Fitted,
                solved.Direct((x, direction) => Dual.Exp(Change(x, direction, varying.First + step)), IntervalScale.Log)
            );
        }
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
