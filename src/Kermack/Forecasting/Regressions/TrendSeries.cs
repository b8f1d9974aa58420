namespace Kermack.Forecasting;

/// <summary>The smoothed course of one series. A value at one period uses no later count.</summary>
internal sealed class TrendSeries(LogSeries totals, ForecastSettings settings)
{
    public LogSeries Totals => totals;

    public TrendPoint?[] Points { get; } = LocalTrend.Follow(totals, settings);

    /// <summary>Shrinks a large growth rate towards 0.</summary>
    public double Shrink(double growth) => settings.FastGrowth * Math.Asinh(growth / settings.FastGrowth);

    /// <summary>
    /// The part of the last change that neither the trend, a usual change in it, nor chance explains.
    /// </summary>
    public double UnexplainedJump(int t)
    {
        if (Points[t] is not { } now)
            return 0;
        double move = now.Growth - Shrink(now.GrowthBefore);
        move = move * now.Growth > 0 ? Math.MinMagnitude(move, now.Growth) : 0;
        return Math.Sign(move) * Math.Clamp(Math.Abs(move) - settings.UsualJump - Math.Exp(-now.Level / 2), 0, 2);
    }
}
