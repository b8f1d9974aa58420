namespace Kermack.Forecasting;

/// <summary>The growth that several series share at each period. A small or noisy series counts for less.</summary>
internal sealed class CommonGrowth
{
    private readonly double[] means,
        levels;

    public CommonGrowth(LogSeries[] series, int count)
    {
        (means, levels, Weight, Scatter) = (new double[count], new double[count], new double[count], new double[count]);
        double[] growth = new double[series.Length],
            weights = new double[series.Length];
        for (int t = 1; t < count; t++)
        {
            double sum = 0,
                distance = 0;
            for (int i = 0; i < series.Length; i++)
            {
                (growth[i], weights[i]) = (Math.Clamp(series[i].Growth(t), -2, 2), series[i].SignalWeight(t));
                (sum, Weight[t]) = (sum + weights[i] * growth[i], Weight[t] + weights[i]);
            }
            if (Weight[t] > 0)
            {
                double mean = sum / Weight[t];
                for (int i = 0; i < series.Length; i++)
                    distance += weights[i] * Math.Abs(growth[i] - mean);
                Scatter[t] = distance / Weight[t];
                // One step of Huber's estimate keeps a backlog in one place from moving them all.
                for (int i = 0; i < series.Length; i++)
                    means[t] += weights[i] * Math.Clamp(growth[i], mean - 2 * Scatter[t], mean + 2 * Scatter[t]);
                means[t] /= Weight[t];
            }
            levels[t] = levels[t - 1] + means[t];
        }
    }

    /// <summary>The sum of the series' signal weights. Where it is 0, nothing is known of the growth.</summary>
    public double[] Weight { get; }

    /// <summary>The mean distance of the series' growth from the common one.</summary>
    public double[] Scatter { get; }

    public double this[int t] => t >= 0 && t < means.Length ? means[t] : 0;

    /// <summary>The growth summed over the periods after one, up to and including another.</summary>
    public double Change(int from, int to) =>
        levels[Math.Clamp(to, 0, levels.Length - 1)] - levels[Math.Clamp(from, 0, levels.Length - 1)];
}
