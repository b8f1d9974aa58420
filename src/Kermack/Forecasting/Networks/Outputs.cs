using MathNet.Numerics.Distributions;

namespace Kermack.Forecasting;

/// <summary>
/// What a network's outputs mean. At each of a few horizons, they give quantiles of the change in log(total + 1). The
/// median is a weighted sum of the terms of <see cref="Predictors.WriteTerms"/>, so that a trend or an earlier year
/// can be followed exactly. The other quantiles lie at positive gaps from it, so they never cross.
/// </summary>
internal static class Outputs
{
    public const int Terms = 12,
        Middle = 4,
        PerHorizon = Terms + 2 * Middle;

    /// <summary>
    /// In periods. A half is the period centred on the end of the data, which gives the present rate.
    /// </summary>
    public static readonly double[] Horizons = [0.5, 1, 2, 3, 4, 6, 9, 13, 26];

    public static readonly double[] Levels = [0.01, 0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95, 0.99];

    /// <summary>The standard normal deviates of the <see cref="Levels"/>.</summary>
    public static readonly double[] Deviates = Array.ConvertAll(Levels, level => Normal.InvCDF(0, 1, level));

    /// <summary>
    /// The total at any level, from those at the <see cref="Levels"/>. Between them, log(total + 1) is normal.
    /// </summary>
    public static double Between(double[] totals, double level)
    {
        (int below, double share) = Sample.Locate(Deviates, Normal.InvCDF(0, 1, level));
        return Math.Max(0, (totals[below] + 1) * Math.Pow((totals[below + 1] + 1) / (totals[below] + 1), share) - 1);
    }

    /// <summary>Turns the outputs of one horizon into a quantile for each of the <see cref="Levels"/>.</summary>
    public static void ToQuantiles(ReadOnlySpan<float> outputs, ReadOnlySpan<float> terms, Span<double> quantiles)
    {
        quantiles[Middle] = 0;
        for (int j = 0; j < Terms; j++)
            quantiles[Middle] += outputs[j] * terms[j];
        for (int k = 1; k <= Middle; k++)
        {
            quantiles[Middle + k] = quantiles[Middle + k - 1] + Gap(outputs[Terms + k - 1]);
            quantiles[Middle - k] = quantiles[Middle - k + 1] - Gap(outputs[Terms + Middle + k - 1]);
        }
    }

    private static float Gap(float output) => 0.15f * MathF.Exp(Math.Min(output, 3));
}
