namespace Kermack.Forecasting;

/// <summary>Measures how much a window's counts depend on the day of the week.</summary>
internal static class WeekdayScatter
{
    // The 90th percentile of the F distribution with 6 and many degrees of freedom is about this.
    private const double LeastRatio = 1.9;

    /// <summary>
    /// The standard deviation of the log weekday factors, by an analysis of variance; zero if there are none.
    /// </summary>
    public static double Of(RenewalWindow window)
    {
        double[] sums = new double[7],
            weights = new double[7];
        (double squares, int count) = (0, 0);
        for (int i = 0; i < window.Reports.Length; i++)
        {
            CountReport report = window.Reports[i];
            if (report.Days >= 7 || report.First < 3 || report.End > window.Days - 3)
                continue;
            // Small counts have little weight, since their scatter is mostly Poisson's.
            double level = window.Levels[i],
                weight = level / (level + 10),
                excess = Math.Clamp(Math.Log((report.Count + 0.5) / (level + 0.5)), -2, 2);
            sums[report.End % 7] += weight * excess;
            weights[report.End % 7] += weight;
            (squares, count) = (squares + weight * excess * excess, count + 1);
        }
        (double explained, double sum, double total) = (0, 0, 0);
        for (int day = 0; day < 7; day++)
        {
            explained += weights[day] > 0 ? sums[day] * sums[day] / weights[day] : 0;
            (sum, total) = (sum + sums[day], total + weights[day]);
        }
        double between = (explained - sum * sum / total) / 6,
            within = (squares - explained) / (count - 7);
        return count >= 12 && between > LeastRatio * within + 1e-6 ? Math.Sqrt(between * 7 / total) : 0;
    }
}
