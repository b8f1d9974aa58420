using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>What a nowcast estimates.</summary>
public sealed record NowcastOptions
{
    /// <summary>
    /// How long after its date a count is taken as final. By default, until later reports change it by less than 1%,
    /// and at most 12 weeks.
    /// </summary>
    public Duration? MaxDelay { get; init; }

    /// <summary>If set, each estimate is of the sum over this time, up to and including its date.</summary>
    public Duration? Rolling { get; init; }

    /// <summary>What to call the quantity in a hub's file; by default the column's header.</summary>
    public string? Target { get; init; }

    internal NowcastTuning Tuning { get; init; } = NowcastTuning.Usual;
}
