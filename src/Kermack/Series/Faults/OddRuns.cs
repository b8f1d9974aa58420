namespace Kermack.Data;

/// <summary>Some recent reports that were all unusually high or low.</summary>
/// <param name="Start">The time at which the first begins.</param>
/// <param name="Size">The mean change in the log count.</param>
internal sealed record OddRun(double Start, double End, double Size);

/// <summary>
/// Finds the runs among the last reports that break most from those before them, as over a holiday or while a backlog
/// clears. Only a model of transmission can say whether R changed instead, so they are marked for it to weigh.
/// </summary>
internal static class OddRuns
{
    // A run lasts this many days at most, and ends this many days before the data do at most.
    private const int LongestDays = 8,
        OldestDays = 10;

    // The noise is measured over this many reports.
    private const int MostReports = 100;

    // A run that stands out by fewer standard errors would get no weight, so it is not worth fitting.
    private const double LeastScore = 1.5;

    /// <summary>The likeliest run that goes on to the last report, and the likeliest that ended before it.</summary>
    public static OddRun[] Of(IEnumerable<NewCount> trusted, double casesPerUnit)
    {
        NewCount[] counts = [.. trusted.TakeLast(MostReports)];
        // Days are compared with the same weekday a week before, and longer reports with the one before.
        int period = counts.Count(count => count.End > counts[^1].End - 7);
        if (counts.Length < 2 * period + 2)
            return [];
        double[] surprises = Surprises(counts, period, casesPerUnit);
        // The median size of a normal error is 0.675 of its standard deviation.
        double[] sizes = Array.ConvertAll(surprises[(period + 1)..], Math.Abs);
        Array.Sort(sizes);
        double noise = Math.Max(0.02, sizes[sizes.Length / 2] / 0.675);
        int oldest = Array.FindIndex(counts, count => count.End >= counts[^1].End - OldestDays);
        OddRun?[] runs =
        [
            Likeliest(counts, surprises, noise, period, counts.Length, counts.Length),
            Likeliest(counts, surprises, noise, period, oldest + 1, counts.Length - 1),
        ];
        return [.. runs.OfType<OddRun>()];
    }

    // These are the changes in the log count over a period, less their usual value in the periods before.
    private static double[] Surprises(NewCount[] counts, int period, double casesPerUnit)
    {
        double Rate(int i) => Math.Log((counts[i].Value * casesPerUnit + 1) / counts[i].Days);
        double[] changes = new double[counts.Length],
            surprises = new double[counts.Length];
        for (int i = period; i < counts.Length; i++)
            changes[i] = Rate(i) - Rate(i - period);
        for (int i = period + 1; i < counts.Length; i++)
        {
            double[] before = changes[Math.Max(period, i - 3 * period)..Math.Max(period + 1, i - period + 1)];
            Array.Sort(before);
            surprises[i] = changes[i] - before[before.Length / 2];
        }
        return surprises;
    }

    private static OddRun? Likeliest(
        NewCount[] counts,
        double[] surprises,
        double noise,
        int period,
        int firstEnd,
        int lastEnd
    )
    {
        (OddRun? best, double highest) = (null, LeastScore);
        for (int end = firstEnd; end <= lastEnd; end++)
        {
            double sum = 0;
            for (int first = end - 1; first > period; first--)
            {
                if (first < end - 1 && counts[end - 1].End - counts[first].Start > LongestDays)
                    break;
                sum += surprises[first];
                if (Math.Abs(sum) / (noise * Math.Sqrt(end - first)) is var score && score > highest)
                    (best, highest) = (
                        new OddRun(counts[first].Start, counts[end - 1].End, sum / (end - first)),
                        score
                    );
            }
        }
        return best;
    }
}
