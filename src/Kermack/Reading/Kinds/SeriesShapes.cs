namespace Kermack.Data;

/// <summary>How a series moves, as far as that tells running totals from new counts.</summary>
internal enum Shape
{
    /// <summary>It rises and falls, or never moves.</summary>
    Varies,

    /// <summary>
    /// It grows, but for deep falls while it was still tiny: noise in new counts, or revisions of a total.
    /// </summary>
    GrowsAfterFalls,

    /// <summary>It grows, as both totals and new counts do before a peak.</summary>
    Grows,

    /// <summary>It slows down without falling, as only a total does.</summary>
    Accumulates,
}

/// <summary>Measures the rises and falls of a series.</summary>
internal static class SeriesShapes
{
    private const double FewCases = 2;

    // Falls that add up to less than this share of the last value may all be revisions.
    private const double SlightFalls = 0.02;

    // Once a total has reached a tenth of its height, a correction seldom takes 3% of it.
    private const double Established = 0.1,
        SlightCorrection = 0.03;

    // Half of the time, one period's new cases are within this factor of the last's.
    private const double SteadyRatio = 1.6;

    /// <param name="fallShare">The share of its changes that are falls.</param>
    /// <param name="holds">How often it repeats a value of ten or more.</param>
    public static Shape Of(Reading[] readings, out double fallShare, out int holds)
    {
        int count = readings.Length,
            rises = 0,
            falls = 0,
            deepFalls = 0,
            lastFalls = 0;
        double peak = 0,
            fallen = 0,
            highestFall = 0;
        holds = 0;
        for (int i = 1; i < count; i++)
        {
            (double before, double value) = (readings[i - 1].Value, readings[i].Value);
            rises += value > before ? 1 : 0;
            fallen += Math.Max(0, before - value);
            highestFall = value < (1 - SlightCorrection) * before ? Math.Max(highestFall, before) : highestFall;
            falls += value < before ? 1 : 0;
            holds += value == before && value >= 10 ? 1 : 0;
            deepFalls += value < 0.9 * before ? 1 : 0;
            lastFalls =
                value < before ? lastFalls + 1
                : value > before ? 0
                : lastFalls;
            // The lower of two neighbours is used, so that one mistyped value cannot set the peak.
            peak = Math.Max(peak, Math.Min(before, value));
        }
        fallShare = falls < 3 ? 0 : falls / Math.Max(1.0, rises + falls);
        double last = count > 0 ? readings[^1].Value : 0;
        // New counts of any size seldom repeat exactly, so a series that often does may have more corrections.
        double mostFalls = Math.Max(count >= 6 ? 1 : 0, (3 * holds > count ? 0.3 : 0.15) * (rises + falls));
        // Falls at the very end are the far side of a wave.
        if (rises <= falls || last < 0.9 * peak || (lastFalls >= 2 && last < 0.99 * peak && 3 * holds <= count))
            return Shape.Varies;
        bool slows = count >= 8 && Slows(readings);
        if (falls > mostFalls || deepFalls > (slows && count >= 12 ? Math.Max(1, count / 20) : 0))
            return fallen < SlightFalls * last ? Shape.GrowsAfterFalls : Shape.Varies;
        // In a short series, a marked fall late on is as likely to be noise in new counts.
        bool isSteady = falls == 0 || count >= 60 || (count >= 20 && highestFall < Established * last);
        return slows && isSteady && deepFalls <= 1 + count / 50 ? Shape.Accumulates : Shape.Grows;
    }

    /// <summary>
    /// Whether it never falls, and each rise is like the one before. The rises of a total are counts, which follow on
    /// from each other; those of new counts are differences of counts, which are mostly noise.
    /// </summary>
    public static bool RisesSteadily(Reading[] readings)
    {
        var ratios = new List<double>();
        for (int i = 1; i < readings.Length; i++)
        {
            double rise = readings[i].Value - readings[i - 1].Value;
            if (rise < 0)
                return false;
            // Rises of a case or two are alike whatever they are rises of.
            if (i > 1 && rise > FewCases)
                ratios.Add(Math.Abs(Math.Log((rise + 1) / (readings[i - 1].Value - readings[i - 2].Value + 1))));
        }
        return ratios.Count > 0 && Medians.Lower(ratios) < Math.Log(SteadyRatio);
    }

    /// <summary>Whether no rise is of more than a case or two, which is too little to show what kind it is.</summary>
    public static bool Creeps(Reading[] readings) =>
        readings.Zip(readings.Skip(1)).All(pair => pair.Second.Value - pair.First.Value <= FewCases);

    /// <summary>Whether its last quarter gained much less than an earlier one.</summary>
    public static bool GainsLess(Reading[] readings)
    {
        double Gain(int back) => QuartersBack(readings, back) - QuartersBack(readings, back + 1);
        return Gain(0) < 0.6 * Math.Max(Gain(1), Math.Max(Gain(2), Gain(3)));
    }

    // A long series also slows if its last quarter grew by a much smaller factor than an earlier one.
    private static bool Slows(Reading[] readings)
    {
        double Growth(int back) =>
            Math.Log((QuartersBack(readings, back) + 1) / (QuartersBack(readings, back + 1) + 1));
        return GainsLess(readings) || (readings.Length >= 28 && Growth(0) < 0.6 * Growth(2)) || readings.Length >= 60;
    }

    private static double QuartersBack(Reading[] readings, int back) =>
        readings[Math.Max(0, readings.Length - 1 - back * Math.Max(1, (readings.Length - 1) / 4))].Value;
}
