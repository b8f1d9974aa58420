namespace Kermack.Forecasting;

/// <summary>
/// The top of the present wave: the highest total of a period, among those since the wave began and those up to
/// <see cref="LastDay"/>. Periods are weeks, unless the data have longer steps or cover only a few weeks.
/// </summary>
public sealed class ForecastPeak
{
    internal ForecastPeak(IReadOnlyList<PeakChance> chances, Quantiles height, double periodDays) =>
        (Chances, Height, PeriodDays) = (chances, height, periodDays);

    /// <summary>The highest period so far, then each one to come, with the chance that it is the top.</summary>
    public IReadOnlyList<PeakChance> Chances { get; }

    /// <summary>The total of the highest period; for the number ill, its mean.</summary>
    public Quantiles Height { get; }

    /// <summary>The length of a period, in days.</summary>
    public double PeriodDays { get; }

    /// <summary>The chance that the highest period so far stays the highest.</summary>
    public double ChancePassed => Chances[0].Chance;

    /// <summary>
    /// The chance that the last period looked at is the highest, so that the top may come later still.
    /// </summary>
    public double ChanceLater => Chances[^1].Chance;

    /// <summary>The day of the last period that was looked at, which is 12 to 26 periods ahead.</summary>
    public double LastDay => Chances[^1].Day;

    /// <summary>The median day of the top, with its 95% interval.</summary>
    public Estimate Day => new(DayAt(0.5), DayAt(0.025), DayAt(0.975));

    private double DayAt(double level)
    {
        double sum = 0;
        return (Chances.FirstOrDefault(one => (sum += one.Chance) >= level) ?? Chances[^1]).Day;
    }
}

/// <summary>The chance, from 0 to 1, that one period is the highest of the wave.</summary>
/// <param name="Day">The day by which the file would name the period; for daily data, its last day.</param>
public sealed record PeakChance(double Day, double Chance);
