namespace Kermack.Fitting;

/// <summary>The loss over a grid of two parameters.</summary>
public sealed class LossSurface
{
    private readonly double[] losses;

    internal LossSurface(GridAxis first, GridAxis second, Loss loss, double[] losses) =>
        (First, Second, Loss, this.losses) = (first, second, loss, losses);

    /// <summary>The parameter of the first index, with the values that were scored.</summary>
    public GridAxis First { get; }

    /// <summary>The parameter of the second index.</summary>
    public GridAxis Second { get; }

    /// <summary>The loss whose values the surface holds.</summary>
    public Loss Loss { get; }

    /// <summary>The SSE, or else the negative log-likelihood. Infinite where the model cannot be solved.</summary>
    public double this[int first, int second] => losses[first * Second.Count + second];
}
