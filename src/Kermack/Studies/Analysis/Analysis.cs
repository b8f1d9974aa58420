using Kermack.Data;
using Kermack.Fitting;
using Kermack.Forecasting;
using Kermack.Models;

namespace Kermack.Studies;

/// <summary>
/// The main job: fit, choose between constant and changing transmission, estimate Rt, forecast, and sum up.
/// </summary>
public static class Analysis
{
    private const double MostStagedDays = 730;

    // A model keeps its compiled code, so every analysis shares these.
    private static readonly Lazy<Model> Sir = new(() => Model.BuiltIn("sir")),
        Seir = new(() => Model.BuiltIn("seir"));

    /// <summary>Works out all that a report shows of one series.</summary>
    /// <example>
    /// <code>
    /// CaseSeries series = CaseFile.Open("cases.csv").Read();
    /// var options = new AnalysisOptions { Fit = new FitOptions { Disease = Disease.Named("influenza") } };
    /// AnalysisResult analysis = Analysis.Run(series, options);
    /// Console.WriteLine($"{analysis.Headline.Direction}: Rt is {analysis.Headline.Rt?.Value}.");
    /// </code>
    /// </example>
    /// <param name="progress">Told the name of each stage as it starts.</param>
    /// <exception cref="InputException">An option is wrong. Too few data leave parts out instead.</exception>
    public static AnalysisResult Run(
        CaseSeries series,
        AnalysisOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellation = default
    ) => Run(series, new Pool([series], options ?? new()), progress, cancellation);

    /// <summary>
    /// The same with one model fitted to several series of a place. The first is the one that is forecast.
    /// </summary>
    public static AnalysisResult RunSeries(
        IReadOnlyList<ObservedSeries> series,
        AnalysisOptions options,
        IProgress<string>? progress = null,
        CancellationToken cancellation = default
    ) =>
        series.Count == 0
            ? throw new InputException("There is no series to analyse.")
            : Run(
                series[0].Series,
                with => Fitter.FitSeries(series, with, cancellation),
                new Pool([series[0].Series], options, fitsSeveralSeries: true),
                progress,
                cancellation
            );

    /// <summary>Analyses one of the places of a pool.</summary>
    internal static AnalysisResult Run(
        CaseSeries series,
        Pool pool,
        IProgress<string>? progress,
        CancellationToken cancellation
    ) => Run(series, FitOf(series, pool, cancellation), pool, progress, cancellation);

    /// <summary>
    /// The headline's latest count, direction and Rt, as a whole analysis would give them. Its R0 is not to be used.
    /// </summary>
    internal static Headline Present(CaseSeries series, Pool pool, CancellationToken cancellation)
    {
        FitResult? fit = FitInfluence.IsPossible(series, pool.Options.Fit)
            ? Choose(series, FitOf(series, pool, cancellation), pool.Options.Fit).Result?.Chosen
            : null;
        CaseSeries completed = pool.Completed(series, cancellation);
        return HeadlineBuilder.Build(
            completed,
            pool.Options,
            fit,
            RenewalSettings.Usual,
            cancellation,
            wholeCurve: false
        );
    }

    private static Func<FitOptions, FitResult> FitOf(CaseSeries series, Pool pool, CancellationToken cancellation) =>
        with => Fitter.Fit(pool.Completed(series, cancellation), with, cancellation);

    // Stages would change the meaning of a period that the user fixed. They matter most to R0, and over years of data
    // they would make the fit several times slower.
    private static Model UsualModel(FitOptions options, CaseSeries series) =>
        options.Disease is not { } disease ? Sir.Value
        : GenerationChoice.OverridesPeriods(options)
        || series.Readings[^1].Day - series.Readings[0].Day > MostStagedDays
            ? Seir.Value
        : StagedSeir.For(disease);

    private static AnalysisPart<TransmissionChoice> Choose(
        CaseSeries series,
        Func<FitOptions, FitResult> fit,
        FitOptions options
    )
    {
        FitOptions fitting = options with { Model = options.Model ?? UsualModel(options, series) };
        // People stay ill for longer than they transmit, so the disease cannot say how fast the number ill falls.
        if (
            series.Kind == SeriesKind.Prevalence
            && options is { Model: null, Disease: { } disease, Bounds.Count: 0, Start.Count: 0 }
            && !GenerationChoice.OverridesPeriods(options)
        )
            fitting = fitting with
            {
                Start = new Dictionary<string, double> { ["gamma"] = 1 / disease.GenerationDays },
            };
        return AnalysisPart.Attempt("fitted model", () =>
            TransmissionChoice.Make(fit, fitting, makesOneWave: options is { Model: null, Changes.Count: 0 })
        );
    }

    private static RtResult? CoriRt(CaseSeries series, AnalysisOptions options)
    {
        if (options.Fit.Disease is not { } disease || series.Kind == SeriesKind.Prevalence)
            return null;
        var estimating = new RtOptions
        {
            SerialInterval = SerialInterval.Of(disease),
            Level = options.Fit.Level,
            Delay = options.Delay,
        };
        return AnalysisPart.Attempt("Rt from the counts alone", () => RtEstimator.Estimate(series, estimating)).Result;
    }

    private static AnalysisResult Run(
        CaseSeries series,
        Func<FitOptions, FitResult> fit,
        Pool pool,
        IProgress<string>? progress,
        CancellationToken cancellation
    )
    {
        AnalysisOptions options = pool.Options;
        CaseSeries completed = pool.Completed(series, cancellation);
        AnalysisPart<TransmissionChoice> choice = new();
        Headline? headline = null;
        R0Objection? objection = null;
        AnalysisPart<Forecast> forecast = new();
        AnalysisPart<BacktestResult> backtest = new();

        void FitModels()
        {
            progress?.Report("Fitting");
            choice = Choose(series, fit, options.Fit);
            progress?.Report("Estimating Rt");
            (headline, objection) = HeadlineBuilder.WithVerdict(
                completed,
                options,
                choice.Result?.Chosen,
                RenewalSettings.Usual,
                cancellation
            );
            headline = headline with { Total = series.Total };
        }

        void WorkFromCounts()
        {
            progress?.Report("Forecasting");
            forecast = AnalysisPart.Attempt("forecast", () => pool.ForecastOf(series, cancellation));
            if (options.Backtest && forecast.Result is not null)
            {
                progress?.Report("Checking past forecasts");
                backtest = AnalysisPart.Attempt("track record", () => pool.TrackRecordOf(series, cancellation));
            }
        }

        Action[] parts = [FitModels, WorkFromCounts];
        Cores.For(parts.Length, part => parts[part]());

        FitResult? chosen = choice.Result?.Chosen.With(objection),
            other = choice.Result?.Other;
        Warning[] warnings =
        [
            .. headline!.Counts.Series.Warnings,
            .. chosen?.Warnings ?? [],
            .. forecast.Result?.Warnings ?? [],
            .. backtest.Result?.Warnings ?? [],
        ];
        return new AnalysisResult(series, options, headline)
        {
            Summary = new MessageList(new Narrative(headline, options.Fit).Paragraphs()),
            Fit = chosen,
            Alternative = other?.With(headline.R0 is null ? objection ?? other.Checks.Start : null),
            ChoiceText = choice.Result?.Reason ?? "",
            CoriRt = new(() => CoriRt(completed, options)),
            Nowcast = pool.NowcastOf(series, cancellation),
            ForecastMethodText = pool.Method,
            Forecast = forecast.Result,
            Backtest = backtest.Result,
            Omissions = new MessageList(
                new[] { choice.Omission, forecast.Omission, backtest.Omission }.OfType<Message>()
            ),
            Warnings = [.. warnings.Distinct()],
        };
    }
}
