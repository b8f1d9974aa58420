namespace Kermack.Forecasting;

/// <summary>How a series has moved over about the last year, at each period.</summary>
internal sealed class LongRunStatistics(LogSeries series, CommonGrowth common)
{
    /// <summary>The mean size of a change in growth.</summary>
    public double[] Roughness { get; } = Running.Mean(series.Logs.Length, Running.Long, 0.2, series.GrowthChange);

    /// <summary>The mean size of the change over four periods.</summary>
    public double[] FourPeriodChange { get; } =
        Running.Mean(series.Logs.Length, Running.Long, 0.5, t =>
            t >= series.First + 4 && series.IsReported[t] ? Math.Abs(series.At(t) - series.At(t - 4)) : double.NaN
        );

    /// <summary>The correlation of growth with that of the period before.</summary>
    public double[] Autocorrelation { get; } =
        Running.Correlation(series.Logs.Length, t => (Bounded(series, t), Bounded(series, t - 1)));

    /// <summary>The correlation of growth with that of all places.</summary>
    public double[] CommonCorrelation { get; } =
        Running.Correlation(series.Logs.Length, t => (Bounded(series, t), common[t]));

    private static double Bounded(LogSeries series, int t) =>
        series.HasGrowth(t) ? Math.Clamp(series.Growth(t), -0.7, 0.7) : double.NaN;
}
