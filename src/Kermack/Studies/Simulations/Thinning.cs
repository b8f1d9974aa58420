namespace Kermack.Studies;

/// <summary>Drops the output times that only a switch needed.</summary>
internal static class Thinning
{
    /// <summary>
    /// A value for each of the times, which are among the output times. A flow that a switch cut in two is added up
    /// again.
    /// </summary>
    public static double[] To(double[] times, double[] outputTimes, ReadOnlySpan<double> values, bool isFlow)
    {
        var kept = new double[times.Length];
        for (int timeIndex = 0, at = 0; timeIndex < outputTimes.Length; timeIndex++)
        {
            kept[at] = isFlow ? kept[at] + values[timeIndex] : values[timeIndex];
            at += outputTimes[timeIndex] == times[at] ? 1 : 0;
        }
        return kept;
    }
}
