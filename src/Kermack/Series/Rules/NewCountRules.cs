namespace Kermack.Data;

/// <summary>Turns readings into new counts by arithmetic: their intervals, the differences of a total, and corrections.</summary>
internal static class NewCountRules
{
    public static List<NewCount> NewCounts(Reading[] readings, SeriesBasis basis, RuleLog log)
    {
        NewCount[] intervals = ReportingIntervals.Of(readings, basis, log);
        if (basis.Kind == SeriesKind.Prevalence)
            return [];
        List<NewCount> counts =
            basis.Kind == SeriesKind.Cumulative ? RunningTotals.Differences(intervals, basis, log) : [.. intervals];
        Corrections.Apply(counts, basis, log);
        return counts;
    }

    /// <summary>
    /// Levels as amounts per usual step, as if each had held throughout its interval. That of the number ill reaches back
    /// to the reading before.
    /// </summary>
    public static NewCount[] Levels(
        Reading[] readings,
        IEnumerable<NewCount> counts,
        SeriesKind kind,
        double cadenceDays
    )
    {
        if (kind == SeriesKind.Prevalence)
            counts = readings.Select(
                (reading, i) =>
                    new NewCount(
                        reading.Day,
                        i == 0 ? reading.Day - cadenceDays : readings[i - 1].Day,
                        reading.Day,
                        reading.Value
                    )
            );
        return [.. counts.Select(count => count with { Value = count.Value * (count.Days / cadenceDays) })];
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
