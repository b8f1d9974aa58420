namespace Kermack.Reports;

/// <summary>The state of a batch folder after a run.</summary>
public sealed class BatchResult
{
    internal BatchResult(string folder, IReadOnlyList<BatchEntry> entries) => (Folder, Entries) = (folder, entries);

    /// <summary>The folder's path, as it was given.</summary>
    public string Folder { get; }

    /// <summary>Every series, in the order given, whichever run or shard analysed it.</summary>
    public IReadOnlyList<BatchEntry> Entries { get; }

    /// <summary>How many series this run analysed.</summary>
    public int Analysed { get; internal init; }

    /// <summary>Warnings about the batch as a whole. Those about one series are in its own result.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];

    internal int Count(BatchStatus status) => Entries.Count(entry => entry.Status == status);
}
