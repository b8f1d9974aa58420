namespace Kermack.Forecasting;

/// <summary>One series at one period, from which a forecast can be made.</summary>
internal sealed class ForecastOrigin(TrendPanel panel, int place, int period, TrendPoint point)
{
    // The usual level is the mean of about two years.
    private const int UsualPeriods = 104;

    public TrendPanel Panel => panel;

    public TrendSeries Series => panel.Series[place];

    public Seasons Seasons => panel.Totals.Seasons;

    /// <summary>The index of the series in the panel.</summary>
    public int Place => place;

    public int Period => period;

    public TrendPoint Point => point;

    public double Growth { get; } = panel.Series[place].Shrink(point.Growth);

    /// <summary>How much this series' growth says about that of others, from 0 to 1.</summary>
    public double SignalWeight { get; } = panel.Series[place].Totals.SignalWeight(period);

    /// <summary>The logarithm of the level over its usual one.</summary>
    public double Height { get; } =
        Math.Clamp(point.Level - panel.Series[place].Totals.LogMean(period - UsualPeriods, period), -3, 3);

    /// <summary>The logarithm of the level per head of population, or NaN if the population is unknown.</summary>
    public double PerHead { get; } = point.Level - panel.Totals.LogPopulation(place);

    /// <summary>The change from the level to the count so many periods later; NaN if that is unknown.</summary>
    public double Outcome(int ahead) =>
        period + ahead < panel.Totals.Length && Series.Totals.IsReported[period + ahead]
            ? Series.Totals.Logs[period + ahead] - point.Level
            : double.NaN;
}
