using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Kermack.Solvers.LaneMath;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Kermack.Solvers;

/// <summary>Exact gamma draws in eight lanes, by Cheng's rejection from a log-logistic distribution.</summary>
internal static class GammaSampler
{
    private const double Ln4 = 1.3862943611198906;

    // Noise below this variance is none, and noise above its inverse is always zero.
    private const double LeastVariance = 1e-16;

    /// <summary>Draws factors with a mean of 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Factor(Lanes variance, ref LaneRandom random)
    {
        // Cheng's method needs a shape above 1. A draw at shape + 1, times a uniform to the power 1 / shape, serves.
        variance = Min(Max(variance, All(LeastVariance)), All(1 / LeastVariance));
        Lanes shape = Lanes.One / variance + Lanes.One,
            steepness = Vector512.Sqrt(shape + shape - Lanes.One),
            logFactor = Lanes.Zero;
        for (Lanes open = Lanes.AllBitsSet; Any(open); )
        {
            Lanes u = random.TwoUniforms(out Lanes v),
                logOdds = Log(u / (Lanes.One - u)),
                trial = logOdds / steepness;
            Lanes room = shape * (trial - ExpM1(trial)) + logOdds - All(Ln4);
            logFactor = Vector512.ConditionalSelect(open, trial, logFactor);
            open &= Vector512.LessThan(room, Log(u * u * v));
        }
        return (Lanes.One + variance) * Exp(logFactor + variance * Log(random.Uniform()));
    }
}
