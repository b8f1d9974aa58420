namespace Kermack.Data;

/// <summary>A way in which a report can fail to be the count of its interval.</summary>
internal enum Fault
{
    None,

    /// <summary>A zero that stands for a report that was never made.</summary>
    NoReport,

    /// <summary>A count that also holds old cases.</summary>
    Backlog,

    /// <summary>A count to which late reports will add.</summary>
    Unfinished,
}

/// <summary>A count, with how far it is doubted and why.</summary>
/// <param name="Doubt">The posterior chance of the fault. It is exactly 0 for a count that nothing speaks against.</param>
/// <param name="Expected">For a backlog, the count that its neighbours suggest.</param>
internal readonly record struct MarkedCount(
    NewCount Count,
    Fault Fault = Fault.None,
    double Doubt = 0,
    double Expected = 0
)
{
    /// <summary>The weight that the count deserves, from 0 to 1.</summary>
    public double Trust => 1 - Doubt;

    /// <summary>The count, moved towards what was expected as far as it may hold a backlog.</summary>
    public double WithoutBacklog =>
        Fault == Fault.Backlog ? double.Lerp(Count.Value, Expected, 1 - Math.Pow(Trust, 2)) : Count.Value;

    /// <summary>Whether the fault is more likely than not. Where a count must be taken or left, this decides.</summary>
    public bool IsFaulty => Doubt > 0.5;

    /// <summary>Whether it more likely than not lacks cases of its interval: it is no report, or is unfinished.</summary>
    public bool IsMissing => IsFaulty && Fault != Fault.Backlog;

    /// <inheritdoc cref="NewCount.IsCount"/>
    public bool IsCount => Count.IsCount;
}
