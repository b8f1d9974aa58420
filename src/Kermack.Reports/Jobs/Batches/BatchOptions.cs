using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>Where a batch goes, what it does with each series, and which share of them this run takes.</summary>
public sealed record BatchOptions
{
    /// <summary>Where the results go. It is made if need be.</summary>
    public required string Folder { get; init; }

    /// <summary>What to do with each series. By default there are no backtests.</summary>
    public AnalysisOptions Analysis { get; init; } = new() { Backtest = false };

    /// <summary>The share of the series to analyse. If it is null, all are analysed.</summary>
    public Shard? Shard { get; init; }

    /// <summary>Called after each series that is analysed, one call at a time, on a worker's thread.</summary>
    public Action<BatchProgress>? Progress { get; init; }

    /// <summary>Gives, for a series' name, the command line that reproduces its report.</summary>
    internal Func<string, string>? Command { get; init; }

    /// <summary>The data file's name, for each report's heading.</summary>
    internal string? Source { get; init; }
}

/// <summary>
/// A series has just been analysed, and <paramref name="Left"/> of this run's <paramref name="Total"/> remain.
/// </summary>
public sealed record BatchProgress(BatchEntry Entry, int Left, int Total);
