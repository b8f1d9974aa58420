namespace Kermack.Fitting;

internal enum Termination
{
    /// <summary>No step is expected to lower the loss by more than the tolerance.</summary>
    Converged,

    /// <summary>Every step that was tried raised the loss, or the derivatives could not be computed.</summary>
    Stalled,
    OutOfIterations,
}

/// <summary>Where a local optimiser ended, and why.</summary>
internal sealed record Optimum(Evaluation At, Termination Termination, int Iterations)
{
    /// <summary>Where the searches from other starts ended.</summary>
    public IReadOnlyList<Evaluation> Others { get; init; } = [];

    public string Describe() =>
        Termination switch
        {
            Termination.Converged => $"converged after {Iterations} iterations: no step lowers the loss further",
            Termination.Stalled => $"stopped after {Iterations} iterations: every step that it tried raised the loss",
            _ => $"stopped at its limit of {Iterations} iterations",
        };
}

/// <summary>The same, for an optimiser that sees only a function of numbers.</summary>
internal sealed record Minimum(double[] X, double Value, Termination Termination, int Iterations);
