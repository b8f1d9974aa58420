using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>Measures a forecast's accuracy by making it again on past days, from the data up to each.</summary>
/// <example>
/// <code>
/// CaseSeries cases = CaseFile.Open("cases.csv").Read();
/// BacktestResult record = Backtester.Run(cases, new BacktestOptions { Origins = 20 });
/// Console.WriteLine(record.Summary);
/// </code>
/// </example>
public static class Backtester
{
    // One place has a few dozen outcomes, so chance alone can take its coverage well below 95%.
    private const double LeastCoverage = 0.8;

    private const int FewOrigins = 5;

    /// <summary>Forecasts one series from past origins, and scores each step against what was later reported.</summary>
    /// <exception cref="InputException">The series is too short to leave anything to forecast.</exception>
    public static BacktestResult Run(
        CaseSeries series,
        BacktestOptions? options = null,
        CaseSeries? lead = null,
        CancellationToken cancellation = default
    ) => RunAll([series], options, lead is null ? null : [lead], cancellation);

    /// <summary>Backtests the forecast of several places together.</summary>
    public static BacktestResult RunAll(
        IReadOnlyList<CaseSeries> series,
        BacktestOptions? options = null,
        IReadOnlyList<CaseSeries>? leads = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new BacktestOptions();
        Forecaster.Check(series, options.Forecast, leads);
        IReadOnlyList<CaseSeries> outcomes = options.Forecast.Total is { } total
            ? [.. series, PlaceSum.Of(series, total)]
            : series;
        double settled = NowcastSeries.SettledUntil(series, cancellation);
        double[] origins = Origins(series, options, settled);
        (ForecastSet?[] sets, InputException?[] errors) = Attempts.Run(
            "Past forecasts",
            origins.Length,
            k => Forecaster.From(origins[k], series, options.Forecast, leads, cancellation),
            share: series.Count == 1
        );

        // A total that lacks a series which had not begun cannot be held against the sum of all.
        Forecast[] forecasts =
        [
            .. sets.SelectMany(set =>
                set?.Forecasts.Where(one =>
                    one.Series.Name != options.Forecast.Total || set.Forecasts.Count == outcomes.Count
                ) ?? []
            ),
        ];
        var scored = new PastForecast[forecasts.Length][];
        Cores.For(forecasts.Length, i =>
            scored[i] = [.. Compare(forecasts[i], outcomes).Where(past => past.Step.Day <= settled)]
        );
        PastForecast[] past = [.. scored.SelectMany(steps => steps)];
        if (past.Length == 0)
            throw errors.LastOrDefault(error => error is not null) ?? TooShort(options);
        var result = new BacktestResult(outcomes, past, options.Forecast.Total)
        {
            Method = forecasts[0].Method,
            Target = forecasts[0].Target,
            StepDays = forecasts[^1].StepDays,
        };
        result.Warnings = [.. WarningsOf(result, [.. errors.OfType<InputException>()])];
        return result;
    }

    private static double[] Origins(IReadOnlyList<CaseSeries> series, BacktestOptions options, double settled)
    {
        if (options.Origins < 1)
            throw new InputException($"{Option.Origins} must be at least 1.");
        CaseSeries[] counted = [.. series.Where(one => one.AmountsAsReported.Count > 0)];
        if (counted.Length == 0)
            throw TooShort(options);
        var schedule = new Schedule(counted, options.Forecast.Horizon, null);
        double[] days =
        [
            .. new SortedSet<double>(
                counted.SelectMany(one => one.Readings.Select(reading => reading.Day)).Where(day => day <= settled)
            ),
        ];
        double first = options.FirstOrigin is { } text
            ? series[0].Axis.Parse(text, Option.FirstOrigin)
            : counted.Min(EarliestOrigin);
        double[] candidates = Array.FindAll(days, day => day >= first && day < days[^1]);
        if (candidates.Length > 0 && counted[0].ReportHistory is { } history)
            candidates = Replayable(candidates, history, counted[0].Axis);

        // Horizons compare fairly only on the same origins. Origins whose horizon runs past the data are therefore used
        // only if the others are too few.
        double[] whole = Array.FindAll(candidates, day =>
            day + (schedule.Steps.Length - 0.5) * schedule.StepDays < days[^1]
        );
        candidates = whole.Length >= Math.Min(options.Origins, FewOrigins) ? whole : candidates;
        if (candidates.Length == 0)
            throw TooShort(options);
        if (options.Every is { } every)
        {
            double gap = every.InDays ? every.Amount : (every.Amount - 0.1) * schedule.StepDays;
            double next = double.PositiveInfinity;
            return [.. Enumerable.Reverse(candidates).Where(day => day <= next && (next = day - gap) < day).Reverse()];
        }
        int count = Math.Min(options.Origins, candidates.Length);
        double spacing = (candidates.Length - 1.0) / Math.Max(1, count - 1);
        return [.. Enumerable.Range(1, count).Select(k => candidates[^(1 + (int)Math.Round((count - k) * spacing))])];
    }

    // Before the first report nothing says what was known, and the final counts would flatter the forecast.
    private static double[] Replayable(double[] origins, ReportHistory history, TimeAxis axis) =>
        Array.FindAll(origins, day => day + history.Lag >= history.FirstReport) is [_, ..] known
            ? known
            : throw InputException.LackOfData(
                $"A backtest replays what was known on past days, but the reports start on "
                    + $"{axis.Name(history.FirstReport)}, and too few counts have settled since. Add earlier reports, "
                    + $"or test on the newest release alone by choosing it with {Option.Where}."
            );

    // The earliest origin is the fifth value from the first case on, since forecasts of the zeros before an outbreak
    // would say nothing.
    private static double EarliestOrigin(CaseSeries series)
    {
        NewCount[] counts = [.. series.AmountsAsReported];
        int index = Math.Max(0, Array.FindIndex(counts, count => count.Value > 0)) + 4;
        return index < counts.Length ? counts[index].Day : double.PositiveInfinity;
    }

    private static IEnumerable<PastForecast> Compare(Forecast forecast, IReadOnlyList<CaseSeries> all)
    {
        CaseSeries whole = all.First(one => one.Name == forecast.Series.Name);
        IReadOnlyList<NewCount> reported = whole.AmountsAsReported;
        Quantiles[] baseline = Baseline.Forecast(forecast.Series, forecast.StepDays, forecast.Steps.Count);
        for (int h = 0; h < baseline.Length; h++)
        {
            ForecastStep step = forecast.Steps[h];
            if (step.Horizon < 1 || NewCountSums.Within(reported, step.Start, step.End) is not { } observed)
                continue;
            yield return new PastForecast(whole, forecast.ReferenceDay, step, observed, baseline[h])
            {
                Members = forecast.Members.ToDictionary(member => member.Name, member => member.Steps[h].Quantiles),
            };
        }
    }

    /// <param name="isPooled">Whether the record is one place's share of a forecast of many.</param>
    internal static IEnumerable<Warning> WarningsOf(
        BacktestResult result,
        InputException[] errors,
        bool isPooled = false
    )
    {
        if (errors.Length > 0)
        {
            yield return new Warning(
                WarningCodes.OriginsFailed,
                $"No forecast could be made at {errors.Length} of the origins, so the scores leave them out and may "
                    + $"flatter the method. At the last: {errors[^1].Text}"
            );
        }
        if (result.Origins.Count < FewOrigins)
        {
            yield return new Warning(
                WarningCodes.FewOrigins,
                $"The track record rests on only {Words.Count(result.Origins.Count, "past forecast")}, so it may be "
                    + "luck. Judge it again when there are more data."
            );
        }
        else if (result.Score.Coverage95 < LeastCoverage)
        {
            yield return new Warning(
                WarningCodes.Overconfident,
                $"The 95% intervals held only {Words.Percent(result.Score.Coverage95.Value, digits: 1)} of past "
                    + "outcomes, so a new forecast's intervals are probably too narrow. Plan for counts outside them."
            );
        }
        Message together = isPooled ? "" : Message.Of($", or forecast related places together with {Option.By}");
        if (!result.BeatsBaseline && result.Score.Wis > 0)
        {
            yield return new Warning(
                WarningCodes.NoSkill,
                $"On these data, past forecasts were no better than repeating the last value. Give a new forecast's "
                    + $"trend little weight{together}."
            );
        }
    }

    private static InputException TooShort(BacktestOptions options) =>
        options.FirstOrigin is { } first
            ? InputException.LackOfData(
                $"No value is left to forecast after {Option.FirstOrigin.With(first)}. Give an earlier day."
            )
            : InputException.LackOfData(
                "A backtest needs at least 6 values from the first case on, so that one is left to forecast. Give a "
                    + "longer series."
            );
}
