namespace Kermack.Data;

/// <summary>
/// How often reports go wrong, before the counts are seen. These are judgements, not estimates.
/// <c>Kermack.Tools faults</c> shows how little follows from halving or doubling one.
/// </summary>
internal sealed record FaultPriors
{
    public static FaultPriors Usual { get; } = new();

    /// <summary>The chance that a run of missing reports begins at a report, in a series that has had none lately.</summary>
    public double NoReport { get; init; } = 0.001;

    /// <summary>The chance that reports stop for good, or that a file is filled with zeros for those still to come.</summary>
    public double Stop { get; init; } = 0.002;

    /// <summary>The chance that a weekday begins to go without reports, week after week.</summary>
    public double NoReportWeekday { get; init; } = 0.0003;

    /// <summary>The chance that a report holds a backlog.</summary>
    public double Backlog { get; init; } = 0.002;

    /// <summary>The chance that a report holds a real but passing excess, such as a cluster or the day after a holiday.</summary>
    public double Cluster { get; init; } = 0.01;

    /// <summary>The chance that the true level jumps from one report to the next.</summary>
    public double Jump { get; init; } = 0.004;

    /// <summary>The chance that the newest counts are still coming in, where nothing in the file suggests it.</summary>
    public double Unfinished { get; init; } = 0.03;

    /// <summary>The same where cases are dated by their onset or specimen, which come days before their report.</summary>
    public double UnfinishedEvents { get; init; } = 0.7;
}
