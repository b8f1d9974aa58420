using MathNet.Numerics;

namespace Kermack.Fitting;

/// <summary>A point on the sampling scale, with its estimated log posterior density.</summary>
internal sealed record Sample(double[] Point, double LogDensity, long Work);

/// <summary>
/// The posterior on a scale with no bounds, where it is nearly normal: the log odds of each coordinate's place within
/// its range, and then the logarithm of each noise level that is fitted.
/// </summary>
internal sealed class SamplingScale(Objective objective, SmoothnessPrior smoothness)
{
    // A start on a bound is moved this share of the range inside it. Just above zero, a rate's log odds are its log.
    private const double InsideLowerBound = 1e-6,
        InsideOtherBounds = 0.02;

    // The deterministic fit knows nothing of chance, so the first proposal has this many times its variance.
    private const double FirstInflation = 4;

    // Counts that look Poisson give a vast dispersion, far out in the posterior's tail.
    private const double MostFirstNoiseLevel = 50;

    private readonly Coordinate[] coordinates = objective.Coordinates;
    private readonly int[] noisy = [.. objective.Likelihood.FittedNoises.Select(noise => noise.Series)];
    private readonly double[] givenLevels = objective.FirstNoise().Levels;

    public int Size => coordinates.Length + noisy.Length;

    /// <summary>A first guess at the posterior, from the deterministic fit and the curvature there.</summary>
    public StudentProposal Around(Solution deterministic)
    {
        int count = coordinates.Length;
        Curvature? hessian =
            count == 0 ? null : deterministic.Objective.Linearise(deterministic.At, expected: true).Hessian;
        double[] curvature = [.. Enumerable.Range(0, count).SelectMany(k => hessian!.Column(k))];
        double[] centre = new double[Size],
            stretch = new double[count],
            precision = new double[Size * Size];
        for (int k = 0; k < count; k++)
        {
            // What has no effect without chance, such as the intensity of noise, was left anywhere by the search.
            Coordinate own = coordinates[k];
            double x = curvature[k * count + k] > 0 ? deterministic.At.X[k] : own.Start,
                share = Math.Min((x - own.Lower) / (own.Upper - own.Lower), 1 - InsideOtherBounds);
            share =
                own.IsLog || own.Lower != 0 ? Math.Max(share, InsideOtherBounds)
                : share > 0 ? share
                : InsideLowerBound;
            (centre[k], stretch[k]) = (SpecialFunctions.Logit(share), (own.Upper - own.Lower) * share * (1 - share));
        }
        for (int i = 0; i < noisy.Length; i++)
            centre[count + i] = Math.Log(Math.Min(deterministic.At.Noise.Levels[noisy[i]], MostFirstNoiseLevel));
        for (int i = 0; i < count * count; i++)
            precision[i / count * Size + i % count] =
                stretch[i / count] * curvature[i] * stretch[i % count] / FirstInflation;
        for (int k = 0; k < Size; k++)
            precision[k * Size + k] += 1;
        return StudentProposal.OfPrecision(centre, precision);
    }

    public double[] Coordinates(double[] point)
    {
        var x = new double[coordinates.Length];
        foreach ((int k, Coordinate own) in coordinates.Index())
            x[k] = own.Lower + (own.Upper - own.Lower) * SpecialFunctions.Logistic(point[k]);
        return x;
    }

    public double[] NoiseLevels(double[] point)
    {
        double[] levels = [.. givenLevels];
        for (int i = 0; i < noisy.Length; i++)
            levels[noisy[i]] = Math.Exp(point[coordinates.Length + i]);
        return levels;
    }

    /// <summary>Filters at a point, unless its prior density alone is so low that it cannot be accepted.</summary>
    /// <param name="least">The log density that a sample must pass to be of any use.</param>
    public Sample At(double[] point, ParticleLikelihood likelihood, double least = double.NegativeInfinity)
    {
        (double[] x, double[] noise) = (Coordinates(point), NoiseLevels(point));
        double logPrior =
            smoothness.LogDensity(x) - objective.WithPriors(new LikelihoodValue(x, new Noise(noise, 0), 0)).Value;
        for (int k = 0; k < Size; k++)
        {
            logPrior +=
                k < x.Length
                    ? -Math.Abs(point[k]) - 2 * Math.Log(1 + Math.Exp(-Math.Abs(point[k])))
                    : objective.Likelihood.NoiseLogPrior(point[k]);
        }
        // The probability of counts is at most 1.
        if (!(logPrior > least))
            return new Sample(point, double.NegativeInfinity, 0);
        FilteredValue value = likelihood.Filter(x, noise);
        double density = logPrior + value.LogLikelihood;
        return new Sample(point, double.IsNaN(density) ? double.NegativeInfinity : density, value.Work);
    }
}
