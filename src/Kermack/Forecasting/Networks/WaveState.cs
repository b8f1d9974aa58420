namespace Kermack.Forecasting;

/// <summary>
/// Where a series stands in its wave and against its past. A wave slows as it gets high or long, whether through
/// immunity or through what people do about it. All measures but the ages are differences of logarithms.
/// </summary>
internal static class WaveState
{
    public const int Count = 10;

    /// <summary>The index of the rise since the lowest of the last 13 periods.</summary>
    public const int Rise = 0;

    private const int Quarter = 13,
        Year = 52;

    public static double[] Of(LogSeries series, int t, Seasons seasons)
    {
        double Smooth(int s) => (series.At(s) + series.At(s - 1)) / 2;
        (double Level, int Period) Extreme(int from, int to, int sign)
        {
            int best = to;
            for (int s = to - 1; s >= Math.Max(from, series.First); s--)
                best = sign * (Smooth(s) - Smooth(best)) > 0 ? s : best;
            return (Smooth(best), best);
        }

        double now = Smooth(t),
            usual = seasons.UsualLevel(series, t, t);
        (double low, int lowAt) = Extreme(t - Quarter, t, -1);
        (double high, int highAt) = Extreme(t - Quarter, t, 1);
        bool hasPast = t - series.First > Quarter + 4;
        return
        [
            now - low,
            high - now,
            now - Extreme(t - Year, t, -1).Level,
            2.0 * (t - lowAt) / Quarter,
            2.0 * (t - highAt) / Quarter,
            now - series.LogMean(t - 2 * Year, t),
            hasPast ? now - Extreme(t - Year - Quarter, t - Quarter, 1).Level : 0,
            hasPast ? now - Extreme(t - 3 * Year, t - Quarter, 1).Level : 0,
            hasPast ? series.LogMean(t - Quarter + 1, t) - series.LogMean(t - 2 * Year - Quarter + 1, t - Quarter) : 0,
            double.IsNaN(usual) ? 0 : series.At(t) - usual,
        ];
    }
}
