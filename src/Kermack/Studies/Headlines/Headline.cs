using Kermack.Fitting;
using Kermack.Forecasting;

namespace Kermack.Studies;

/// <summary>
/// What a report leads with. The direction, Rt and the weekly change all come from one posterior of the renewal model,
/// so they cannot contradict each other. An estimate is null where the data cannot give it.
/// </summary>
public sealed record Headline
{
    // Within this weekly change either way, an unclear trend is called steady.
    private const double Steady = 0.15;

    internal Headline(EpidemicCurve counts) => (Counts, Phase) = (counts, counts.Phase);

    /// <summary>Whether the outbreak is running or finished, or the disease recurs or is sporadic.</summary>
    public OutbreakPhase Phase { get; internal init; }

    /// <summary>Which way transmission is heading on <see cref="Day"/>. It is unclear if there is no Rt.</summary>
    public Direction Direction { get; internal init; }

    /// <summary>The reproduction number over the first generations, with everyone susceptible.</summary>
    public Estimate? R0 { get; internal init; }

    /// <summary>Why there is no <see cref="R0"/>, as a sentence; null if there is one.</summary>
    public string? WhyNoR0 => WhyNoR0Text?.ToString();

    /// <summary>The effective reproduction number on <see cref="Day"/>.</summary>
    public Estimate? Rt { get; internal init; }

    /// <summary>The change in a week at that Rt, as a share: 0.28 is a rise of 28%.</summary>
    public Estimate? WeeklyChange =>
        GrowthRate is { Lower: { } lower, Upper: { } upper } rate
            ? new Estimate(Math.Exp(7 * rate.Value) - 1, Math.Exp(7 * lower) - 1, Math.Exp(7 * upper) - 1)
            : null;

    /// <summary>The daily growth rate at that Rt.</summary>
    public Estimate? GrowthRate { get; internal init; }

    /// <summary>
    /// The day of <see cref="Rt"/>: the end of the data, or earlier if nobody was infectious by then.
    /// </summary>
    public double? Day => Rt is not null && RtCurve is [.., var last] ? last.Day : null;

    /// <summary>The effective reproduction number over time.</summary>
    public IReadOnlyList<CurvePoint> RtCurve { get; internal init; } = [];

    /// <summary>The probability that each interval holds.</summary>
    public double Level { get; internal init; }

    /// <summary>The mean days from one infection to the next, on which every R rests.</summary>
    public double GenerationDays => Generation.Time.Mean;

    /// <summary>How and why the compartmental fit differs from this headline; null if they agree.</summary>
    public string? Disagreement { get; internal init; }

    internal EpidemicCurve Counts { get; }

    /// <summary>
    /// The cases that have been reported, without any that a nowcast expects. Null for the number ill, and for
    /// values that do not add up.
    /// </summary>
    internal double? Total
    {
        get => Counts.Series.Unit.AddsUp ? field : null;
        init;
    }

    /// <summary>
    /// Whether the last counts are probably distorted by reporting, though reading saw no sign of it.
    /// </summary>
    internal bool HasOddEnd { get; init; }

    /// <summary>Whether there is a wave whose peak is worth forecasting, and not only stray cases.</summary>
    internal bool HasWave =>
        Phase is OutbreakPhase.Running or OutbreakPhase.Recurring && Counts.Latest is not null && !IsNewFlareUp;

    /// <summary>Whether cases have only just come again after a silence. The curve of Rt then ends before it.</summary>
    internal bool IsNewFlareUp { get; init; }

    /// <summary>Whether the direction is unclear only because the counts hardly change.</summary>
    internal bool IsSteady => Direction == Direction.Unclear && WeeklyChange is { Lower: > -Steady, Upper: < Steady };

    /// <summary>Whether <see cref="Rt"/> comes from the newest counts.</summary>
    internal bool IsCurrent { get; init; }

    /// <summary>The delay by which days were moved back to those of infection, if one was given.</summary>
    internal ReportingDelay? Delay { get; init; }

    internal GenerationChoice Generation { get; init; } = null!;

    /// <summary>The daily growth rate that goes with R0.</summary>
    internal Estimate? EarlyGrowthRate { get; init; }

    /// <summary>Why there is no <see cref="Rt"/>, as a sentence; null if there is one.</summary>
    internal Message? WhyNoRt { get; init; }

    internal Message? WhyNoR0Text { get; init; }
}
