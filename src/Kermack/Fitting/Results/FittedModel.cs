using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>What a fitted model expects of an observation.</summary>
/// <param name="LogError">
/// The standard error of the mean's logarithm, with the drift of smooth curves after the data.
/// </param>
/// <param name="NoiseVariance">The variance of an observation around that mean.</param>
internal sealed record Projection(double Mean, double LogError, double NoiseVariance);

/// <summary>All that other layers may ask of a fitted model, in order to describe it or to run it again.</summary>
internal sealed class FittedModel(PlaceFit fit)
{
    // This is a thousand times finer than rk45's own tolerance, so that its error shows too.
    private static readonly Accuracy Reference = new(1e-11, 1e-16, 1);

    // A forecast's outermost quantiles need more paths than a scenario's intervals do.
    private const int ForecastPaths = 4000,
        ScenarioPaths = 1000;

    private readonly PlaceModel place = fit.Place;

    public Model Model => place.Model;

    public Clock Clock => place.Clock;

    public bool IsStochastic => place.Options.Stochastic;

    /// <summary>The model's parameters with their given values, and then those of reporting.</summary>
    public ModelSetup Setup => place.Setup;

    public double LastFittedTime => place.Data.LastFittedTime;

    /// <summary>The number of compartments, and of the further states that delay reports.</summary>
    public int StateCount => place.Reporting.StateCount;

    /// <summary>Whether the data were fitted with a factor for each day of the week.</summary>
    public bool HasWeekdays => place.HasWeekdays;

    /// <summary>Whether some rates were held at the model's values, because the data could not tell them.</summary>
    public bool HasAssumedRates => place.Roles.Assumed.Count > 0;

    /// <summary>Whether reproduction numbers rest on a generation time that nobody gave.</summary>
    public bool AssumesGenerationTime => place.Roles.AssumesGenerationTime;

    /// <summary>The share of its events that the first series counts, at the origin.</summary>
    public double ReportedShare => place.Unchanged(fit.X, -1)[place.Reporting.Share(0)].Value;

    /// <summary>Whether any series has a reported share or a delay.</summary>
    public bool ModelsReporting => place.Reporting.Used.Length > 0;

    /// <summary>Whether the rates that make the generation time were fitted.</summary>
    public bool FitsGenerationTime => place.Roles.Fitted.Any(Model.SetsGenerationTime);

    /// <inheritdoc cref="PlaceFit.GenerationDays"/>
    public (double Mean, double Sd) GenerationDays => fit.GenerationDays;

    /// <summary>The people who are infected at the origin.</summary>
    public double InfectedAtOrigin => Model.Infection.CountInfected(place.AtOrigin(fit.X, -1).State).Value;

    public bool ChangesOverTime(int parameter) => place.OutputTimes.Scheduled.Contains(parameter);

    /// <summary>An observation as the data count it: one that was fitted is scaled by its reported share.</summary>
    public Observable AsReported(Observable observable) =>
        Array.FindIndex(place.Targets, target => target.Observable == observable) is >= 0 and int found
            ? observable.Times(Expr.Parameter(place.Reporting.Share(found)))
            : observable;

    /// <summary>Runs from the origin until a time: first at the best fit, and then at each of some draws.</summary>
    public Runs RunsUntil(double time, int draws) => RunsUntil(time, [fit.X, .. draws > 0 ? fit.Draws(draws) : []]);

    /// <summary>Runs from the origin until a time, one at each point.</summary>
    public Runs RunsUntil(double time, double[][] points) =>
        new PlaceRuns(place, place.OutputTimesWith([time]), points);

    /// <summary>The filtered paths of a stochastic fit, at these times and at those of the data.</summary>
    public FilteredPaths Paths(IEnumerable<double> times, Observable[] observed) =>
        new(fit, place.OutputTimesWith(times), observed, ScenarioPaths, drifts: false);

    /// <summary>
    /// Runs a stochastic fit's first series on from its filtered state, and reports it as the data were.
    /// </summary>
    /// <param name="intervals">The intervals, in days on the series' axis.</param>
    /// <param name="logError">The standard error of the logarithm of the latest counts, if they are a nowcast.</param>
    /// <returns>A sample of counts for each interval, and the chance that nobody is infected after the last.</returns>
    public (double[][] Counts, double? ChanceOver) Simulate(
        IReadOnlyList<(double Start, double End)> intervals,
        double logError
    )
    {
        (Observation[] data, OutputTimes times) = OnClock(intervals);
        var paths = new FilteredPaths(fit, times, [], ForecastPaths, drifts: true);
        int[] spans = times.Spans(data);
        double[][] counts = Array.ConvertAll(data, _ => new double[paths.Paths.Length]);
        var random = new RandomStream(place.Options.Seed, 0);
        for (int path = 0; path < paths.Paths.Length; path++)
        {
            Span<Dual> factors = place.WeekdayFactors(0, paths.Points[path], -1, new Dual[7]);
            double level = Math.Exp(logError * random.NextNormal());
            for (int i = 0; i < data.Length; i++)
            {
                double mean =
                    level * times.Sum(spans[2 * i], spans[2 * i + 1], paths.Paths[path][0], [], factors).Value;
                counts[i][path] = fit.ScatterOf(0).Draw(mean, paths.Noises[path][fit.SeriesOf(0)], random);
            }
        }
        return (counts, paths.ShareOver(paths.Paths, spans[^1]));
    }

    /// <summary>
    /// Runs the first series on past the data. Smooth curves stay at their last level, ever less surely.
    /// </summary>
    /// <param name="intervals">The intervals, in days on the series' axis. A level is read at each end.</param>
    public Projection[] Project(IReadOnlyList<(double Start, double End)> intervals)
    {
        (Observation[] data, OutputTimes times) = OnClock(intervals);
        var solved = new SolvedModel(place, times, fit.X, withSensitivities: true);
        var delta = new DeltaMethod(fit, solved);
        return Array.ConvertAll(solved.Means(0, data), mean => new Projection(
            mean.Value,
            Math.Sqrt(delta.Variance(mean)) / mean.Value,
            fit.ScatterOf(0).Variance(mean.Value, fit.NoiseOf(0))
        ));
    }

    /// <summary>The fitted values of a fit to one series, had the same parameters been solved almost exactly.</summary>
    public double[] AccurateMeans(CancellationToken cancellation)
    {
        FitOptions options = place.Options with { Solver = Solver.Rk45, Step = null };
        var problem = new FitProblem([new PlaceInput(place.Targets[0].Series, options)], [], options, cancellation);
        return new OdeMeans(problem, Reference).At([fit.X])[0];
    }

    private (Observation[] Data, OutputTimes Times) OnClock(IReadOnlyList<(double Start, double End)> intervals)
    {
        bool isFlow = place.Targets[0].Observable.IsFlow;
        Observation[] data =
        [
            .. intervals.Select(days => new Observation(
                days.End,
                days.End - days.Start,
                Clock.Time(isFlow ? days.Start : days.End),
                Clock.Time(days.End),
                0
            )),
        ];
        return (data, place.OutputTimesWith(data.SelectMany(one => new[] { one.Start, one.End })));
    }
}
