namespace Kermack.Forecasting;

/// <summary>Order statistics of small samples, and straight lines between sorted values.</summary>
internal static class Sample
{
    /// <summary>The quantile of sorted values, on a straight line between neighbours (R's type 7).</summary>
    public static double Quantile(ReadOnlySpan<double> sorted, double level) =>
        Between(sorted, level * (sorted.Length - 1));

    /// <summary>
    /// The point before a value among some rising points, and the share of the way to the next. Beyond either end the
    /// outermost pair is used, so the share is below 0 or above 1.
    /// </summary>
    public static (int Below, double Share) Locate(double[] points, double value)
    {
        int below = 0;
        while (below < points.Length - 2 && points[below + 1] < value)
            below++;
        return (below, (value - points[below]) / (points[below + 1] - points[below]));
    }

    /// <summary>The value at a fractional index.</summary>
    public static double Between(ReadOnlySpan<double> values, double index)
    {
        int below = (int)index;
        return below + 1 < values.Length
            ? values[below] + (index - below) * (values[below + 1] - values[below])
            : values[^1];
    }
}
