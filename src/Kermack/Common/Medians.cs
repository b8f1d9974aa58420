namespace Kermack;

internal static class Medians
{
    /// <summary>
    /// The middle value, or the lower of the two, so that it is one of the values. NaN if there are none.
    /// </summary>
    public static double Lower(List<double> values)
    {
        double[] sorted = values.ToArray();
        // The steps of a regular series are all alike, and sorting doubles costs start-up time.
        int ordered = 1;
        while (ordered < sorted.Length && sorted[ordered] >= sorted[ordered - 1])
            ordered++;
        if (ordered < sorted.Length)
            Array.Sort(sorted);
        return sorted.Length == 0 ? double.NaN : sorted[(sorted.Length - 1) / 2];
    }
}
