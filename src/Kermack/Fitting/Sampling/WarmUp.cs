using Kermack.Solvers;
using MathNet.Numerics.Statistics;

namespace Kermack.Fitting;

/// <summary>
/// Carries a proposal from the deterministic fit to the posterior, and chooses the number of particles. Each round
/// draws points, weighs them by posterior over proposal, and refits the proposal (adaptive importance sampling). The
/// weights are tempered until enough points count, so neither a far start nor one lucky filter can mislead it.
/// </summary>
internal sealed class WarmUp(SamplingScale scale, StudentProposal first, ParticleLikelihood likelihood)
{
    private const int LeastInRound = 96,
        InRoundForEachParameter = 32,
        MostRounds = 40;

    // This share of a round's points must count, and this share of the old scatter is kept.
    private const double EffectiveShare = 0.25,
        KeptScatter = 0.25;

    // The search has settled once the mean log density has not gained this much in so many rounds.
    private const double GainThatMatters = 0.5;
    private const int RoundsWithoutGain = 2;

    // Particle MCMC gets most from its work when the variance of the log-likelihood is about this.
    private const double WantedVariance = 0.9;
    private const int Replicates = 32,
        LeastParticles = 128,
        MostGrowth = 4;

    // The particles are limited so that a fit's whole allowance of work pays for this many filters.
    private const int LeastFilters = 5000;

    private readonly RandomStream random = new(likelihood.Problem.Options.Seed, -1);
    private double[][] points = [];
    private double[] weights = [];
    private int rounds;

    public StudentProposal Proposal { get; private set; } = first;

    public ParticleLikelihood Likelihood { get; private set; } = likelihood;

    public long Work { get; private set; }

    private bool MayGoOn => rounds < MostRounds && Work < ParticleMcmc.MostWork / 2;

    public void Run()
    {
        Settle(RoundsWithoutGain);
        while (Likelihood.Problem.Options.Particles is null)
        {
            int before = Likelihood.Particles;
            Likelihood = Likelihood.With(Math.Min(ParticlesNeeded(), MostGrowth * before));
            if (Likelihood.Particles <= 2 * before || !MayGoOn)
                return;
            Settle(1);
        }
    }

    /// <summary>The points of the last round that weigh most, where chains can start.</summary>
    public double[][] Starts(int count) =>
        [.. Enumerable.Range(0, points.Length).OrderByDescending(i => weights[i]).Take(count).Select(i => points[i])];

    /// <summary>The weights, to the highest power up to 1 that leaves them worth so many equal ones.</summary>
    private static double[] Tempered(double[] logWeights, double wanted)
    {
        double greatest = logWeights.Max();
        for (double power = 1; ; power *= 0.8)
        {
            double[] tempered = Array.ConvertAll(logWeights, value => Math.Exp(power * (value - greatest)));
            if (Math.Pow(tempered.Sum(), 2) >= wanted * Matrix.Dot(tempered, tempered) || power < 1e-12)
                return tempered;
        }
    }

    private void Settle(int patience)
    {
        double best = double.NegativeInfinity;
        for (int calm = 0; calm < patience && MayGoOn; rounds++)
        {
            Likelihood.Problem.Progress?.Report(
                $"Finding the posterior: round {rounds + 1}, with {Likelihood.Particles} particles"
            );
            double level = Round();
            (calm, best) = level > best + GainThatMatters ? (0, level) : (calm + 1, best);
        }
    }

    /// <returns>The weighted mean of the log density.</returns>
    private double Round()
    {
        points = new double[Math.Max(LeastInRound, InRoundForEachParameter * scale.Size)][];
        for (int i = 0; i < points.Length; i++)
            points[i] = Proposal.Draw(random);
        Sample[] samples = Array.FindAll(Evaluate(points.Length, i => scale.At(points[i], Likelihood)), IsPossible);
        if (samples.Length < ParticleMcmc.Chains)
        {
            throw new InputException(
                $"Near the deterministic fit, the model cannot run by chance: a flow becomes negative, or more people "
                    + $"start than there are. Check that shares are at most 1, and give {Option.Bounds} that keep them "
                    + $"so."
            );
        }
        points = Array.ConvertAll(samples, sample => sample.Point);
        weights = Tempered(
            Array.ConvertAll(samples, sample => sample.LogDensity - Proposal.LogDensity(sample.Point)),
            EffectiveShare * samples.Length
        );
        Proposal = Proposal.Refit(points, weights, KeptScatter, reach: 0.5);
        return Matrix.Dot(weights, Array.ConvertAll(samples, sample => sample.LogDensity)) / weights.Sum();
    }

    private static bool IsPossible(Sample sample) => double.IsFinite(sample.LogDensity);

    // The variance falls in proportion to the particles. It is measured at several likely points, since the centre
    // of a curved posterior may be an unlikely one.
    private int ParticlesNeeded()
    {
        double[][] starts = Starts(ParticleMcmc.Chains);
        Sample[] samples = Evaluate(Replicates, i =>
            scale.At(starts[i % starts.Length], Likelihood.With(Likelihood.Particles, 1 + i))
        );
        double variance = samples
            .GroupBy(sample => sample.Point)
            .Average(same => ArrayStatistics.Variance([.. same.Select(sample => sample.LogDensity)]));
        double affordable = ParticleMcmc.MostWork / LeastFilters / samples.Average(sample => (double)sample.Work);
        double growth = variance / WantedVariance < affordable ? variance / WantedVariance : affordable;
        return (int)Math.Clamp(Likelihood.Particles * growth, LeastParticles, int.MaxValue);
    }

    private Sample[] Evaluate(int count, Func<int, Sample> evaluate)
    {
        var samples = new Sample[count];
        Cores.For(count, i => samples[i] = evaluate(i));
        Work += samples.Sum(sample => sample.Work);
        return samples;
    }
}
