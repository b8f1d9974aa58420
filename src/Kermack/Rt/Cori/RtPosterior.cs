using MathNet.Numerics;

namespace Kermack.Forecasting;

/// <summary>The distribution of one window's R: a gamma, or an even mixture of one for each serial interval.</summary>
internal static class RtPosterior
{
    // From this shape on, Wilson and Hilferty's cube root is normal to within 1e-4 in probability.
    private const double NearlyNormal = 50;

    public static Estimate Of(double shape, double[] rates, double level)
    {
        double Quantile(double p)
        {
            double unscaled = GammaQuantile(shape, p);
            double low = unscaled / rates.Max(),
                high = unscaled / rates.Min();
            while (high > (1 + 1e-5) * low)
            {
                double middle = Math.Sqrt(low * high);
                (low, high) =
                    rates.Average(rate => GammaCdf(shape, middle * rate)) < p ? (middle, high) : (low, middle);
            }
            return low;
        }

        return new(rates.Average(rate => shape / rate), Quantile((1 - level) / 2), Quantile((1 + level) / 2));
    }

    // For large shapes Wilson and Hilferty's cube is good to 1e-7, and needs no iteration.
    private static double GammaQuantile(double shape, double p) =>
        shape < 1e4
            ? SpecialFunctions.GammaLowerRegularizedInv(shape, p)
            : shape
                * Math.Pow(1 - 1 / (9 * shape) + Math.Sqrt(2 / (9 * shape)) * SpecialFunctions.ErfInv(2 * p - 1), 3);

    private static double GammaCdf(double shape, double x) =>
        shape < NearlyNormal
            ? SpecialFunctions.GammaLowerRegularized(shape, x)
            : SpecialFunctions.Erfc((1 - 1 / (9 * shape) - Math.Cbrt(x / shape)) * Math.Sqrt(4.5 * shape)) / 2;
}
