namespace Kermack.Data;

/// <summary>Sums of counts over other intervals than their own.</summary>
internal static class NewCountSums
{
    private const double SameDay = 1e-6;

    /// <summary>
    /// Sums over the <paramref name="count"/> intervals of equal length that end at <paramref name="end"/>.
    /// </summary>
    /// <param name="leastShare">
    /// The share of an interval that counts must cover. Below it the sum is NaN; otherwise the sum is scaled up to the
    /// whole interval.
    /// </param>
    public static double[] Bin(IReadOnlyList<NewCount> counts, double end, double days, int count, double leastShare)
    {
        double[] sums = new double[count],
            covered = new double[count];
        double start = end - count * days;
        for (int i = counts.Count - 1; i >= 0 && counts[i].End > start; i--)
        {
            NewCount one = counts[i];
            if (one.Value < 0 || one.Adjustment == Adjustment.Correction)
                continue;
            for (int k = (int)Math.Max(0, (one.Start - start) / days); k < count && start + k * days < one.End; k++)
            {
                double overlap = Math.Min(one.End, start + (k + 1) * days) - Math.Max(one.Start, start + k * days);
                if (overlap > SameDay)
                    (sums[k], covered[k]) = (sums[k] + one.Value * (overlap / one.Days), covered[k] + overlap);
            }
        }
        for (int k = 0; k < count; k++)
            sums[k] =
                covered[k] > 0 && covered[k] >= leastShare * days - SameDay
                    ? sums[k] * (days / covered[k])
                    : double.NaN;
        return sums;
    }

    /// <summary>
    /// The amount after <paramref name="start"/> up to <paramref name="end"/>, with a share of any interval that lies
    /// across an edge. Null if part of the time has no value, or if a correction makes the sum negative.
    /// </summary>
    public static double? Within(IReadOnlyList<NewCount> counts, double start, double end)
    {
        double sum = 0,
            covered = 0;
        for (int i = FirstEndingAfter(counts, start); i < counts.Count && counts[i].Start < end; i++)
        {
            double overlap = Math.Min(counts[i].End, end) - Math.Max(counts[i].Start, start);
            (sum, covered) = (sum + counts[i].Value * (overlap / counts[i].Days), covered + overlap);
        }
        return covered >= end - start - SameDay && sum >= 0 ? sum : null;
    }

    /// <summary>The index of the first count that ends after a day, or the number of counts.</summary>
    public static int FirstEndingAfter(IReadOnlyList<NewCount> counts, double day)
    {
        int low = 0,
            high = counts.Count;
        while (low < high)
            (low, high) =
                (low + high) / 2 is var middle && counts[middle].End > day ? (low, middle) : (middle + 1, high);
        return low;
    }
}
