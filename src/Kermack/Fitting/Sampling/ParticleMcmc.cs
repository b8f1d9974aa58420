using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// Particle marginal Metropolis-Hastings: chains that accept or refuse a point by a particle filter's estimate of its
/// likelihood, and keep that estimate. Between stretches the proposal is refitted to the draws, so most moves come to
/// be nearly independent.
/// </summary>
/// <remarks>
/// The estimate is unbiased, so the chains sample the exact posterior however few the particles. Fewer particles make a
/// step cheaper but the estimate noisier, and a chain then sticks at a point whose estimate was high by luck.
/// <see cref="WarmUp"/> strikes that balance.
/// </remarks>
internal sealed class ParticleMcmc
{
    public const int Chains = 8;

    /// <summary>The work after which a fit stops, good or not. It is a minute or two of one core.</summary>
    public const double MostWork = 8e9;

    private const int StepsInStretch = 32,
        LeastStretches = 4;
    private const double MostUsualSteps = 20_000;

    // This share of each chain, from its start, is warm-up.
    private const double Discarded = 0.1;

    // The stride shortens while fewer moves than this are accepted. Every fourth move is shorter still, which lets a
    // chain walk out of a tail that the proposal underrates.
    private const double WantedAcceptance = 0.15,
        LeastStride = 0.2,
        ShortStride = 0.5;

    // In refitting, the warm-up's proposal counts for this many draws for each parameter.
    private const double DrawsWorthOfWarmUp = 100;

    private readonly SamplingScale scale;
    private readonly WarmUp warmUp;
    private readonly FitOptions options;
    private readonly Chain[] chains = new Chain[Chains];
    private StudentProposal proposal;
    private double stride = 1;

    private ParticleMcmc(SamplingScale scale, WarmUp warmUp, FitOptions options)
    {
        (this.scale, this.warmUp, this.options, proposal) = (scale, warmUp, options, warmUp.Proposal);
        double[][] starts = warmUp.Starts(Chains);
        Cores.For(Chains, c =>
            chains[c] = new Chain(new RandomStream(options.Seed, c), scale.At(starts[c], warmUp.Likelihood))
        );
    }

    private int Steps => chains[0].Visited.Count;

    /// <summary>
    /// Samples the posterior, starting from the deterministic fit. The solution's point is its median.
    /// </summary>
    public static Solution Run(Solution deterministic, ParticleLikelihood likelihood)
    {
        var smoothness = new SmoothnessPrior(likelihood.Problem.SmoothCurves);
        Objective objective = deterministic.Objective with { Leverage = 0 };
        var scale = new SamplingScale(smoothness.Without(objective), smoothness);
        Solution Scored(Objective priors, ParticleLikelihood filter, double[] point, int? particles, string account)
        {
            likelihood.Problem.Progress?.Report("Measuring the log-likelihood");
            var measured = new MeasuredLikelihood(
                filter,
                scale.Coordinates(point),
                scale.NoiseLevels(point),
                particles
            );
            var optimum = new Optimum(priors.WithPriors(measured.Value), Termination.Converged, 0);
            return new Solution(priors, optimum, account) { Measured = measured };
        }
        if (scale.Size == 0)
            return Scored(
                objective,
                likelihood,
                [],
                objective.Options.Particles,
                "Every parameter is fixed, so the particle filter only scored them."
            );

        var warmUp = new WarmUp(scale, scale.Around(deterministic), likelihood);
        warmUp.Run();
        var sampler = new ParticleMcmc(scale, warmUp, objective.Options);
        ChainDiagnostics diagnostics = sampler.Sample();
        Sample[] kept = [.. sampler.chains.SelectMany(sampler.Kept)];
        var posterior = new PosteriorDraws(
            Array.ConvertAll(kept, sample => scale.Coordinates(sample.Point)),
            Array.ConvertAll(kept, sample => scale.NoiseLevels(sample.Point)),
            diagnostics
        );
        Objective fitted = smoothness.Fitted(objective, posterior.Points);
        const string Account = "Particle MCMC began from the deterministic fit. Each value is the median of its draws.";
        return Scored(fitted, warmUp.Likelihood, sampler.Middle(kept), null, Account) with { Posterior = posterior };
    }

    private ChainDiagnostics Sample()
    {
        while (true)
        {
            Advance();
            ChainDiagnostics diagnostics = Convergence.Of(
                [.. chains.Select(chain => Kept(chain).Select(sample => sample.Point).ToList())],
                Chains * (Steps - (int)(Discarded * Steps))
            );
            warmUp.Likelihood.Problem.Progress?.Report(
                $"Particle MCMC: {Numbers.Show(diagnostics.Draws)} draws, worth "
                    + $"{Math.Round(diagnostics.EffectiveSize)} independent ones of the {Mcmc.GoodEffectiveSize} "
                    + "needed"
            );
            bool isSpent = warmUp.Work + chains.Sum(chain => chain.Work) > MostWork || Steps > MostUsualSteps;
            bool isDone = options.Draws is { } asked
                ? diagnostics.Draws >= asked
                : Steps >= LeastStretches * StepsInStretch && (Mcmc.IsGood(diagnostics) || isSpent);
            if (isDone)
                return diagnostics;

            double[][] points = [.. chains.SelectMany(Kept).Select(sample => sample.Point)];
            double worth = DrawsWorthOfWarmUp * scale.Size;
            proposal = warmUp.Proposal.Refit(points, null, worth / (worth + points.Length));
        }
    }

    // Stretches lengthen with the chains, so that the proposal changes ever less often.
    private void Advance()
    {
        int steps = Math.Max(StepsInStretch, Steps / 8),
            accepted = 0;
        Cores.For(Chains, c =>
        {
            Chain chain = chains[c];
            for (int step = 0; step < steps; step++)
            {
                double[] from = chain.At.Point,
                    to = proposal.Move(from, step % 4 == 3 ? ShortStride * stride : stride, chain.Random);
                double least =
                    chain.At.LogDensity
                    + proposal.LogDensity(to)
                    - proposal.LogDensity(from)
                    + Math.Log(chain.Random.NextDouble());
                Sample trial = scale.At(to, warmUp.Likelihood, least);
                chain.Work += trial.Work;
                if (trial.LogDensity > least)
                {
                    chain.At = trial;
                    Interlocked.Increment(ref accepted);
                }
                chain.Visited.Add(chain.At);
            }
        });
        double acceptance = (double)accepted / (Chains * steps);
        stride = Math.Clamp(stride * Math.Exp(4 * (acceptance - WantedAcceptance)), LeastStride, 1);
    }

    private IEnumerable<Sample> Kept(Chain chain) => chain.Visited.Skip((int)(Discarded * Steps));

    // The medians of a curved ridge can lie off it. The draw nearest to them then stands in.
    private double[] Middle(Sample[] kept)
    {
        double[] medians =
        [
            .. kept[0].Point.Select((_, k) => Percentiles.Median(Array.ConvertAll(kept, one => one.Point[k]))),
        ];
        (double? unusual, _) = Percentiles.Ends(Array.ConvertAll(kept, sample => sample.LogDensity), 0.95);
        return scale.At(medians, warmUp.Likelihood.With(4 * warmUp.Likelihood.Particles)).LogDensity >= unusual
            ? medians
            : kept.MinBy(sample => sample.Point.Select((value, k) => Math.Pow(value - medians[k], 2)).Sum())!.Point;
    }

    private sealed class Chain(RandomStream random, Sample start)
    {
        public RandomStream Random => random;

        public Sample At { get; set; } = start;

        public long Work { get; set; }

        public List<Sample> Visited { get; } = [];
    }
}
