namespace Kermack.Forecasting;

/// <summary>
/// Guesses that some of the last reports were unusually high or low for a while, as over a holiday or when a backlog
/// clears. Without them such a dip or bump could only be a sudden change in R.
/// </summary>
internal static class ReportingShocks
{
    // A shock lasts this many days at most, and ends this many days before the data do at most.
    private const int LongestDays = 8,
        OldestDays = 10;

    // A run of days is worth fitting if it stands out by this many standard errors.
    private const double LeastScore = 1.5;

    private static readonly int[] NoisyDays = [7, 14];

    /// <summary>The window's reports under each guess. The size of the shock is left to be fitted.</summary>
    public static List<CountReport[]> Of(RenewalWindow window, RenewalSettings settings)
    {
        CountReport[] reports = window.Reports;
        // Days are compared with the same weekday a week before, and longer reports with the one before.
        int period = Array.TrueForAll(reports, report => report.Days >= 7)
            ? 1
            : reports.Count(report => report.End > window.Days - 7);
        if (reports.Length < 2 * period + 2)
            return [];
        double[] changes = Changes(reports, period);

        List<CountReport[]> guesses = [];
        Run? ongoing = Likeliest(window, changes, period, reports.Length, reports.Length),
            past = Likeliest(
                window,
                changes,
                period,
                Array.FindIndex(reports, report => report.End >= window.Days - OldestDays) + 1,
                reports.Length - 1
            );
        foreach (Run run in new[] { ongoing, past }.OfType<Run>())
        {
            // The error is widened for a vast shock, which no holiday explains but a backlog may.
            double error = Math.Max(settings.ShockSpread, Math.Abs(run.Size) / 1.5);
            guesses.Add([
                .. reports.Select(
                    (report, i) => i >= run.First && i < run.End ? report with { CompletenessError = error } : report
                ),
            ]);
        }
        // A long holiday lowers some days and raises others, so everything from its start on may just be noisy.
        foreach (int days in guesses.Count > 0 && period > 1 ? NoisyDays : [])
            guesses.Add(
                Array.ConvertAll(reports, report =>
                    report.End > window.Days - days ? report with { ExtraNoise = settings.HolidayNoise } : report
                )
            );
        return guesses;
    }

    // These are the changes in the log count over a period, less their usual value in the periods before.
    private static double[] Changes(CountReport[] reports, int period)
    {
        double Rate(int i) => Math.Log((reports[i].Count + 1) / reports[i].Days);
        double[] changes = new double[reports.Length],
            surprises = new double[reports.Length];
        for (int i = period; i < reports.Length; i++)
            changes[i] = Rate(i) - Rate(i - period);
        for (int i = period + 1; i < reports.Length; i++)
        {
            double[] before = changes[Math.Max(period, i - 3 * period)..Math.Max(period + 1, i - period + 1)];
            Array.Sort(before);
            surprises[i] = changes[i] - before[before.Length / 2];
        }
        return surprises;
    }

    private static Run? Likeliest(RenewalWindow window, double[] changes, int period, int firstEnd, int lastEnd)
    {
        // The median size of a normal error is 0.675 of its standard deviation.
        double[] sizes = Array.ConvertAll(changes[(period + 1)..], Math.Abs);
        Array.Sort(sizes);
        double noise = Math.Max(0.02, sizes[sizes.Length / 2] / 0.675);
        (Run? best, double highest) = (null, LeastScore);
        for (int end = firstEnd; end <= lastEnd; end++)
        {
            double sum = 0;
            for (int first = end - 1; first > period; first--)
            {
                if (first < end - 1 && window.Reports[end - 1].End - window.Reports[first].First > LongestDays)
                    break;
                sum += changes[first];
                if (Math.Abs(sum) / (noise * Math.Sqrt(end - first)) is var score && score > highest)
                    (best, highest) = (new Run(first, end, sum / (end - first)), score);
            }
        }
        return best;
    }

    /// <param name="Size">The mean change in the log count.</param>
    private sealed record Run(int First, int End, double Size);
}
