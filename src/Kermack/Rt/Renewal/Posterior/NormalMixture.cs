using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Kermack.Solvers;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Kermack.Forecasting;

internal readonly record struct NormalValue(double Mean, double Sd);

/// <summary>A mixture of normal distributions that are all equally likely.</summary>
internal sealed class NormalMixture(NormalValue[] parts)
{
    // Multiples of the golden ratio spread evenly over 0 to 1 in any run of parts.
    private const double GoldenRatio = 0.6180339887498949;

    // These normal scores, one for each part, are the same for every mixture of the usual size.
    private static readonly double[] Scores = [.. Enumerable.Range(0, WindowPosterior.Parts).Select(Score)];

    public double Median => Quantile(0.5);

    public double ChanceAbove(double value)
    {
        double sum = 0;
        foreach (NormalValue part in parts)
            sum += SpecialFunctions.Erfc((value - part.Mean) / (part.Sd * Constants.Sqrt2)) / 2;
        return sum / parts.Length;
    }

    /// <summary>Finds a quantile by Newton's method, kept within a bracket.</summary>
    public double Quantile(double chance)
    {
        double z = Normal.InvCDF(0, 1, chance);
        (double low, double high, double at) = (double.MaxValue, double.MinValue, 0);
        foreach (NormalValue part in parts)
        {
            double own = part.Mean + z * part.Sd;
            (low, high, at) = (Math.Min(low, own), Math.Max(high, own), at + own / parts.Length);
        }
        for (int iteration = 0; iteration < 60; iteration++)
        {
            (double below, double density) = Distribution(at);
            double miss = below - chance;
            if (Math.Abs(miss) < 1e-6)
                break;
            (low, high) = miss < 0 ? (at, high) : (low, at);
            double next = at - miss / density;
            at = next > low && next < high ? next : (low + high) / 2;
        }
        return at;
    }

    /// <summary>The median and the central interval, after a rising transformation.</summary>
    public Estimate Summary(double level, Func<double, double> transform) =>
        new(transform(Median), transform(Quantile((1 - level) / 2)), transform(Quantile((1 + level) / 2)));

    /// <summary>
    /// The distribution after multiplying by a log-normal factor with median 1. Its sign keeps its odds.
    /// </summary>
    /// <param name="logSd">The standard deviation of the factor's logarithm.</param>
    public NormalMixture Scaled(double logSd)
    {
        var scaled = new NormalValue[parts.Length];
        for (int i = 0; i < scaled.Length; i++)
        {
            double factor = Math.Exp(logSd * (i < Scores.Length ? Scores[i] : Score(i)));
            scaled[i] = new NormalValue(factor * parts[i].Mean, factor * parts[i].Sd);
        }
        return new NormalMixture(scaled);
    }

    private static double Score(int part) => Normal.InvCDF(0, 1, (0.5 + part * GoldenRatio) % 1);

    // Eight parts are taken at once. A normal tail is the density times Hastings's polynomial, to within 1e-7.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Below, double Density) Distribution(double value)
    {
        Vector512<double> below = default,
            density = default;
        Span<double> gaps = stackalloc double[8],
            spreads = stackalloc double[8];
        for (int first = 0; first < parts.Length; first += 8)
        {
            for (int i = 0; i < 8; i++)
                (gaps[i], spreads[i]) =
                    first + i < parts.Length ? (value - parts[first + i].Mean, parts[first + i].Sd) : (-100, 1);
            Vector512<double> one = Vector512<double>.One,
                inverse = one / Vector512.Create<double>(spreads),
                z = Vector512.Create<double>(gaps) * inverse,
                height = LaneMath.Exp(-0.5 * z * z) * Constants.InvSqrt2Pi,
                t = one / (one + 0.2316419 * Vector512.Abs(z)),
                tail = default;
            foreach (
                double coefficient in (ReadOnlySpan<double>)
                    [1.330274429, -1.821255978, 1.781477937, -0.356563782, 0.319381530]
            )
                tail = (tail + Vector512.Create(coefficient)) * t;
            below += Vector512.ConditionalSelect(Vector512.LessThan(z, default), height * tail, one - height * tail);
            density += height * inverse;
        }
        return (LaneMath.Total(below) / parts.Length, LaneMath.Total(density) / parts.Length);
    }
}
