using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>
/// The equal periods into which the past is summed, counted back from the last count. They are weeks where the data
/// allow, since a week's total has no weekday pattern and less noise.
/// </summary>
internal sealed record Periods(double End, double Days, int Count)
{
    public const double YearDays = 365.25;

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
            IReadOnlyList<NewCount> counts = Counts.Cleaned(one);
            (start, end) = (Math.Min(start, counts[0].Start), Math.Max(end, counts[^1].End));
            int first = 0;
            while (first < counts.Count && counts[first].Value <= 0)
                first++;
            firstCase = Math.Min(firstCase, counts[first % counts.Count].Start);
        }
        double span = end - firstCase;
        double days =
            stepDays >= 5 ? stepDays
            : span >= FewestDaysForWeeks ? 7
            : stepDays * Math.Max(1, Math.Floor(span / PeriodsInShortSeries / stepDays));
        return new Periods(end, days, (int)Math.Clamp(Math.Ceiling((end - start) / days - 1e-9), 1, MostPeriods));
    }

    /// <summary>
    /// How far ahead the middle of a step lies: 0 is the middle of the last period, 1 that of the next.
    /// </summary>
    public double Ahead(Step step) => Math.Round(((step.Start + step.End) / 2 - End) / Days + 0.5, 9);

    /// <summary>Sums a series over the periods. One of which less than half has a value gets none.</summary>
    public PeriodCounts Sum(CaseSeries series, CaseSeries? lead = null)
    {
        int steps = (int)Math.Round(Days / series.CadenceDays);
        double[] Totals(CaseSeries one, double days, int count) =>
            Counts.Bin(Counts.Cleaned(one), End, days, count, leastShare: 0.5);
        double[] parts = steps > 1 ? Totals(series, Days / steps, steps * Count) : [];
        double[] Ends(double share)
        {
            var sums = new double[Count];
            for (int t = 0; t < Count; t++)
            {
                for (int back = 1; back <= PeriodCounts.StepsAtEnd(share, steps); back++)
                    sums[t] += parts[(t + 1) * steps - back];
            }
            return sums;
        }

        return new PeriodCounts(Totals(series, Days, Count))
        {
            IsCounted = Counts.AreWhole(series),
            Population = series.Population ?? double.NaN,
            Lead = lead is null ? null : Totals(lead, Days, Count),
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
