using System.Diagnostics;
using Kermack.Reports;

namespace Kermack.Cli.Output;

/// <summary>Writes a batch's progress and outcome to a terminal.</summary>
internal static class BatchText
{
    /// <summary>Prints a line for each series, which reads as well in a cluster's log as on a screen.</summary>
    public static Action<BatchProgress> Progress(Terminal terminal)
    {
        var clock = Stopwatch.StartNew();
        int analysed = 0;
        return progress =>
        {
            double seconds = clock.Elapsed.TotalSeconds / ++analysed * progress.Left;
            string left =
                analysed < 4 || seconds < 5 ? ""
                : seconds < 90 ? $" (about {Numbers.Show(seconds, 1)} s left)"
                : $" (about {Numbers.Show(seconds / 60, 1)} min left)";
            string failure = progress.Entry.Reason is { } reason ? $" failed: {reason}" : "";
            string line = $"{progress.Total - progress.Left}/{progress.Total} {progress.Entry.Name}{failure}{left}";
            terminal.Error.WriteLine(string.Concat(line.Select(letter => char.IsControl(letter) ? ' ' : letter)));
        };
    }

    public static void Write(Terminal terminal, BatchResult result, bool isShard)
    {
        int pending = result.Count(BatchStatus.Pending);
        terminal.Say(
            $"{result.Entries.Count} series: {result.Count(BatchStatus.Done)} done, "
                + $"{result.Count(BatchStatus.Failed)} failed{(pending > 0 ? $", {pending} pending" : "")}. "
                + $"This run analysed {result.Analysed}."
        );
        if (pending > 0 && isShard)
            terminal.Say($"The summary is written when the last shard ends, or by {Option.Merge}.");
        else if (pending > 0)
            terminal.Say("Run the batch again to do the pending ones.");
        if (pending == 0 || !isShard)
            terminal.Say($"Open {Path.GetFullPath(Path.Combine(result.Folder, BatchFolder.IndexFile))}");
    }
}
