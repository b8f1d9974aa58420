using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Kermack.Solvers;
using MathNet.Numerics;

namespace Kermack.Fitting;

/// <summary>
/// Poisson counts whose mean is itself gamma distributed. The noise level is the dispersion k: variance = mean + mean²
/// / k.
/// </summary>
internal sealed class NegativeBinomial : Poisson
{
    public const double LeastDispersion = 1e-3;

    /// <summary>A dispersion that is as good as Poisson. Beyond it the log-gamma terms lose their digits.</summary>
    public const double MostDispersion = 1e6;

    public override bool HasNoiseLevel => true;

    public override double Misfit(double observed, double mean, double noise) =>
        LogRatio(observed, Usable(mean)) - LogRatio(observed + noise, Usable(mean) + noise);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Vector512<double> Misfit(double observed, Vector512<double> mean, double noise)
    {
        mean = LaneMath.Max(mean, LaneMath.All(LeastMean));
        return LogRatio(observed, mean) - LogRatio(observed + noise, mean + LaneMath.All(noise));
    }

    public override double Constant(double observed, double noise) => Constant([observed], [1], noise);

    // The large terms of the three log-gamma functions cancel, which leaves their remainders and one logarithm.
    public override double Constant(ReadOnlySpan<double> observed, ReadOnlySpan<double> weights, double noise)
    {
        double ofNoise = StirlingRemainder(noise),
            sum = 0;
        for (int i = 0; i < observed.Length; i++)
        {
            double y = observed[i];
            if (y != 0)
                sum +=
                    weights[i]
                    * (
                        ofNoise
                        + StirlingRemainder(y)
                        - StirlingRemainder(y + noise)
                        + 0.5 * Math.Log(2 * Math.PI * y * (1 + y / noise))
                    );
        }
        return sum;
    }

    public override double Variance(double mean, double noise) => Usable(mean) * (1 + Usable(mean) / noise);

    public override double FirstNoise(ReadOnlySpan<double> observed) => 3;

    // One over the root of k is half-normal with scale 1. Beyond e^20 the log-gamma terms have no digits left.
    public override double NoiseLogPrior(double logLevel) =>
        logLevel > 20 ? double.NegativeInfinity : -(0.5 * Math.Exp(-logLevel) + 0.5 * logLevel);

    // This is Newton's method on log k, kept within a bracket.
    public override double FitNoise(
        ReadOnlySpan<double> observed,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> means,
        double noise,
        double leverage
    )
    {
        double least = Math.Log(LeastDispersion),
            most = Math.Log(MostDispersion),
            at = Math.Log(noise);
        (double below, double above) = (double.NegativeInfinity, double.PositiveInfinity);
        for (int iteration = 0; iteration < 60; iteration++)
        {
            (double derivative, double curvature) = InLogDispersion(observed, weights, means, Math.Exp(at), leverage);
            (below, above) = derivative < 0 ? (at, above) : (below, at);
            double downhill = derivative < 0 ? 3 : -3,
                next = at + (curvature > 0 ? Math.Clamp(-derivative / curvature, -3, 3) : downhill);
            next = Math.Clamp(next >= below && next <= above ? next : (below + above) / 2, least, most);
            if (!(Math.Abs(next - at) > 1e-5))
                return double.IsNaN(next) ? noise
                    : next == most ? MostDispersion
                    : Math.Exp(next);
            at = next;
        }
        return Math.Exp(at);
    }

    public override double DispersionInformation(
        ReadOnlySpan<double> observed,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> means,
        double noise,
        double leverage
    ) => InLogDispersion(observed, weights, means, noise, leverage).Curvature;

    public override double Draw(double mean, double noise, RandomStream random) =>
        base.Draw(MathNet.Numerics.Distributions.Gamma.Sample(random, noise, noise / Usable(mean)), noise, random);

    /// <summary>
    /// The first two derivatives of the negative log-likelihood in log k. Leverage adds the Cox-Reid adjustment,
    /// without which a flexible curve would hide noise.
    /// </summary>
    private static (double Derivative, double Curvature) InLogDispersion(
        ReadOnlySpan<double> observed,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> means,
        double k,
        double leverage
    )
    {
        (double first, double second) = (0, 0);
        (double digammaOfK, double trigammaOfK) = Polygamma(k);
        for (int i = 0; i < observed.Length; i++)
        {
            double y = observed[i],
                mean = Usable(means[i]),
                sum = mean + k;
            (double digamma, double trigamma) = Polygamma(y + k);
            first +=
                weights[i]
                * (digammaOfK - digamma + Math.Log(sum / k) + (y - mean) / sum + leverage * mean / (2 * k * sum));
            second +=
                weights[i]
                * (
                    trigammaOfK
                    - trigamma
                    - mean / (k * sum)
                    - (y - mean) / (sum * sum)
                    - leverage * mean * (sum + k) / (2 * k * k * sum * sum)
                );
        }
        return (k * first, k * first + k * k * second);
    }

    // This is what Stirling's formula leaves of log Γ(x). From 10 on, its series is good to 2e-14.
    private static double StirlingRemainder(double x)
    {
        if (x < 10)
            return SpecialFunctions.GammaLn(x) - (x - 0.5) * Math.Log(x) + x - Constants.LogSqrt2Pi;
        double r = 1 / x,
            s = r * r;
        return r * (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680 - s * (1.0 / 1188)))));
    }

    // Math.NET has no trigamma. Recurrence up to 10, then the asymptotic series.
    private static (double Digamma, double Trigamma) Polygamma(double x)
    {
        (double digamma, double trigamma) = (0, 0);
        for (; x < 10; x++)
            (digamma, trigamma) = (digamma - 1 / x, trigamma + 1 / (x * x));
        double r = 1 / x,
            s = r * r;
        return (
            digamma + Math.Log(x) - r / 2 - s * (1.0 / 12 - s * (1.0 / 120 - s * (1.0 / 252 - s / 240))),
            trigamma + r + s / 2 + r * s * (1.0 / 6 - s * (1.0 / 30 - s * (1.0 / 42 - s / 30)))
        );
    }
}
