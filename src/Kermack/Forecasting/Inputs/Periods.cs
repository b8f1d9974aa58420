using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>
/// The equal periods into which the past is summed, counted back from the last count. They are weeks where the data
/// allow, since a week's total has no weekday pattern and less noise.
/// </summary>
internal sealed record Periods(double End, double Days, int Count)
{
    public const double YearDays = 365.25;

    // Steps of at least so many days are periods as they stand.
    private const int WeekOrMore = 5;

    private const int FewestDaysForWeeks = 35,
        PeriodsInShortSeries = 6,
        MostPeriods = 2000;

    public static Periods Of(IReadOnlyList<CaseSeries> series, double stepDays)
    {
        double start = double.PositiveInfinity,
            firstCase = start,
            end = -start;
        foreach (CaseSeries one in series)
        {
            // Weeks of days are counted back from the last day that is there. A longer step that is doubted stays a
            // period, whose trust then fades with no jump.
            NewCount[] counts =
            [
                .. one.Judged.Marks.Where(mark => stepDays >= WeekOrMore || !mark.IsMissing).Select(mark => mark.Count),
            ];
            (start, end) = (Math.Min(start, counts[0].Start), Math.Max(end, counts[^1].End));
            firstCase = Math.Min(firstCase, counts.FirstOrDefault(count => count.Value > 0, counts[0]).Start);
        }
        double span = end - firstCase;
        double days =
            stepDays >= WeekOrMore ? stepDays
            : span >= FewestDaysForWeeks ? 7
            : stepDays * Math.Max(1, Math.Floor(span / PeriodsInShortSeries / stepDays));
        return new Periods(end, days, (int)Math.Clamp(Math.Ceiling((end - start) / days - 1e-9), 1, MostPeriods));
    }

    /// <summary>
    /// How far ahead the middle of a step lies: 0 is the middle of the last period, 1 that of the next.
    /// </summary>
    public double Ahead(Step step) => Math.Round(((step.Start + step.End) / 2 - End) / Days + 0.5, 9);

    /// <summary>Sums a series over the periods. One of which less than half has a value gets none.</summary>
    public DoubtedTotals Totals(CaseSeries series) =>
        DoubtedTotals.Of(series.Judged.Marks, End, Days, Count, (int)Math.Round(Days / series.CadenceDays));

    /// <summary>The <see cref="Totals"/>, with all else that the ensemble knows of the series.</summary>
    public PeriodCounts Sum(CaseSeries series, CaseSeries? lead = null)
    {
        int steps = (int)Math.Round(Days / series.CadenceDays);
        DoubtedTotals totals = Totals(series),
            parts = steps > 1 ? DoubtedTotals.Of(series.Judged.Marks, End, Days / steps, steps * Count, 1) : totals;
        double[] Ends(double share)
        {
            var sums = new double[Count];
            for (int t = 0; t < Count; t++)
            {
                for (int part = (t + 1) * steps - PeriodCounts.StepsAtEnd(share, steps); part < (t + 1) * steps; part++)
                    sums[t] += double.Lerp(totals.Values[t] / steps, parts.Values[part], parts.Trust(part));
            }
            return sums;
        }

        return new PeriodCounts(totals)
        {
            IsCounted = series.IsWhole,
            Population = series.Population ?? double.NaN,
            Lead = lead is null ? null : Totals(lead),
            IsLeadCounted = lead?.IsWhole ?? true,
            Steps = steps,
            Ends = steps > 1 ? Array.ConvertAll(PeriodCounts.EndShares, Ends) : null,
            NowcastError = series.HasReportDates ? NowcastSeries.LogError(series, Days) : null,
        };
    }

    /// <summary>
    /// Sums related series, as they were known at the end of these periods, over as many as they need.
    /// </summary>
    public PeriodCounts[] Related(IReadOnlyList<CaseSeries> related)
    {
        CaseSeries[] known = [.. related.Select(one => one.WhenNewest(End)).OfType<CaseSeries>()];
        if (known.Length == 0)
            return [];
        double first = known.Min(one => one.Readings[0].Day);
        Periods longer = this with { Count = (int)Math.Clamp((End - first) / Days + 1, Count, MostPeriods) };
        return Array.FindAll(Array.ConvertAll(known, one => longer.Sum(one)), one => one.HasCounts);
    }
}
