using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>Forecasts series of counts, with an ensemble or with one fitted model.</summary>
/// <example>
/// <code>
/// CaseSeries cases = CaseFile.Open("cases.csv").Read();
/// Forecast forecast = Forecaster.Forecast(cases, new ForecastOptions { Horizon = Duration.Days(28) });
/// foreach (ForecastStep step in forecast.Steps)
///     Console.WriteLine($"{cases.Axis.Label(step.Day)}: {step.Quantiles.Interval(0.95)}");
/// </code>
/// </example>
public static class Forecaster
{
    internal const int FewestValues = 3;

    /// <summary>
    /// Forecasts the steps after the last value of one series. The same input always gives the same result.
    /// </summary>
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
        double? reference = options.ReferenceDate is { } date ? series[0].Axis.Parse(date, Option.ReferenceDate) : null;
        return From(reference, series, options, leads, cancellation);
    }

    internal static void Check(
        IReadOnlyList<CaseSeries> series,
        ForecastOptions options,
        IReadOnlyList<CaseSeries>? leads
    )
    {
        if (series.Count == 0)
            throw new InputException("There is no series to forecast.");
        if (series.DistinctBy(one => one.Name).Count() < series.Count)
            throw new InputException(
                "Two of the series have the same name, so their forecasts could not be told apart. Name each."
            );
        if (series.Concat(leads ?? []).Any(one => one.Axis != series[0].Axis))
            throw new InputException(
                "Some series have dates and others day numbers. Give them all the same kind of time."
            );
        if (options.Fit is not null && leads is not null)
            throw OnlyForEnsemble(Option.Lead);
        if (options.History.Any(one => one.Axis != series[0].Axis))
            throw new InputException(
                $"{Option.History} and the data must both have dates, or both day numbers, so that their seasons can "
                    + $"be matched."
            );
        double longestCadence = Math.Max(32, 1.1 * series[0].CadenceDays);
        if (options.History.FirstOrDefault(one => one.CadenceDays > longestCadence) is { } coarse)
            throw new InputException(
                $"{Option.History} has a value every {Numbers.Show(coarse.CadenceDays)} days, which is too seldom to "
                    + $"show seasons. Give weekly or monthly values."
            );
        if (options.Fit is not null && options.History.Count > 0)
            throw OnlyForEnsemble(Option.History);
        if (options.Fit?.Holdout is not null)
            throw new InputException(
                $"{Option.Holdout.LeaveOut()} has no place in a forecast. Leave it out or, to score on past data, use "
                    + $"{new CommandMention("backtest")}."
            );
        if (options.Fit?.Window is not null)
            throw new InputException(
                $"{Option.Window.LeaveOut()} estimates how many are ill, but a forecast is of the column itself. "
                    + $"Leave it out."
            );
    }

    /// <summary>Refuses a lead that was read from the same column of a file as the series.</summary>
    internal static void RequireOtherColumn(CaseSeries[] series, CaseSeries[]? leads)
    {
        if (leads is [var lead, ..] && lead.Column == series[0].Column)
            throw new InputException(
                $"{Option.Lead} '{lead.Column}' is the column that is forecast. Name the one to forecast with "
                    + $"{Option.Column}."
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
            int count = known is null ? 0 : known.Judged.Usable;
            if (count >= FewestValues)
                usable.Add(known!);
            else
                failures.Add((one.Name, TooFew(one, count, reference)));
        }

        if (usable.Count == 0)
            throw failures[0].Error;

        var schedule = new Schedule(usable, options.Horizon, reference);
        (Forecast?[] forecasts, InputException?[] errors) = options.Fit is null
            ? (Ensemble.Forecast(usable, [.. usable.Select(LeadOf)], schedule, options, cancellation), [])
            : Attempts.Run("Series", usable.Count, i => ModelForecast.Make(usable[i], schedule, options, cancellation));
        for (int i = 0; i < usable.Count; i++)
        {
            if (forecasts[i] is null)
                failures.Add((usable[i].Name, errors.ElementAtOrDefault(i) ?? TooFew(usable[i], 0, reference)));
        }
        Forecast[] made = [.. forecasts.OfType<Forecast>()];
        if (made.Length == 0)
            throw failures[0].Error;
        if (options.Total is not null)
            made = [.. made, TotalForecast.Of(made, failures.Count, schedule, options)];
        if (series.Count == 1)
            return new ForecastSet(made, made[0].Warnings);
        IEnumerable<Warning> merged = Warning.Merge([
            .. failures.Select(one => (one.Name, new Warning(WarningCodes.SeriesFailed, one.Error.Text))),
            .. made.SelectMany(forecast => forecast.Warnings.Select(warning => (forecast.Series.Name, warning))),
        ]);
        return new ForecastSet(made, [.. merged]);

        CaseSeries? LeadOf(CaseSeries one)
        {
            CaseSeries? lead = leads?.FirstOrDefault(other => other.Name == one.Name || isOnlyPair);
            return lead is not null && lead.Judged.Usable > 0 ? lead : null;
        }
    }

    // Each series as it stood then, with a nowcast in place of its unfinished counts; null if it had no value yet.
    private static CaseSeries?[] Known(IReadOnlyList<CaseSeries> series, double? day, CancellationToken cancellation)
    {
        CaseSeries?[] known = [.. series.Select(one => day is { } last ? one.WhenNewest(last) : one)];
        var completed = new Queue<CaseSeries>(NowcastSeries.Of([.. known.OfType<CaseSeries>()], cancellation));
        return Array.ConvertAll(known, one => one is null ? null : completed.Dequeue());
    }

    private static InputException OnlyForEnsemble(Option option) =>
        new(
            $"{option} is for the ensemble, and one model cannot use it. Leave out {option.LeaveOut()} or "
                + $"{Option.Model.LeaveOut()}."
        );

    private static InputException TooFew(CaseSeries series, int count, double? reference)
    {
        Message needs = $"A forecast needs at least {FewestValues} usable values, and '{series.Column}' has {count}";
        return reference is { } day
            ? InputException.LackOfData($"{needs} up to {series.Axis.Label(day)}. Give a later {Option.ReferenceDate}.")
            : InputException.LackOfData($"{needs}. Give a longer series.");
    }
}
