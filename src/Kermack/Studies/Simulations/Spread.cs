using Kermack.Fitting;

namespace Kermack.Studies;

/// <summary>Sums up many runs or draws as a value and an interval.</summary>
internal static class Spread
{
    /// <summary>The median and the central share of the values, which are sorted in place.</summary>
    public static Estimate Of(double[] values, double level)
    {
        (double? lower, double? upper) = Percentiles.Ends(values, level);
        return new Estimate((values[(values.Length - 1) / 2] + values[values.Length / 2]) / 2, lower, upper);
    }

    /// <summary>A share with its Wilson score interval, which keeps a width where the count is none or all.</summary>
    public static Estimate OfShare(int count, int total, double level)
    {
        double z = Wald.CriticalValue(level),
            share = (double)count / total;
        double centre = (count + z * z / 2) / (total + z * z),
            half = z * Math.Sqrt(count * (1 - share) + z * z / 4) / (total + z * z);
        return new Estimate(share, count == 0 ? 0 : centre - half, count == total ? 1 : centre + half);
    }
}
