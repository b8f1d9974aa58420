using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// Samples the posterior with many Metropolis chains that step together, one in each SIMD lane. Steps alternate
/// between a random walk and a Crank-Nicolson move, which leaves a normal approximation unchanged and so is nearly
/// an independent draw where that approximation is good. Warm-up tunes both, and refits the approximation.
/// A point is the coordinates followed by the logarithm of each noise level that is not fixed.
/// </summary>
/// <remarks>
/// On the scale where the approximation is standard normal, a walk goes from z to z + s ε, and a Crank-Nicolson move to
/// √(1 - b²) z + b ε. With b = 1 that is an independent draw, which is best if the posterior is nearly normal but
/// is seldom accepted in a heavy tail. The walk is slower, and works anywhere.
/// </remarks>
internal sealed class Mcmc
{
    public const double GoodRHat = 1.05,
        GoodEffectiveSize = 400;
    private const int Chains = 32,
        Teams = 2,
        LeastDraws = 16_000,
        MostUsualDraws = 48_000,
        MostKeptInChain = 2000;

    private readonly Objective objective;
    private readonly Noise bestNoise;
    private readonly int[] noisy;
    private readonly int coordinates,
        size;
    private readonly Chain[] chains = new Chain[Chains];
    private double[] centre,
        spread;
    private double walk,
        stride = 0.7;

    private Mcmc(Solution solution, Covariance covariance)
    {
        (objective, bestNoise, coordinates) = (solution.Objective, solution.At.Noise, covariance.Size);
        IReadOnlyList<FittedNoise> fitted = objective.Likelihood.FittedNoises;
        noisy = [.. fitted.Select(noise => noise.Series)];
        size = coordinates + noisy.Length;
        walk = 2.38 / Math.Sqrt(size);
        centre = [.. solution.At.X, .. noisy.Select(s => Math.Log(bestNoise.Levels[s]))];
        spread = new double[size * size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < coordinates && i < coordinates; j++)
                spread[i * size + j] = covariance[i, j];
            spread[i * size + i] =
                i < coordinates ? covariance[i, i] * (1 + 1e-12) : 4.0 / fitted[i - coordinates].Observations;
        }
        if (!Matrix.Cholesky(spread, size))
            throw new InputException(
                $"MCMC cannot start, because the data leave some parameters wholly open. Add {Option.Prior}, or fix "
                    + $"them with {Option.Set}."
            );
        for (int c = 0; c < Chains; c++)
            chains[c] = new Chain(new RandomStream(objective.Options.Seed, c), centre);
        double[] energies = Energies([.. chains.Select(chain => chain.Point)]);
        foreach (Chain chain in chains)
            chain.Energy = energies[0];
    }

    public static bool IsGood(ChainDiagnostics chains) =>
        chains is { RHat: <= GoodRHat, EffectiveSize: >= GoodEffectiveSize };

    public static PosteriorDraws Run(Solution solution, Covariance covariance)
    {
        var sampler = new Mcmc(solution, covariance);
        sampler.WarmUp();

        // Draws are cheap for a short series, so it gets more.
        int usual = Math.Clamp(1_500_000 / solution.Likelihood.Observations, LeastDraws, MostUsualDraws);

        // Chains run on, twice as long each time, until they are good or the work is 32 times what was asked.
        int asked = Math.Max(20, (solution.Options.Draws ?? usual) / Chains),
            thinning = 1 + asked / MostKeptInChain;
        ChainDiagnostics diagnostics;
        for (int length = asked, total = asked; ; length = total, total *= 2)
        {
            sampler.Advance(length, thinning);
            diagnostics = Convergence.Of(Array.ConvertAll(sampler.chains, chain => chain.Kept), Chains * total);
            bool isGood = diagnostics is { RHat: < 1.02, EffectiveSize: > 2 * GoodEffectiveSize };
            bool isSpent = total >= 32 * asked || (double)total * solution.Likelihood.Observations > 1e6;
            if (isGood || isSpent || solution.Options.Draws is not null)
                break;
            thinning *= 2;
            foreach (Chain chain in sampler.chains)
                chain.Kept = [.. chain.Kept.Where((_, i) => i % 2 == 1)];
        }
        double[][] kept = [.. sampler.chains.SelectMany(chain => chain.Kept)];
        return new PosteriorDraws(
            Array.ConvertAll(kept, point => point[..sampler.coordinates]),
            Array.ConvertAll(kept, sampler.Levels),
            diagnostics
        );
    }

    private void WarmUp()
    {
        int rounds = 8 + size / 2;
        for (int round = 1; round <= rounds; round++)
        {
            const int Length = 16;
            Advance(Length, 1);
            double walkRate = chains.Sum(chain => chain.Accepted[0]) / (Chains * Length / 2.0);
            double crankNicolsonRate = chains.Sum(chain => chain.Accepted[1]) / (Chains * Length / 2.0);
            walk *= walkRate == 0 ? 0.2 : Math.Exp(2.5 * (walkRate - 0.27));
            stride = Math.Min(1, stride * (crankNicolsonRate == 0 ? 0.2 : Math.Exp(2.5 * (crankNicolsonRate - 0.3))));
            if (round == rounds / 2 || round == 3 * rounds / 4)
                Refit();
        }
        foreach (Chain chain in chains)
            chain.Kept.Clear();
    }

    // The sample's own mean and covariance, where there are enough draws to trust them over the curvature.
    private void Refit()
    {
        double[][] sample = [.. chains.SelectMany(chain => chain.Kept.Skip(chain.Kept.Count / 2))];
        if (size > 12)
            return;
        double[] mean = new double[size],
            moments = new double[size * size];
        foreach (double[] point in sample)
            Matrix.AddScaled(mean, 1.0 / sample.Length, point);
        foreach (double[] point in sample)
        {
            double[] deviation = [.. point];
            Matrix.AddScaled(deviation, -1, mean);
            for (int i = 0; i < size; i++)
                Matrix.AddScaled(moments.AsSpan(i * size, size), 1.2 * deviation[i] / sample.Length, deviation);
        }
        if (Matrix.Cholesky(moments, size))
            (centre, spread) = (mean, moments);
    }

    private void Advance(int steps, int thinning)
    {
        using var counted = WorkCount.Begin("MCMC draws in this round", (long)Chains * steps);
        Cores.For(Teams, team =>
        {
            Chain[] own = chains[(team * Chains / Teams)..((team + 1) * Chains / Teams)];
            var proposals = new double[own.Length][];
            var logHastingsRatios = new double[own.Length];
            foreach (Chain chain in own)
                Array.Clear(chain.Accepted);
            for (int step = 0; step < steps; step++)
            {
                for (int c = 0; c < own.Length; c++)
                    (proposals[c], logHastingsRatios[c]) = Propose(own[c], isWalk: step % 2 == 0);
                double[] energies = Energies(proposals);
                counted.Add(own.Length);
                for (int c = 0; c < own.Length; c++)
                {
                    Chain chain = own[c];
                    if (Math.Log(chain.Random.NextDouble()) < chain.Energy - energies[c] + logHastingsRatios[c])
                    {
                        (chain.Point, chain.Energy) = (proposals[c], energies[c]);
                        chain.Accepted[step % 2]++;
                    }
                    if (++chain.Steps % thinning == 0)
                        chain.Kept.Add(chain.Point);
                }
            }
        });
    }

    /// <returns>The point, and the log ratio of the chances of proposing the way back and the way there.</returns>
    private (double[] Point, double LogHastingsRatio) Propose(Chain chain, bool isWalk)
    {
        Span<double> white = stackalloc double[size];
        for (int i = 0; i < size; i++)
            white[i] = chain.Point[i] - centre[i];
        Matrix.SolveLower(spread, white);
        double before = Matrix.Dot(white, white),
            keep = isWalk ? 1 : Math.Sqrt(1 - stride * stride);
        for (int i = 0; i < size; i++)
            white[i] = keep * white[i] + (isWalk ? walk : stride) * chain.Random.NextNormal();
        var point = new double[size];
        for (int i = 0; i < size; i++)
            point[i] = centre[i] + Matrix.Dot(white[..(i + 1)], spread.AsSpan(i * size));
        return (point, isWalk ? 0 : (Matrix.Dot(white, white) - before) / 2);
    }

    private double[] Levels(double[] point)
    {
        double[] levels = [.. bestNoise.Levels];
        for (int i = 0; i < noisy.Length; i++)
            levels[noisy[i]] = Math.Exp(point[coordinates + i]);
        return levels;
    }

    // An energy is the negative log posterior. Priors are flat within the bounds, unless the user gave one.
    private double[] Energies(double[][] points)
    {
        var energies = new double[points.Length];
        List<double[]> inside = [];
        List<Noise> noises = [];
        for (int c = 0; c < points.Length; c++)
        {
            double[] point = points[c];
            for (int k = 0; k < coordinates; k++)
            {
                if (point[k] < objective.Coordinates[k].Lower || point[k] > objective.Coordinates[k].Upper)
                    energies[c] = double.PositiveInfinity;
            }
            foreach (double logLevel in point.AsSpan(coordinates))
                energies[c] +=
                    Math.Abs(logLevel) > 200 ? double.PositiveInfinity : -objective.Likelihood.NoiseLogPrior(logLevel);
            if (!double.IsFinite(energies[c]))
                continue;
            inside.Add(point[..coordinates]);
            noises.Add(noisy.Length == 0 ? bestNoise : objective.Likelihood.NoiseOf(Levels(point)));
        }
        LikelihoodValue[] values = objective.Likelihood.At(inside, i => noises[i]);
        for (int c = 0, next = 0; c < points.Length; c++)
        {
            if (double.IsFinite(energies[c]))
                energies[c] += objective.WithPriors(values[next++]).Value;
        }
        return energies;
    }

    private sealed class Chain(RandomStream random, double[] start)
    {
        public RandomStream Random => random;

        public double[] Point { get; set; } = start;

        public double Energy { get; set; }

        public int Steps { get; set; }

        /// <summary>How many random-walk moves and Crank-Nicolson moves were accepted in the latest stretch.</summary>
        public int[] Accepted { get; } = new int[2];

        public List<double[]> Kept { get; set; } = [];
    }
}
