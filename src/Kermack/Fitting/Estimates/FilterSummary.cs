namespace Kermack.Fitting;

/// <summary>How the particle filter of a stochastic fit fared, and what it says of the present.</summary>
public sealed class FilterSummary
{
    internal FilterSummary() { }

    /// <summary>The size of the filter that measured the log-likelihood.</summary>
    public int Particles { get; internal init; }

    /// <summary>The size of each filter in particle MCMC; null if every parameter was fixed.</summary>
    public int? ChainParticles { get; internal init; }

    /// <summary>The Monte Carlo standard error of the fitted log-likelihood.</summary>
    public double LogLikelihoodError { get; internal init; }

    /// <summary>
    /// At each fitted observation, how many equally weighted particles would be worth as much as the filter's. It is
    /// zero where no particle could have given the observation.
    /// </summary>
    public IReadOnlyList<CurvePoint> EffectiveSizes { get; internal init; } = [];

    /// <summary>
    /// The chance that nobody is infected at the last fitted observation; null if the model has no infection.
    /// </summary>
    public double? ChanceOver { get; internal init; }
}
