namespace Kermack.Forecasting;

/// <summary>How the forecasts in a file compared with what happened.</summary>
public sealed class ScoreResult
{
    internal ScoreResult(Score score) => Score = score;

    /// <summary>The score over all the forecasts that have an outcome.</summary>
    public Score Score { get; }

    /// <summary>The target that was scored. It is empty if the file names none.</summary>
    public string Target { get; internal init; } = "";

    /// <summary>For samples, <see cref="Score.Wis"/> is the continuous ranked probability score.</summary>
    public OutputType OutputType { get; internal init; }

    /// <summary>The scale on which all these scores were measured.</summary>
    public ScoreScale Scale => LogOffset is null ? ScoreScale.Natural : ScoreScale.Log;

    /// <summary>What was added to each value before its logarithm was taken; null on the natural scale.</summary>
    public double? LogOffset { get; internal init; }

    /// <summary>The models, best first by relative skill.</summary>
    public IReadOnlyList<ModelSkill> League { get; internal init; } = [];

    /// <summary>The model that skill is scaled to, if any.</summary>
    public string? Baseline { get; internal init; }

    /// <summary>The number of forecasts that have no outcome, and are left out.</summary>
    public int Unmatched { get; internal init; }

    /// <summary>The score at each horizon. It is empty if the file gives no horizons.</summary>
    public IReadOnlyList<GroupScore<int>> ByHorizon { get; internal init; } = [];

    /// <summary>The score of each model, best first. The name is empty if the file has no column of models.</summary>
    public IReadOnlyList<GroupScore<string>> ByModel { get; internal init; } = [];

    /// <summary>The score in each place over all models, in the order of the file.</summary>
    public IReadOnlyList<GroupScore<string>> ByLocation { get; internal init; } = [];

    /// <summary>What was left out, and why the scores may not compare.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];
}
