namespace Kermack.Data;

/// <summary>The new cases after <paramref name="Start"/>, up to and including <paramref name="End"/>.</summary>
/// <param name="Day">The day by which the file names the interval; output is labelled with it.</param>
public readonly record struct NewCount(double Day, double Start, double End, double Value)
{
    /// <summary>The length of the interval, in days.</summary>
    public double Days => End - Start;

    /// <summary>Which rule, if any, changed the value or its interval.</summary>
    public Adjustment Adjustment { get; init; }

    /// <summary>Whether it is a count at all, and not a correction of earlier ones.</summary>
    internal bool IsCount => Value >= 0 && Adjustment != Adjustment.Correction;
}

/// <summary>How a rule made a new count differ from what the file says.</summary>
public enum Adjustment
{
    /// <summary>The count is as the file gives it.</summary>
    None,

    /// <summary>The count gave or took a share of a later correction or backlog.</summary>
    Rescaled,

    /// <summary>The count also covers the days before it that had no report.</summary>
    Merged,

    /// <summary>The count was negative, so the true count of the interval is unknown.</summary>
    Correction,

    /// <summary>The count held a backlog, and now has the level of its neighbours.</summary>
    Backlog,
}
