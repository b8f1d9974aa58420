using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>Which forecasts to score, and how.</summary>
public sealed record ScoreOptions
{
    /// <summary>How to read the truth. A filter on one of the forecasts' columns selects forecasts too.</summary>
    public ReadOptions Reading { get; init; } = new();

    /// <summary>
    /// The target to score. It is needed only if the truth may hold several of those that are forecast.
    /// </summary>
    public string? Target { get; init; }

    /// <summary>By default quantiles, or samples if there are no quantiles.</summary>
    public OutputType? OutputType { get; init; }

    /// <summary>The scale on which errors are measured; by default the natural one.</summary>
    public ScoreScale Scale { get; init; }

    /// <summary>What is added to each value before its logarithm is taken; 1 by default.</summary>
    public double? LogOffset { get; init; }

    /// <summary>The model that skill is scaled to. By default it is the one with "baseline" in its name.</summary>
    public string? Baseline { get; init; }
}

/// <summary>How forecasts and outcomes are transformed before they are scored.</summary>
public enum ScoreScale
{
    /// <summary>The units of the target, in which large places count for most.</summary>
    Natural,

    /// <summary>Natural logarithms of forecasts and outcomes, so that errors are relative.</summary>
    Log,
}
