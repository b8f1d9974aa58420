using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Studies;

/// <summary>
/// Sums up many regions: the latest count, the direction, Rt and a forecast of each. The numbers are those of each
/// region's full analysis, but only what a row shows is worked out.
/// </summary>
public static class Overview
{
    /// <summary>Sums up series that are already in memory.</summary>
    public static OverviewResult RunAll(
        IEnumerable<CaseSeries> regions,
        AnalysisOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellation = default
    ) => Run(regions.Select(one => new SeriesOutcome(one.Name, one, null)), options, progress, cancellation);

    /// <summary>Sums up the series of a file, as <see cref="CaseFile.ReadEach"/> gives them.</summary>
    /// <example>
    /// <code>
    /// var states = CaseFile.Open("cases.csv").ReadEach(new ReadOptions { By = "state" });
    /// foreach (RegionSummary row in Overview.Run(states).Regions)
    ///     Console.WriteLine($"{row.Name}: {row.Failure ?? row.Direction.ToString()}");
    /// </code>
    /// </example>
    /// <param name="progress">Told of each region as it is finished.</param>
    /// <exception cref="InputException">
    /// No region could be analysed. One that fails gets a row with the reason.
    /// </exception>
    public static OverviewResult Run(
        IEnumerable<SeriesOutcome> regions,
        AnalysisOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellation = default
    ) => Run(new RegionSet(regions, options ?? new()), progress, cancellation);

    internal static OverviewResult Run(RegionSet regions, IProgress<string>? progress, CancellationToken cancellation)
    {
        progress?.Report($"Forecasting {Words.Count(regions.All.Length, "region")}");
        regions.Prepare(inFull: false, cancellation);
        var made = new SeriesResult<RegionDetail>[regions.All.Length];
        int done = 0;
        using var counted = WorkCount.Begin("Regions", made.Length);
        Cores.OneAtATime(
            made.Length,
            place =>
            {
                made[place] = EachSeries.Attempt(regions.All[place], one =>
                    Detail(one, regions.PoolOf(one), cancellation)
                );
                counted.Add();
                progress?.Report($"Estimating Rt: {Interlocked.Increment(ref done)} of {made.Length} regions");
            },
            cancellation
        );
        if (Array.TrueForAll(made, one => one.Value is null))
            throw new InputException($"No series could be analysed. {made[0].Name}: {made[0].Failure!.Text}");
        return new OverviewResult(
            regions,
            Array.ConvertAll(made, one =>
                one.Value ?? new RegionDetail(new RegionSummary(one.Name) { FailureText = one.Failure!.Text })
            )
        );
    }

    /// <param name="usual">The region's forecast. Its peak is quoted, so that the row agrees with the report.</param>
    internal static RegionSummary RowOf(
        CaseSeries series,
        Headline headline,
        Forecast? usual,
        Pool pool,
        CancellationToken cancellation
    )
    {
        Forecast? forecast = usual is null
            ? null
            : AnalysisPart.Attempt("forecast", () => pool.FourWeekForecastOf(series, usual, cancellation)).Result;
        return RegionRow.Of(headline, forecast, headline.HasWave ? usual?.Peak : null, pool.Options);
    }

    private static RegionDetail Detail(CaseSeries series, Pool pool, CancellationToken cancellation)
    {
        Headline headline = Analysis.Present(series, pool, cancellation);
        AnalysisPart<Forecast> forecast = AnalysisPart.Attempt("forecast", () => pool.ForecastOf(series, cancellation));
        return new RegionDetail(RowOf(series, headline, forecast.Result, pool, cancellation))
        {
            OpeningText = new Narrative(headline, pool.Options.Fit).Present(),
            Forecast = forecast.Result,
            ForecastNoteText = forecast.Omission ?? pool.Method,
            Nowcast = pool.NowcastOf(series, cancellation),
        };
    }
}
