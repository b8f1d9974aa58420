using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Kermack.Solvers;
using MathNet.Numerics;

namespace Kermack.Fitting;

/// <summary>
/// Counts whose variance is their mean. They need not be whole, as corrections may have been spread over them.
/// </summary>
internal class Poisson : ObservationModel
{
    /// <summary>
    /// The solver's own noise lies below this, and a mean of zero would make every candidate equally impossible.
    /// </summary>
    public const double LeastMean = 1e-12;

    public override bool HasNoiseLevel => false;

    public override ObservationModel Per(double casesPerUnit) =>
        casesPerUnit == 1 ? this : new ScaledCounts(this, casesPerUnit);

    public override double Misfit(double observed, double mean, double noise) =>
        LogRatio(observed, Usable(mean)) + Usable(mean) - observed;

    /// <summary>The misfit of eight particles' means at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual Vector512<double> Misfit(double observed, Vector512<double> mean, double noise)
    {
        mean = LaneMath.Max(mean, LaneMath.All(LeastMean));
        return LogRatio(observed, mean) + mean - LaneMath.All(observed);
    }

    public override double Constant(double observed, double noise) =>
        observed - LogRatio(observed, 1) + SpecialFunctions.GammaLn(observed + 1);

    public override double Variance(double mean, double noise) => Usable(mean);

    // Far from the data, 1 / variance gives poor steps. This is the secant on the log scale instead,
    // derivative / (mean log(mean / observed)), with which one step would land on the observation. Near the data the
    // two agree.
    public override double Curvature(double observed, double mean, double noise)
    {
        double distance = observed > 0 ? Math.Log(Usable(mean) / observed) : 0;
        return Math.Abs(distance) < 1e-3
            ? 1 / Variance(mean, noise)
            : Derivative(observed, mean, noise) / (Usable(mean) * distance);
    }

    public override double Draw(double mean, double noise, RandomStream random) =>
        mean > 1e8
            ? Math.Round(mean + Math.Sqrt(mean) * random.NextNormal())
            : MathNet.Numerics.Distributions.Poisson.Sample(random, Usable(mean));

    // This is the Wilson-Hilferty quantile of a gamma distribution with the same two moments.
    public override double Quantile(double mean, double variance, double z)
    {
        double spread = Math.Min(variance / (9 * mean * mean), 0.5);
        return mean > LeastMean ? mean * Math.Pow(Math.Max(0, 1 - spread + z * Math.Sqrt(spread)), 3) : 0;
    }

    protected static double Usable(double mean) => mean < -1e-6 ? double.NaN : Math.Max(mean, LeastMean);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static Vector512<double> LogRatio(double count, Vector512<double> mean) =>
        count == 0 ? Vector512<double>.Zero : -count * LaneMath.Log(mean * (1 / count));

    protected static double LogRatio(double count, double mean) => count == 0 ? 0 : count * Math.Log(count / mean);
}
