using Kermack.Data;
using Kermack.Fitting;
using Kermack.Forecasting;

namespace Kermack.Studies;

/// <summary>
/// Places that are nowcast and forecast together. Each joint result is made once, when a place first asks for its
/// share, and depends on all the places. So a place gets the same numbers whichever of the others are analysed.
/// </summary>
internal sealed class Pool
{
    private const int BacktestOrigins = 12;

    private static readonly Duration FourWeeks = Duration.Days(28);

    private readonly CaseSeries[] places;
    private readonly IReadOnlyList<CaseSeries>? leads;
    private readonly ForecastOptions forecasting;
    private readonly Once<CaseSeries[]> completed = new();
    private readonly Once<NowcastSet> nowcasts = new();
    private readonly Once<ForecastSet> forecasts = new(),
        fourWeekForecasts = new();
    private readonly Once<BacktestResult> backtest = new();

    /// <param name="fitsSeveralSeries">Whether the model is fitted to more than the series that is forecast.</param>
    public Pool(CaseSeries[] places, AnalysisOptions options, bool fitsSeveralSeries = false)
    {
        (this.places, Options, leads) = (places, options, options.Leads);
        Message? obstacle =
            leads is not null ? Message.Of($"only the ensemble can use {Option.Lead}")
            : options.History.Count > 0 ? Message.Of($"only the ensemble can use {Option.History}")
            : fitsSeveralSeries ? "a model forecasts from one series alone"
            : options.Fit.Window is not null ? Message.Of($"{Option.Window} fits the number ill, and not the counts")
            : null;
        forecasting = new ForecastOptions
        {
            Horizon = options.Horizon,
            Disease = options.Fit.Disease,
            History = options.History,
            Fit = options.Fit.Model is not null && obstacle is null ? options.Fit with { Holdout = null } : null,
        };
        Method = (options.Fit.Model, obstacle) switch
        {
            (null, _) => Message.Of(""),
            ({ } model, null) =>
                $"The forecast is that of the model '{model.Name}'. Without {Option.Model} it would be the ensemble's, "
                    + $"which is usually more accurate.",
            ({ } model, _) =>
                $"The forecast is the ensemble's and not that of the model '{model.Name}', as {obstacle}.",
        };
    }

    public AnalysisOptions Options { get; }

    /// <summary>Says whether the user's own model makes the forecast. It is empty if they named none.</summary>
    public Message Method { get; }

    // Data that come more often than weekly are forecast for two weeks unless a horizon is given.
    private bool IsShortOfFourWeeks => Options.Horizon is null && Array.Exists(places, one => one.CadenceDays < 7);

    /// <summary>
    /// Does the joint work on all cores, before workers would have to wait for each other. A mistake in the input is
    /// kept for the places that ask.
    /// </summary>
    /// <param name="inFull">Whether whole analyses will follow, and not only an overview.</param>
    public void Prepare(bool inFull, CancellationToken cancellation)
    {
        if (places.Length < 2)
            return;
        try
        {
            Completed(places[0], cancellation);
            NowcastOf(places[0], cancellation);
            if (forecasting.Fit is not null)
                return;
            Forecasts(cancellation);
            FourWeekForecasts(cancellation);
            if (inFull && Options.Backtest)
                Backtests(cancellation);
        }
        catch (InputException)
        {
            // Each place reports it as its own failure, or leaves a part out.
        }
    }

    /// <summary>The place's counts, with a nowcast in place of those that are unfinished.</summary>
    public CaseSeries Completed(CaseSeries place, CancellationToken cancellation) =>
        completed.Get(() => NowcastSeries.Of(places, cancellation))[Array.IndexOf(places, place)];

    /// <returns>Null if the file does not say when its counts were reported, or says too little.</returns>
    public Nowcast? NowcastOf(CaseSeries place, CancellationToken cancellation) =>
        Completed(place, cancellation).Unfinished.Length == 0
            ? null
            : nowcasts
                .Get(() => Nowcaster.NowcastAll(places, null, cancellation))
                .Nowcasts.FirstOrDefault(one => one.Series.Name == place.Name);

    public Forecast ForecastOf(CaseSeries place, CancellationToken cancellation) =>
        forecasting.Fit is null ? Share(Forecasts(cancellation), place) : ByModel(place, forecasting, cancellation);

    /// <summary>The forecast that an overview quotes, which reaches four weeks unless a horizon is given.</summary>
    /// <param name="usual">The place's forecast, from <see cref="ForecastOf"/>.</param>
    public Forecast FourWeekForecastOf(CaseSeries place, Forecast usual, CancellationToken cancellation) =>
        !IsShortOfFourWeeks ? usual
        : forecasting.Fit is null ? Share(FourWeekForecasts(cancellation), place)
        : ByModel(place, forecasting with { Horizon = FourWeeks }, cancellation);

    /// <summary>How the place's forecast would have done on past days.</summary>
    public BacktestResult TrackRecordOf(CaseSeries place, CancellationToken cancellation)
    {
        if (forecasting.Fit is not { } fit)
            return places.Length == 1 ? Backtests(cancellation) : TrackRecord.Of(place, Backtests(cancellation));
        if (fit.Stochastic || fit.Grid.Count > 0 || fit.Intervals is not (IntervalMethod.Wald or IntervalMethod.None))
            throw InputException.LackOfData(
                $"It would take {BacktestOrigins} more slow fits. To have it, run {new CommandMention("backtest")}."
            );
        return AsLackOfData(() => Backtester.Run(place, Replaying, null, cancellation));
    }

    private BacktestOptions Replaying => new() { Forecast = forecasting, Origins = BacktestOrigins };

    private ForecastSet Forecasts(CancellationToken cancellation) =>
        forecasts.Get(() => Forecaster.ForecastAll(places, forecasting, leads, cancellation));

    private ForecastSet FourWeekForecasts(CancellationToken cancellation) =>
        IsShortOfFourWeeks
            ? fourWeekForecasts.Get(() =>
                Forecaster.ForecastAll(places, forecasting with { Horizon = FourWeeks }, leads, cancellation)
            )
            : Forecasts(cancellation);

    private BacktestResult Backtests(CancellationToken cancellation) =>
        backtest.Get(() => Backtester.RunAll(places, Replaying, leads, cancellation));

    // A model learns nothing from other places, so a shard fits only its own. All still count from the same day.
    private Forecast ByModel(CaseSeries place, ForecastOptions options, CancellationToken cancellation)
    {
        double newest = places.Max(one => one.Readings[^1].Day);
        if (place.Readings[^1].Day < newest)
            options = options with { ReferenceDate = place.Axis.Label(newest) };
        Forecast forecast = AsLackOfData(() =>
            Forecaster.Forecast(Completed(place, cancellation), options, null, cancellation)
        );
        return options.ReferenceDate is null
            ? forecast
            : forecast.WithHorizons(
                forecast.Steps.Where(step => step.Horizon > 0).ToDictionary(step => step.Day, step => step.Horizon)
            );
    }

    private static Forecast Share(ForecastSet set, CaseSeries place) =>
        set.Forecasts.FirstOrDefault(one => one.Series.Name == place.Name)
        ?? throw InputException.LackOfData($"'{place.Column}' has too few usable values. Give a longer series.");

    // A model that cannot be run on still has a fit worth reporting, and that fit refuses any wrong option.
    private static T AsLackOfData<T>(Func<T> run)
    {
        try
        {
            return run();
        }
        catch (InputException error)
        {
            throw InputException.LackOfData(error.Text);
        }
    }

    /// <summary>Keeps a result or a mistake in the input. Work that was cancelled is tried again.</summary>
    private sealed class Once<T>
        where T : class
    {
        private readonly Lock gate = new();
        private T? value;
        private InputException? mistake;

        public T Get(Func<T> make)
        {
            lock (gate)
            {
                try
                {
                    return value ??= mistake is null ? make() : throw mistake;
                }
                catch (InputException error)
                {
                    mistake = error;
                    throw;
                }
            }
        }
    }
}
