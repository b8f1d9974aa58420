using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// The likelihood of the model's jump process, estimated by a particle filter in each place. The filter's random
/// stream follows from the point, so a value can be had again, with its paths, and never depends on the threads.
/// </summary>
internal sealed class ParticleLikelihood : Likelihood
{
    /// <summary>The size of a filter until its noise has been measured.</summary>
    public const int FirstParticles = 256;

    private readonly FilterPlan[] plans;
    private readonly int replicate;

    public ParticleLikelihood(FitProblem problem)
        : this(
            new OdeLikelihood(problem),
            Array.ConvertAll(problem.Places, place => new FilterPlan(problem, place, place.OutputTimes, [])),
            problem.Options.Particles ?? FirstParticles,
            0
        ) { }

    private ParticleLikelihood(Likelihood deterministic, FilterPlan[] plans, int particles, int replicate)
        : base(deterministic.Coordinates, deterministic.Observations) =>
        (Deterministic, this.plans, Particles, this.replicate) = (
            deterministic,
            plans,
            ParticleFilter.RoundUp(particles),
            replicate
        );

    public override Likelihood Deterministic { get; }

    public int Particles { get; }

    public IProgress<string>? Progress => plans[0].Problem.Progress;

    public override IReadOnlyList<FittedNoise> FittedNoises => Deterministic.FittedNoises;

    /// <param name="replicate">Each number gives independent estimates.</param>
    public ParticleLikelihood With(int particles, int replicate = 0) => new(Deterministic, plans, particles, replicate);

    public override Noise FirstNoise() => Deterministic.FirstNoise();

    public override double NoiseLogPrior(double logLevel) => Deterministic.NoiseLogPrior(logLevel);

    public override LikelihoodValue[] At(IReadOnlyList<double[]> points, Func<int, Noise> noiseOf)
    {
        var values = new LikelihoodValue[points.Count];
        Cores.For(values.Length, i => values[i] = Filter(points[i], noiseOf(i)));
        return values;
    }

    public FilteredValue Filter(double[] x, Noise noise) =>
        new(x, noise, plans, Array.ConvertAll(plans, plan => FilterOf(plan, x, noise).Run()));

    public ParticleFilter FilterOf(FilterPlan plan, double[] x, Noise noise)
    {
        ulong stream = LaneRandom.Key((ulong)plan.Problem.Options.Seed, replicate);
        stream = LaneRandom.Key(stream, Array.IndexOf(plan.Problem.Places, plan.Place));
        foreach (double value in (double[])[.. x, .. noise.Levels])
            stream = LaneRandom.Key(stream, BitConverter.DoubleToInt64Bits(value));
        return new ParticleFilter(plan, x, noise, Particles, stream);
    }
}

/// <summary>The filters of all places at one point.</summary>
internal sealed class FilteredValue(double[] x, Noise noise, FilterPlan[] plans, FilterResult[] results)
    : LikelihoodValue(x, noise, results.Sum(result => result.LogLikelihood))
{
    public long Work => results.Sum(result => result.Work);

    /// <summary>A flow whose rate was negative or not finite, if any was.</summary>
    public (ParticleSystem System, int Flow)? UnsoundFlow =>
        Array.FindIndex(results, result => result.UnsoundFlow >= 0) is >= 0 and int i
            ? (plans[i].System, results[i].UnsoundFlow)
            : null;

    public (FilterPlan Plan, FilterResult Result) Of(PlaceModel place)
    {
        int i = Array.FindIndex(plans, plan => plan.Place == place);
        return (plans[i], results[i]);
    }

    public override double LogLikelihoodOf(PlaceModel place) => Of(place).Result.LogLikelihood;
}
