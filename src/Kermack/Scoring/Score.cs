namespace Kermack.Forecasting;

/// <summary>How well forecasts did, averaged over <see cref="N"/> of them, in the units of the counts.</summary>
/// <remarks>
/// The weighted interval score is twice the mean pinball loss over the levels (Bracher, Ray, Gneiting and Reich, 2021).
/// For a forecast with no spread it is the absolute error. Lower is better.
/// </remarks>
public sealed class Score
{
    internal Score() { }

    /// <summary>The number of forecasts, counting each date, place and model once.</summary>
    public int N { get; internal init; }

    /// <summary>The weighted interval score: the sum of the next three parts.</summary>
    public double Wis => Dispersion + Overprediction + Underprediction;

    /// <summary>The part due to the width of the intervals.</summary>
    public double Dispersion { get; internal init; }

    /// <summary>The part due to outcomes below the intervals.</summary>
    public double Overprediction { get; internal init; }

    /// <summary>The part due to outcomes above the intervals.</summary>
    public double Underprediction { get; internal init; }

    /// <summary>The mean absolute error of the median; null if no forecast had one.</summary>
    public double? MedianError { get; internal init; }

    /// <summary>The share of outcomes inside the central 50% interval; null if no forecast had one.</summary>
    public double? Coverage50 { get; internal init; }

    /// <summary>The share of outcomes inside the central 95% interval; null if no forecast had one.</summary>
    public double? Coverage95 { get; internal init; }

    /// <summary>The baseline's score on the same targets; null where it was not run.</summary>
    public double? BaselineWis { get; internal init; }

    /// <summary>
    /// The ratio of the score to the baseline's; below 1 is better. It is null without a baseline, or where the
    /// baseline made no error at all.
    /// </summary>
    public double? RelativeWis => BaselineWis > 0 ? Wis / BaselineWis : null;
}

/// <summary>The score of one part of a set of forecasts: a horizon, a member or a place.</summary>
public sealed class GroupScore<TKey>
{
    internal GroupScore(TKey key, Score score) => (Key, Score) = (key, score);

    /// <summary>What the forecasts have in common: the horizon, or the member's, model's or place's name.</summary>
    public TKey Key { get; }

    /// <summary>The mean score of those forecasts.</summary>
    public Score Score { get; }
}
