namespace Kermack.Forecasting;

/// <summary>Means over the past in which each period weighs a fixed share of the next.</summary>
internal static class Running
{
    /// <summary>The shares that look back over about 6 and about 50 periods.</summary>
    public const double Short = 0.85,
        Long = 0.98;

    /// <param name="start">The mean before any value, which weighs as much as one value.</param>
    /// <param name="valueAt">The value at a period, or NaN for one to pass over.</param>
    public static double[] Mean(int count, double memory, double start, Func<int, double> valueAt)
    {
        var means = new double[count];
        double sum = start,
            weight = 1;
        for (int t = 0; t < count; t++)
        {
            if (valueAt(t) is var value and not double.NaN)
                (sum, weight) = (memory * sum + value, memory * weight + 1);
            means[t] = sum / weight;
        }
        return means;
    }

    /// <summary>
    /// The correlation about zero of two quantities up to each period, shrunk while they are small or few.
    /// </summary>
    public static double[] Correlation(int count, Func<int, (double X, double Y)> pairAt)
    {
        var correlations = new double[count];
        double xy = 0,
            xx = 0,
            yy = 0,
            pairs = 0;
        for (int t = 0; t < count; t++)
        {
            (double x, double y) = pairAt(t);
            if (x != 0 && y != 0 && !double.IsNaN(x + y))
                (xy, xx, yy, pairs) = (Long * xy + x * y, Long * xx + x * x, Long * yy + y * y, pairs + 1);
            correlations[t] = pairs == 0 ? 0 : xy / Math.Sqrt(xx * yy + 1e-12) * pairs / (pairs + 8);
        }
        return correlations;
    }
}
