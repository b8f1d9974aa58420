using MathNet.Numerics.Distributions;

namespace Kermack.Tools.Forecasts;

/// <summary>The random draws that simulated surveillance data need.</summary>
internal static class Draws
{
    // Looking a deviate up is several times as fast as drawing it.
    private static readonly double[] Deviates =
    [
        .. Enumerable.Range(0, 4096).Select(i => Normal.InvCDF(0, 1, (i + 0.5) / 4096)),
    ];

    public static double Between(this Random random, double low, double high) =>
        low + (high - low) * random.NextDouble();

    /// <summary>A number whose logarithm is uniform.</summary>
    public static double Scale(this Random random, double low, double high) =>
        low * Math.Pow(high / low, random.NextDouble());

    public static bool Chance(this Random random, double chance) => random.NextDouble() < chance;

    public static double Gauss(this Random random) => Deviates[random.Next(Deviates.Length)];

    /// <summary>A normal draw that is now and then three times as wide, as real errors are.</summary>
    public static double Heavy(this Random random) => random.Gauss() * (random.Chance(0.05) ? 2.5 : 0.9);

    /// <summary>A Poisson count, taken to be normal where that is close.</summary>
    public static double Count(this Random random, double mean) =>
        !(mean > 0) ? mean * 0
        : mean < 25 ? Poisson.Sample(random, mean)
        : Math.Max(0, Math.Round(mean + Math.Sqrt(mean) * random.Gauss()));

    /// <summary>An autoregressive series with this standard deviation, which forgets over so many steps.</summary>
    public static double[] Wander(this Random random, int steps, double sd, double memory)
    {
        var values = new double[steps];
        double kept = Math.Exp(-1 / memory),
            shock = sd * Math.Sqrt(1 - kept * kept),
            value = sd * random.Gauss();
        for (int t = 0; t < steps; t++)
            values[t] = value = kept * value + shock * random.Heavy();
        return values;
    }
}
