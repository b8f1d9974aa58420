using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>Forecasts series of counts, with an ensemble or with one fitted model.</summary>
public static class Forecaster
{
    internal const int FewestValues = 3;

    /// <param name="lead">A series that runs ahead of this one, as cases run ahead of deaths.</param>
    /// <exception cref="InputException">The series is too short, or an option is wrong.</exception>
    public static Forecast Forecast(
        CaseSeries series,
        ForecastOptions? options = null,
        CaseSeries? lead = null,
        CancellationToken cancellation = default
    ) => ForecastAll([series], options, lead is null ? null : [lead], cancellation).Forecasts[0];

    /// <summary>Forecasts several places together, which is more accurate than one at a time.</summary>
    /// <param name="leads">Series that run ahead of these, matched by name.</param>
    /// <exception cref="InputException">Every series is too short, or an option is wrong.</exception>
    public static ForecastSet ForecastAll(
        IReadOnlyList<CaseSeries> series,
        ForecastOptions? options = null,
        IReadOnlyList<CaseSeries>? leads = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new ForecastOptions();
        Check(series, options, leads);
        double? reference = options.ReferenceDate is { } date ? series[0].Axis.Parse(date, "--reference-date") : null;
        return From(reference, series, options, leads, cancellation);
    }

    internal static void Check(
        IReadOnlyList<CaseSeries> series,
        ForecastOptions options,
        IReadOnlyList<CaseSeries>? leads
    )
    {
        string? fault =
            series.Count == 0 ? "There is no series to forecast."
            : series.DistinctBy(one => one.Name).Count() < series.Count
                ? "Two of the series have the same name, so their forecasts could not be told apart. Name each."
            : series.Concat(leads ?? []).Any(one => one.Axis != series[0].Axis)
                ? "Some series have dates and others day numbers. Give them all the same kind of time."
            : options.Fit is not null && leads is not null
                ? "--lead is for the ensemble, and one model cannot use it. Leave out --lead or --model."
            : options.History.Any(one => one.Axis != series[0].Axis)
                ? "--history and the data must both have dates, or both day numbers, so that their seasons can be matched."
            : options.History.FirstOrDefault(one => one.CadenceDays > Math.Max(32, 1.1 * series[0].CadenceDays))
                is { } coarse
                ? $"--history has a value every {Numbers.Show(coarse.CadenceDays)} days, which is too seldom to show seasons. Give weekly or monthly values."
            : options.Fit is not null && options.History.Count > 0
                ? "--history is for the ensemble, and one model cannot use it. Leave out --history or --model."
            : options.Fit?.Holdout is not null
                ? "--holdout has no place in a forecast. To score on past data, use 'kermack backtest'."
            : options.Fit?.Window is not null
                ? "--window estimates how many are ill, but a forecast is of the column itself. Leave it out."
            : null;
        if (fault is not null)
            throw new InputException(fault);
    }

    /// <summary>Refuses a lead that was read from the same column of a file as the series.</summary>
    internal static void RequireOtherColumn(CaseSeries[] series, CaseSeries[]? leads)
    {
        if (leads is [var lead, ..] && lead.Column == series[0].Column)
            throw new InputException(
                $"--lead '{lead.Column}' is the column that is forecast. Name the one to forecast with --column."
            );
    }

    /// <summary>Forecasts from the data up to the reference day, or from all of them if there is none.</summary>
    internal static ForecastSet From(
        double? reference,
        IReadOnlyList<CaseSeries> series,
        ForecastOptions options,
        IReadOnlyList<CaseSeries>? leads,
        CancellationToken cancellation
    )
    {
        List<(string Name, InputException Error)> failures = [];
        List<CaseSeries> usable = [];
        bool isOnlyPair = series.Count == 1 && leads?.Count == 1;
        leads = leads is null ? null : [.. Known(leads, reference, cancellation).OfType<CaseSeries>()];
        foreach ((CaseSeries one, CaseSeries? known) in series.Zip(Known(series, reference, cancellation)))
        {
            int count = known is null ? 0 : Counts.Cleaned(known).Count;
            if (count >= FewestValues)
                usable.Add(known!);
            else
                failures.Add((one.Name, TooFew(one, count, reference)));
        }

        var forecasts = new Forecast?[usable.Count];
        Schedule? schedule = usable.Count > 0 ? new Schedule(usable, options.Horizon, reference) : null;
        if (schedule is not null)
        {
            var errors = new InputException?[usable.Count];
            if (options.Fit is null)
                forecasts = Ensemble.Forecast(usable, [.. usable.Select(LeadOf)], schedule, options, cancellation);
            else
                Cores.For("Series", usable.Count, FitOne);
            failures.AddRange(
                Enumerable
                    .Range(0, usable.Count)
                    .Where(i => forecasts[i] is null)
                    .Select(i => (usable[i].Name, errors[i] ?? TooFew(usable[i], 0, reference)))
            );

            void FitOne(int i) => forecasts[i] = Fit(usable[i], schedule, options, out errors[i], cancellation);
        }
        Forecast[] made = [.. forecasts.OfType<Forecast>()];
        if (made.Length == 0)
            throw failures[0].Error;
        if (options.Total is not null)
            made = [.. made, TotalForecast.Of(made, failures.Count, schedule!, options)];
        return new ForecastSet(
            made,
            series.Count == 1
                ? made[0].Warnings
                :
                [
                    .. Warning.Merge([
                        .. failures.Select(one => (one.Name, new SeriesFailure(one.Name, one.Error.Message).Warning)),
                        .. made.SelectMany(forecast =>
                            forecast.Warnings.Select(warning => (forecast.Series.Name, warning))
                        ),
                    ]),
                ]
        );

        CaseSeries? LeadOf(CaseSeries one)
        {
            CaseSeries? lead = leads?.FirstOrDefault(other => other.Name == one.Name || isOnlyPair);
            return lead is not null && Counts.Cleaned(lead).Count > 0 ? lead : null;
        }
    }

    private static Forecast? Fit(
        CaseSeries series,
        Schedule schedule,
        ForecastOptions options,
        out InputException? failure,
        CancellationToken cancellation
    )
    {
        failure = null;
        try
        {
            return ModelForecast.Make(series, schedule, options, cancellation);
        }
        catch (InputException error)
        {
            failure = error;
            return null;
        }
    }

    // Each series as it stood then, with a nowcast in place of its unfinished counts; null if it had no value yet.
    private static CaseSeries?[] Known(IReadOnlyList<CaseSeries> series, double? day, CancellationToken cancellation)
    {
        CaseSeries?[] known = [.. series.Select(one => day is { } last ? one.WhenNewest(last) : one)];
        var completed = new Queue<CaseSeries>(Completion.Of([.. known.OfType<CaseSeries>()], cancellation));
        return Array.ConvertAll(known, one => one is null ? null : completed.Dequeue());
    }

    private static InputException TooFew(CaseSeries series, int count, double? reference) =>
        new(
            $"A forecast needs at least {FewestValues} usable values, and '{series.Column}' has {count}"
                + (
                    reference is { } day
                        ? $" up to {series.Axis.Label(day)}. Give a later --reference-date."
                        : ". Give a longer series."
                )
        )
        {
            IsLackOfData = true,
        };
}
