namespace Kermack.Data;

/// <summary>Adds series day by day.</summary>
internal static class RawSeriesSum
{
    /// <param name="cumulative">
    /// Whether the series are running totals, which hold their last value through days on which they have none.
    /// </param>
    /// <param name="partial">Receives the days on which a series that should have a new count has none.</param>
    public static RawSeries Of(List<RawSeries> series, bool cumulative, List<double>? partial = null)
    {
        double[] days = Days(series);
        var sums = new Point[days.Length];
        var lacking = new bool[days.Length];
        // Running totals are summed through their changes, which takes one step for each value.
        var changes = new double[days.Length];
        for (int i = 0; i < days.Length; i++)
            sums[i] = new Point(days[i], double.NaN, 0);
        foreach (RawSeries raw in series)
        {
            double last = 0;
            foreach (Point point in raw.Points)
            {
                int at = Array.BinarySearch(days, point.Day);
                if (double.IsNaN(point.Value))
                    continue;
                sums[at] = point with { Value = point.Value + (double.IsNaN(sums[at].Value) ? 0 : sums[at].Value) };
                (changes[at], last) = (changes[at] + point.Value - last, point.Value);
            }
            if (!cumulative && partial is not null)
                MarkGaps(raw, days, lacking);
        }
        double total = 0;
        for (int i = 0; i < days.Length; i++)
        {
            total += changes[i];
            if (cumulative && !double.IsNaN(sums[i].Value))
                sums[i] = sums[i] with { Value = total };
            if (lacking[i] && !double.IsNaN(sums[i].Value))
                partial?.Add(days[i]);
        }
        return new RawSeries(series[0].Labels, sums, Populations.Sum(series))
        {
            Revisions = RawSeries.AllRevisions(series),
        };
    }

    private static double[] Days(List<RawSeries> series)
    {
        var days = new HashSet<double>();
        foreach (RawSeries raw in series)
        {
            foreach (Point point in raw.Points)
                days.Add(point.Day);
        }
        double[] sorted = [.. days];
        Array.Sort(sorted);
        return sorted;
    }

    // Many files leave out rows of zeros, so an absent row is a gap only in a series that nearly always has one.
    private static void MarkGaps(RawSeries raw, double[] days, bool[] lacking)
    {
        Reading[] readings = raw.Readings();
        if (readings.Length == 0)
            return;
        int first = Array.BinarySearch(days, readings[0].Day),
            next = 0;
        foreach (Point point in raw.Points)
            lacking[Array.BinarySearch(days, point.Day)] |= double.IsNaN(point.Value) && point.Day > readings[0].Day;
        if (readings.Length < 0.8 * (days.Length - first) || Array.Exists(readings, reading => reading.Value == 1))
            return;
        for (int i = first; i < days.Length; i++)
        {
            if (next < readings.Length && readings[next].Day == days[i])
                next++;
            else
                lacking[i] = true;
        }
    }
}
