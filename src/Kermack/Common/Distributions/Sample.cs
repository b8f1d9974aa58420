namespace Kermack.Forecasting;

/// <summary>Order statistics of small samples.</summary>
internal static class Sample
{
    /// <summary>The quantile of sorted values, on a straight line between neighbours (R's type 7).</summary>
    public static double Quantile(ReadOnlySpan<double> sorted, double level) =>
        Between(sorted, level * (sorted.Length - 1));

    /// <summary>The value at a fractional index.</summary>
    public static double Between(ReadOnlySpan<double> values, double index)
    {
        int below = (int)index;
        return below + 1 < values.Length
            ? values[below] + (index - below) * (values[below + 1] - values[below])
            : values[^1];
    }
}
