namespace Kermack.Fitting;

/// <summary>The best point that was found, and the account of how.</summary>
/// <param name="Objective">The objective, with the smoothness that was chosen.</param>
/// <param name="Start">The user's own start, if the search began there alone.</param>
internal sealed record Solution(Objective Objective, Optimum Optimum, Message StopReason, double[]? Start = null)
{
    /// <summary>
    /// Whether it is a grid's point that lies far from the best fit, so that no interval around it means anything.
    /// </summary>
    public bool IsCoarse { get; init; }

    /// <summary>The draws whose middle this is, if the search was by sampling.</summary>
    public PosteriorDraws? Posterior { get; init; }

    /// <summary>The particle filters that measured the likelihood here, in a stochastic fit.</summary>
    public MeasuredLikelihood? Measured { get; init; }

    public Evaluation At => Optimum.At;

    public Likelihood Likelihood => Objective.Likelihood;

    public Coordinate[] Coordinates => Objective.Coordinates;

    public FitOptions Options => Objective.Options;
}
