namespace Kermack.Fitting;

/// <summary>The mean and variance of an observation's expected value, over the particles.</summary>
internal readonly record struct Prediction(double Mean, double Variance);

/// <summary>What one run of a particle filter found.</summary>
/// <param name="LogLikelihood">The logarithm of an unbiased estimate of the likelihood.</param>
internal sealed record FilterResult(double LogLikelihood)
{
    public static FilterResult Impossible { get; } = new(double.NegativeInfinity);

    /// <summary>
    /// At each stage, how many equally weighted particles would be worth as much as the weighted ones. It is zero if
    /// no particle could have given the data.
    /// </summary>
    public double[] EffectiveSizes { get; init; } = [];

    /// <summary>
    /// For each of the fit's observations in this place, what the particles expected before they were weighed by it.
    /// </summary>
    public Prediction[] Predictions { get; init; } = [];

    /// <summary>The weighted share of the particles in which nobody is infected at the last observation.</summary>
    public double ChanceOver { get; init; }

    /// <summary>A flow whose rate was negative or not finite, or -1.</summary>
    public int UnsoundFlow { get; init; } = -1;

    /// <inheritdoc cref="Solvers.ParticleBlock.Work"/>
    public long Work { get; init; }
}
