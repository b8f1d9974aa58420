namespace Kermack.Fitting;

/// <summary>Order statistics of a sample in which NaN marks a draw that has no value.</summary>
internal static class Percentiles
{
    /// <summary>The central interval, which has no ends if much of the sample has no value. Sorts the sample.</summary>
    public static (double? Lower, double? Upper) Ends(double[] sample, double level)
    {
        Array.Sort(sample);
        int missing = Array.FindLastIndex(sample, double.IsNaN) + 1,
            count = sample.Length - missing;
        if (missing > sample.Length * (1 - level) / 2)
            return (null, null);

        // Quantiles are read at positions p (n + 1), so that they hold a new draw with the stated chance.
        double At(double chance)
        {
            double position = Math.Clamp(chance * (count + 1) - 1, 0, count - 1),
                share = position % 1;
            double below = sample[missing + (int)position];
            return share == 0 ? below : below + share * (sample[missing + (int)position + 1] - below);
        }

        return (At((1 - level) / 2), At((1 + level) / 2));
    }

    /// <summary>The median of those that have a value, or NaN if most have none. Sorts the sample.</summary>
    public static double Median(double[] sample)
    {
        Array.Sort(sample);
        int missing = Array.FindLastIndex(sample, double.IsNaN) + 1;
        return 2 * missing > sample.Length ? double.NaN : sample[(missing + sample.Length) / 2];
    }

    /// <summary>So many of the samples, evenly spaced; some repeat if there are too few.</summary>
    public static double[][] Evenly(IReadOnlyList<double[]> samples, int count) =>
        [.. Enumerable.Range(0, count).Select(i => samples[(int)((long)i * samples.Count / count)])];
}
