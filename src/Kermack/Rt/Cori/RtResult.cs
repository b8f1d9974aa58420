using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>The reproduction number over time, read from the counts with no model of the epidemic.</summary>
public sealed class RtResult
{
    internal RtResult(
        CaseSeries series,
        RtOptions options,
        IReadOnlyList<RtWindow> windows,
        IReadOnlyList<Warning> warnings
    ) => (Series, Options, Windows, Warnings) = (series, options, windows, warnings);

    /// <summary>The counts that were used, with a nowcast in place of any that were unfinished.</summary>
    public CaseSeries Series { get; }

    /// <summary>The assumptions on which the estimates rest.</summary>
    public RtOptions Options { get; }

    /// <summary>One window ends with each report, in time order. Never empty, and the last has an estimate.</summary>
    public IReadOnlyList<RtWindow> Windows { get; }

    /// <summary>The warnings about the series, and then those about the estimate.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>
    /// Whether the counts scatter so much more than Poisson counts that the intervals are too narrow.
    /// </summary>
    internal bool IsOverdispersed { get; init; }
}
