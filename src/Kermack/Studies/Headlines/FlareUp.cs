using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Studies;

/// <summary>Recent cases that follow a silence too long for the cases before it to have caused them.</summary>
/// <param name="First">The first report after the silence.</param>
/// <param name="SilentFrom">The time at which the last report with a case before it ends.</param>
/// <param name="SilentDays">The days between them that were reported to have no case.</param>
/// <param name="Age">The time since the silence, as a multiple of what a trend needs.</param>
internal sealed record FlareUp(QuotedCount First, double SilentFrom, double SilentDays, double Age)
{
    // A trend needs more than this many generations, and more than this many reports.
    private const double LeastGenerations = 2,
        LeastReports = 3;

    // At a greater age the silence no longer bears on the trend.
    private const double Oldest = 3;

    /// <param name="wait">The longest silence that is no break in the chain of cases.</param>
    /// <returns>Null if the counts have no recent flare-up.</returns>
    public static FlareUp? Of(CaseSeries series, IReadOnlyList<NewCount> reports, double generationDays, double wait)
    {
        // Known imports explain new cases.
        if (series.Imported is not null)
            return null;
        bool isLevel = series.Kind == SeriesKind.Prevalence;
        double needed = Math.Max(LeastGenerations * generationDays, LeastReports * series.CadenceDays),
            silence = 0;
        NewCount? later = null;
        foreach (NewCount report in reports.Reverse())
        {
            if (report.Value == 0)
                silence += isLevel ? series.CadenceDays : report.Days;
            else if (later is { } first && silence > wait)
            {
                double age = (reports[^1].End - first.Start) / needed;
                QuotedCount quoted = new(first.Value, first.Day, first.Days);
                return age <= Oldest ? new(quoted, report.End, silence, age) : null;
            }
            else
                (later, silence) = (report, 0);
        }
        return null;
    }

    /// <summary>Whether it is too young for a trend, or the estimate still rests on its rise from nothing.</summary>
    public bool IsTooEarly(RenewalEstimate estimate) =>
        Age <= 1
        || estimate.GrowthRate(estimate.Latest.LogR, level: 0.95).Upper * 7 > Math.Log(1 + HeadlineWords.LargestChange);
}
