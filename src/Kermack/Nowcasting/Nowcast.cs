using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>What the recent counts of one series will come to, once their late reports are in.</summary>
public sealed class Nowcast
{
    internal Nowcast(LateCounts late, IReadOnlyList<NowcastStep> steps, NowcastOptions options)
    {
        (Late, Steps, Target) = (late, steps, options.Target ?? late.Series.Column);
        RollingDays = options.Rolling is { } rolling ? rolling.Amount * (rolling.InDays ? 1 : late.StepDays) : null;
        Delays = Array.ConvertAll(late.Delays, delay => new ReportedShare(delay.Days, delay.Share));
    }

    /// <summary>The counts so far.</summary>
    public CaseSeries Series => Late.Series;

    /// <summary>The name of what is estimated, for a hub's file.</summary>
    public string Target { get; }

    /// <summary>The day on which the reports stood as they do, from which horizons count.</summary>
    public double ReferenceDay => Series.ReportHistory!.KnownOn;

    /// <summary>How long after its date a count is taken as final.</summary>
    public double MaxDelayDays => Delays[^1].Days;

    /// <summary>The days that each estimate is summed over, or null if it is of one date.</summary>
    public double? RollingDays { get; }

    /// <summary>Each date within the longest delay, in time order. Never empty.</summary>
    public IReadOnlyList<NowcastStep> Steps { get; }

    /// <summary>How much of a count is now usually known after each delay.</summary>
    public IReadOnlyList<ReportedShare> Delays { get; }

    /// <summary>How the nowcast was made, a sentence each.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The series' own warnings, then the nowcast's.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];

    internal LateCounts Late { get; }
}

/// <summary>The estimate of one date's final count.</summary>
public sealed class NowcastStep
{
    internal NowcastStep(int horizon, double day, double soFar, Quantiles quantiles) =>
        (Horizon, Day, SoFar, Quantiles) = (horizon, day, soFar, quantiles);

    /// <summary>Minus the number of whole steps from the date to the reference day, so 0 or less.</summary>
    public int Horizon { get; }

    /// <summary>The date that is estimated, on the series' <see cref="TimeAxis"/>.</summary>
    public double Day { get; }

    /// <summary>The count that has been reported up to now.</summary>
    public double SoFar { get; }

    /// <summary>
    /// The distribution of the final count. It goes below <see cref="SoFar"/> only if counts are revised down.
    /// </summary>
    public Quantiles Quantiles { get; }
}

/// <summary>The share of a final count that is known after a delay. It is above 1 if counts are revised down.</summary>
public readonly record struct ReportedShare(double Days, double Share);

/// <summary>The nowcasts of several series.</summary>
public sealed class NowcastSet
{
    internal NowcastSet(IReadOnlyList<Nowcast> nowcasts, IReadOnlyList<Warning> warnings) =>
        (Nowcasts, Warnings) = (nowcasts, warnings);

    /// <summary>One for each series that could be nowcast, in the order given. Never empty.</summary>
    public IReadOnlyList<Nowcast> Nowcasts { get; }

    /// <summary>The warnings of all the series, and one for those that were left out.</summary>
    public IReadOnlyList<Warning> Warnings { get; }
}
