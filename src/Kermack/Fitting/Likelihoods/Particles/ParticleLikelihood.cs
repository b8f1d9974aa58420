using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// The likelihood of the model's jump process, estimated by a particle filter in each place. The filter's random
/// stream follows from the point, so a value can be had again, with its paths, and never depends on the threads.
/// </summary>
/// <param name="Replicate">Each number gives independent estimates.</param>
internal sealed record ParticleLikelihood(FitProblem Problem, FilterPlan[] Plans, int Particles, int Replicate = 0)
{
    // This is the size of a filter until its noise has been measured.
    private const int FirstParticles = 256;

    public static ParticleLikelihood Of(FitProblem problem) =>
        new(
            problem,
            Array.ConvertAll(problem.Places, place => new FilterPlan(problem, place, place.OutputTimes, [])),
            ParticleFilter.RoundUp(problem.Options.Particles ?? FirstParticles)
        );

    public ParticleLikelihood With(int particles, int replicate = 0) =>
        new(Problem, Plans, ParticleFilter.RoundUp(particles), replicate);

    /// <param name="noise">The noise level of each series.</param>
    public FilteredValue Filter(double[] x, double[] noise) =>
        new(x, noise, Plans, Array.ConvertAll(Plans, plan => FilterOf(plan, x, noise).Run()));

    public ParticleFilter FilterOf(FilterPlan plan, double[] x, double[] noise)
    {
        ulong stream = LaneRandom.Key((ulong)Problem.Options.Seed, Replicate);
        stream = LaneRandom.Key(stream, Array.IndexOf(Problem.Places, plan.Place));
        foreach (double value in (double[])[.. x, .. noise])
            stream = LaneRandom.Key(stream, BitConverter.DoubleToInt64Bits(value));
        return new ParticleFilter(plan, x, noise, Particles, stream);
    }
}

/// <summary>The filters of all places at one point.</summary>
internal sealed class FilteredValue(double[] x, double[] noise, FilterPlan[] plans, FilterResult[] results)
    : LikelihoodValue(x, new Noise(noise, 0), results.Sum(result => result.LogLikelihood))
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
