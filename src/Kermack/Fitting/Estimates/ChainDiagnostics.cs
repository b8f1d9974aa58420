namespace Kermack.Fitting;

/// <summary>How well MCMC chains mixed, judged by the worst parameter.</summary>
public sealed class ChainDiagnostics
{
    internal ChainDiagnostics(int chains, int draws, double rHat, double effectiveSize) =>
        (Chains, Draws, RHat, EffectiveSize) = (chains, draws, rHat, effectiveSize);

    /// <summary>The number of independent chains that were run.</summary>
    public int Chains { get; }

    /// <summary>The number of draws in all chains together, after warm-up.</summary>
    public int Draws { get; }

    /// <summary>Split R-hat: 1 if the halves of all chains agree.</summary>
    public double RHat { get; }

    /// <summary>How many independent draws would be as informative.</summary>
    public double EffectiveSize { get; }
}
