using Kermack.Solvers;
using MathNet.Numerics.Statistics;

namespace Kermack.Fitting;

/// <summary>
/// The log-likelihood at one point from one large filter. Its Monte Carlo error is scaled from the scatter of some
/// smaller filters, since the variance falls in proportion to the particles.
/// </summary>
internal sealed class MeasuredLikelihood
{
    private const int Pilots = 16,
        UsualPilot = 1024,
        PilotsInLargeFilter = 256;

    // Left to itself, the filter is sized for this error, within a few seconds' work.
    private const double WantedError = 0.05,
        MostWork = 5e8;
    private const int LeastUsualParticles = 4096,
        MostUsualParticles = 1 << 18;

    private readonly FilteredValue[] pilots = new FilteredValue[Pilots];
    private readonly int pilotSize;

    /// <param name="particles">The size of the large filter, or null to have it chosen.</param>
    public MeasuredLikelihood(ParticleLikelihood likelihood, double[] x, double[] noise, int? particles)
    {
        Likelihood = likelihood;
        pilotSize = ParticleFilter.RoundUp(
            particles is { } given
                ? Math.Min(given, Math.Max(UsualPilot, given / PilotsInLargeFilter))
                : Math.Max(UsualPilot, likelihood.Particles)
        );
        Cores.For(Pilots, i => pilots[i] = likelihood.With(pilotSize, 1 + i).Filter(x, noise));
        double growth = Math.Min(
            pilots.Select(pilot => pilot.LogLikelihood).Variance() / (WantedError * WantedError),
            MostWork / pilots.Average(pilot => pilot.Work + 1.0)
        );
        double chosen = Math.Max(
            pilotSize,
            Math.Clamp(growth > 0 ? growth * pilotSize : 0, LeastUsualParticles, MostUsualParticles)
        );
        Particles = ParticleFilter.RoundUp(particles ?? (int)chosen);
        Value = likelihood.With(Particles).Filter(x, noise);
        if (Value.UnsoundFlow is var (system, flow))
            throw system.Unsound(flow);
    }

    public FilteredValue Value { get; }

    public int Particles { get; }

    /// <summary>The likelihood as it was given, which has the size of the filters in particle MCMC.</summary>
    public ParticleLikelihood Likelihood { get; }

    /// <summary>The standard error of one place's log-likelihood.</summary>
    public double ErrorOf(PlaceModel place) =>
        pilots.Select(pilot => pilot.LogLikelihoodOf(place)).StandardDeviation()
        * Math.Sqrt((double)pilotSize / Particles);

    /// <summary>
    /// The particles with which one place's log-likelihood would have this variance, up to the pilots' size.
    /// </summary>
    public int ParticlesFor(PlaceModel place, double variance) =>
        Math.Pow(ErrorOf(place), 2) * Particles / variance is var wanted && wanted < pilotSize
            ? Math.Max(ParticleBlock.Size, (int)wanted)
            : pilotSize;
}
