using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Studies;

/// <summary>
/// Makes a <see cref="RegionSummary"/>, in which daily counts and forecasts are added up by the week, and daily rates
/// and shares are averaged.
/// </summary>
internal static class RegionRow
{
    private const int Week = 7,
        RecentPeriods = 13,
        UsualWeeksAhead = 4;

    // Below this count the median of a day is too coarse to add up: seven medians of 0 can hide a week of 4.
    private const double SmallCount = 5;

    public static RegionSummary Of(Headline headline, Forecast? forecast, ForecastPeak? peak, AnalysisOptions options)
    {
        CaseSeries series = headline.Counts.Series;
        PeriodCount[] recent = [.. Recent(series, headline.Counts.AsRead)];
        (PeriodCount[] ahead, double? rise) = forecast is null ? ([], null) : Ahead(forecast, options);
        return new RegionSummary(series.Name)
        {
            Axis = series.Axis,
            DatesMarkStarts = series.DatesMarkStarts,
            Counted = HeadlineWords.Noun(series),
            Unit = series.Unit.Kind,
            UnitWords = series.Unit.Words,
            IsAveraged = !series.Unit.AddsUp,
            Population = series.Population,
            Latest = headline.Counts.Latest is { } latest
                ? new(latest.Day, latest.Days, new(latest.Value))
                {
                    KnownDays = latest.KnownDays,
                    Fault = latest.Backlog is null ? null : Doubted.Backlog,
                }
                : recent.LastOrDefault(),
            ReportedSoFar = headline.Counts.LatestSoFar,
            Phase = headline.Phase,
            Direction = headline.Direction,
            WeeklyChange = headline.WeeklyChange,
            Rt = headline.Rt,
            RtDay = headline.Day,
            Level = headline.Level,
            AssumesGenerationTime = headline.Generation.Source == GenerationSource.Assumed,
            Recent = recent,
            Ahead = ahead,
            ChanceOfRise = rise,
            PeakDay = peak?.Day,
            PeakHeight = peak?.Height.Interval(0.95),
            ChancePeakPassed = peak?.ChancePassed,
            Warnings =
            [
                .. series.Warnings.Concat(forecast?.Warnings ?? []).Distinct(),
                .. Turn(headline.Direction, rise),
            ],
        };
    }

    // A direction beside a forecast that goes the other way would otherwise look like a mistake.
    private static IEnumerable<Warning> Turn(Direction direction, double? rise)
    {
        string? turn = (direction, rise) switch
        {
            (Direction.Growing or Direction.ProbablyGrowing, < 0.45) => "growing now, but the forecast ends lower",
            (Direction.Shrinking or Direction.ProbablyShrinking, > 0.55) =>
                "shrinking now, but the forecast ends higher",
            _ => null,
        };
        if (turn is not null)
            yield return new Warning(
                WarningCodes.TurnExpected,
                $"Counts are {turn}. The direction is the present pace, while the forecast also weighs the other "
                    + "regions and how waves usually turn. Plan for both."
            );
    }

    /// <summary>
    /// The ensemble's own forecast of weekly totals, if the data come more often and span enough weeks.
    /// </summary>
    private static PeriodForecast? Weeks(Forecast forecast) =>
        forecast
            is { StepDays: < Week, Series.Kind: not SeriesKind.Prevalence, ByPeriod.Value: { PeriodDays: Week } weeks }
            ? weeks
            : null;

    /// <summary>
    /// The sum of some steps. Adding the ends of their intervals takes their errors to move wholly together, which
    /// they nearly do weeks ahead, so the interval errs on the wide side.
    /// </summary>
    internal static Estimate Sum(IReadOnlyList<Quantiles> steps)
    {
        if (steps is [var only])
            return only.Interval(0.95);
        bool isCounted = steps.All(step => step.Values.All(double.IsInteger));
        double centre = steps.Sum(step => step.Median >= SmallCount ? step.Median : step.Values.Take(2..^2).Average());
        return new(
            isCounted ? Math.Round(centre) : centre,
            steps.Sum(step => step.At(0.025)),
            steps.Sum(step => step.At(0.975))
        );
    }

    private static IEnumerable<PeriodCount> Recent(CaseSeries series, CountsAsRead read)
    {
        double period = Math.Max(Week, series.CadenceDays);
        if (read.Reports is not [.., var last])
            return [];
        if (series.Kind == SeriesKind.Prevalence)
        {
            return read
                .Reports.Where(one => one.Day > last.Day - RecentPeriods * period)
                .Select(one => new PeriodCount(one.Day, 0, new(one.Value)));
        }
        NewCount[] amounts = [.. read.Reports.Select(one => one with { Value = read.Amount(one) })],
            backlogs = Array.FindAll(amounts, read.HoldsBacklog);
        Doubted? FaultIn(double start, double end) =>
            Array.Exists(backlogs, one => one.End > start && one.Start < end) ? Doubted.Backlog : null;
        if (series.CadenceDays >= Week)
        {
            // A report that covers several periods would look like a peak.
            return amounts
                .TakeLast(RecentPeriods)
                .Select(one => new PeriodCount(one.Day, period, new(one.Value * period / one.Days))
                {
                    Fault = FaultIn(one.Start, one.End),
                });
        }
        double factor = series.Unit.AddsUp ? 1 : series.CadenceDays / Week;
        return NewCountSums
            .Bin(amounts, last.End, Week, RecentPeriods, leastShare: 0.5)
            .Select((sum, week) => (Sum: sum, Back: Week * (RecentPeriods - 1 - week)))
            .Where(week => !double.IsNaN(week.Sum))
            .Select(week => new PeriodCount(last.Day - week.Back, Week, new(week.Sum * factor))
            {
                Fault = FaultIn(last.End - week.Back - Week, last.End - week.Back),
            });
    }

    private static (PeriodCount[] Periods, double? ChanceOfRise) Ahead(Forecast forecast, AnalysisOptions options)
    {
        double count = options.Horizon is null ? UsualWeeksAhead : forecast.Steps.Count * forecast.StepDays / Week;
        if (Weeks(forecast) is not { } weeks || !double.IsInteger(count) || count > weeks.Ahead.Length)
            return ([.. Summed(forecast)], forecast.ChanceOfRise);
        Quantiles[] totals = weeks.Ahead[..(int)count];
        double latest = Array.FindLast(weeks.Past, total => total >= 0);
        return (
            [.. totals.Select((total, week) => new PeriodCount(weeks.DayOf(week + 1), Week, total.Interval(0.95)))],
            totals[^1].ChanceAbove(weeks.IsCounted ? Math.Round(latest) + 0.5 : latest)
        );
    }

    // Weeks are counted back from the last step, so that the one that is quoted is whole.
    private static IEnumerable<PeriodCount> Summed(Forecast forecast)
    {
        bool isLevel = forecast.Series.Kind == SeriesKind.Prevalence;
        int size = isLevel ? 1 : Math.Clamp((int)Math.Round(Week / forecast.StepDays), 1, forecast.Steps.Count);
        return forecast
            .Steps.Skip(forecast.Steps.Count % size)
            .Chunk(size)
            .Select(steps => new PeriodCount(
                steps[^1].Day,
                isLevel ? 0 : steps[^1].End - steps[0].Start,
                Divided(
                    Sum(Array.ConvertAll(steps, step => step.Quantiles)),
                    forecast.Series.Unit.AddsUp ? 1 : steps.Length
                )
            ));
    }

    private static Estimate Divided(Estimate sum, int by) =>
        sum with
        {
            Value = sum.Value / by,
            Lower = sum.Lower / by,
            Upper = sum.Upper / by,
        };
}
