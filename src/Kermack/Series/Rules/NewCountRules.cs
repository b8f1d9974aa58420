namespace Kermack.Data;

/// <summary>Turns readings into new counts, by applying the reporting rules in order.</summary>
internal static class NewCountRules
{
    public static List<NewCount> NewCounts(Reading[] readings, SeriesBasis basis, RuleLog log)
    {
        NewCount[] intervals = ReportingIntervals.Of(readings, basis, log);
        if (basis.Kind == SeriesKind.Prevalence)
            return [];
        List<NewCount> counts =
            basis.Kind == SeriesKind.Cumulative ? RunningTotals.Differences(intervals, basis, log) : [.. intervals];
        // Where each report is dated, a day with no report makes no false zero: its cases keep their own dates.
        if (basis is { AppliesReportingRules: true, ReportHistory: not { IsSnapshot: false } })
            counts = new FalseZeros(counts, basis, log).Resolve();
        Corrections.Apply(counts, basis, log);
        if (basis.AppliesReportingRules)
        {
            Backlogs.Share(counts, basis.Axis, log);
            if (!LastPeriod.DropIfIncomplete(counts, basis, log))
                UnfinishedDays.Check(counts, intervals[^1].End, basis, log);
        }
        return counts;
    }

    /// <summary>A count for each reading, by plain arithmetic and the rule on negatives.</summary>
    public static double[] Reported(Reading[] readings, SeriesBasis basis)
    {
        var counts = new List<NewCount>(readings.Length);
        for (int i = 0; i < readings.Length; i++)
        {
            double day = readings[i].Day;
            double before = i > 0 && basis.Kind == SeriesKind.Cumulative ? readings[i - 1].Value : 0;
            counts.Add(new NewCount(day, i > 0 ? readings[i - 1].Day : day - 1, day, readings[i].Value - before));
        }
        Corrections.Apply(counts, basis, new RuleLog());
        var values = new double[counts.Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = counts[i].Value;
        return values;
    }
}
