using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>The notes and warnings of a forecast.</summary>
internal static class Commentary
{
    /// <param name="related">How many related series were given.</param>
    public static IEnumerable<string> Notes(
        PeriodSeries series,
        string[] members,
        Panel panel,
        int related,
        ReportingPattern pattern
    )
    {
        yield return $"The ensemble's members are: {string.Join(", ", members)}.";
        string past = panel.Series.Length > 1 ? $"all {panel.Series.Length} series" : "this series";
        yield return "The first was trained on other outbreaks, real and simulated. "
            + $"The rest learn from the past of {past}.";
        if (related > 0)
        {
            yield return panel.Related > 0 && panel.Seasons.Years(panel.Length) > 0
                ? $"Earlier seasons are also taken from {panel.Related} related series."
                : "The related series say nothing of this time in earlier years, so they are not used.";
        }
        if (series.Lead is { } lead)
        {
            yield return panel.LeadAt(Array.IndexOf(panel.Series, series.Totals), panel.Length - 1) is not null
                ? $"'{lead.Column}' is taken to run ahead of '{series.Source.Column}'."
                : $"'{lead.Column}' has no recent counts, so it is not used.";
        }
        if (pattern.HasWeekdays)
            yield return "Daily counts are forecast as they will be reported, with their recent weekday pattern.";
    }

    public static IEnumerable<Warning> DataWarnings(
        PeriodSeries series,
        Periods periods,
        Schedule schedule,
        ReportingPattern pattern
    )
    {
        CaseSeries source = series.Source;
        double lastKnown = periods.End - (periods.Count - 1 - series.Totals.Last) * periods.Days;
        if (pattern.SilentPeriods > 0)
        {
            yield return new Warning(
                WarningCodes.ReportingStopped,
                $"The last {Days(pattern.SilentPeriods * periods.Days)} hold only zeros, right after many cases, so "
                    + $"reporting may have paused or stopped. The forecast allows both for more zeros and for a return "
                    + $"to the earlier level. Check the source, or end the data earlier with {Option.To}."
            );
        }
        else if (schedule.DataEnd - lastKnown >= 2 * periods.Days)
        {
            yield return new Warning(
                WarningCodes.StaleSeries,
                $"The last usable count is {Days(schedule.DataEnd - lastKnown)} old, so the forecast has to bridge "
                    + "that time too, and is less sure. Add newer rows if there are any."
            );
        }
        if (series.Totals.Logs.Max() == 0)
        {
            yield return new Warning(
                WarningCodes.NoCases,
                $"Every count of '{source.Column}' is zero, so the forecast is "
                    + "close to zero and cannot foresee an outbreak. Check the column and the place."
            );
        }
        else if (source.Judged.Usable is < 8 and int count)
        {
            yield return new Warning(
                WarningCodes.ShortSeries,
                $"There are only {count} values, so the forecast rests mostly on how epidemics usually go on, and its "
                    + "intervals are untested here. Forecast again when there are more."
            );
        }
    }

    public static IEnumerable<Warning> HorizonWarnings(Schedule schedule, ForecastStep[] steps)
    {
        double days = steps[^1].End - schedule.DataEnd;
        if (days > 35 && steps.Length > 5)
        {
            string interval = Words.Interval(steps[^1].Quantiles.Interval(0.95));
            yield return new Warning(
                WarningCodes.LongHorizon,
                $"The forecast runs {Days(days)} ahead, but past counts say little beyond about four weeks: the last "
                    + $"95% interval is {interval}, and a new wave or new measures could take the counts outside it. "
                    + $"For what-if questions use {new CommandMention("scenario")}."
            );
        }
    }

    private static string Days(double days) => Words.Count(Math.Round(days, 1), "day");
}
