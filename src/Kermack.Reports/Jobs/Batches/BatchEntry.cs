using Kermack.Data;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>How far a batch has got with one series.</summary>
public enum BatchStatus
{
    /// <summary>The series is not yet analysed with the present input and options.</summary>
    Pending,

    /// <summary>Its files are whole and up to date.</summary>
    Done,

    /// <summary>It could not be read or analysed; <see cref="BatchEntry.Reason"/> says why.</summary>
    Failed,
}

/// <summary>What a batch folder holds for one series.</summary>
public sealed record BatchEntry
{
    internal BatchEntry(string name) => Name = name;

    /// <summary>The series' name, as its file gives it.</summary>
    public string Name { get; }

    /// <summary>Its state when the run ended, whichever run or shard analysed it.</summary>
    public BatchStatus Status { get; internal init; }

    /// <summary>Why the series failed, or null if it did not.</summary>
    public string? Reason => Failure?.Reason;

    /// <summary>The report's path within the batch folder, with forward slashes. It is null until done.</summary>
    public string? Report =>
        Status == BatchStatus.Done ? $"{BatchFolder.PlaceOf(Name)}/{BatchFolder.ReportFile}" : null;

    /// <summary>The headline results, by their columns in summary.csv. Each is a double or a string.</summary>
    public IReadOnlyDictionary<string, object> Summary { get; internal init; } = new Dictionary<string, object>();

    /// <summary>The series' row of the overview. Records of earlier versions have none.</summary>
    internal RegionSummary? Row { get; init; }

    internal SeriesFailure? Failure { get; init; }

    /// <summary>Whether the next run tries again, as the fault was not the input's (lack of memory, say).</summary>
    internal bool Retry { get; init; }
}
