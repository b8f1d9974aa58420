using Kermack.Data;
using Kermack.Reports;

namespace Kermack.Cli.Output;

/// <summary>Where a command reads and writes: results to <see cref="Out"/>, all else to <see cref="Error"/>.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, Func<Stream> OpenInput)
{
    /// <summary>A path that leads to whatever standard input reads, where the system has one.</summary>
    public string? InputPath { get; init; }

    /// <summary>The same for standard output.</summary>
    public string? OutputPath { get; init; }

    /// <summary>What messages call standard input.</summary>
    public string InputName { get; init; } = "standard input";

    /// <summary>The progress bar, which shows each stage that it is told of; null if there is no screen for one.</summary>
    public IProgress<string>? Bar { get; init; }

    /// <summary>Where the result is kept, if Python or R made the call.</summary>
    public CallResult? Kept { get; init; }

    /// <summary>
    /// Whether a path means standard output: a dash, or the very file or pipe that it goes to. A device such as
    /// <c>/dev/null</c> can take any number of results, so it does not count.
    /// </summary>
    public bool IsOutput(string path) =>
        path == "-"
        || (
            OutputPath is not null
            && FileStatus.Of(path)?.Kind is FileKind.Regular or FileKind.Pipe
            && FileStatus.AreSame(path, OutputPath)
        );

    /// <summary>Writes to a path, or to standard output if the path means that.</summary>
    /// <returns>Whether it went to standard output, which then has no room for anything else.</returns>
    public bool Write(string path, Action<TextWriter> write)
    {
        bool isOutput = IsOutput(path);
        if (isOutput)
            write(Out);
        else if (Kept?.KeepFile(path, write) ?? true)
            OutputFile.Write(path, write);
        return isOutput;
    }

    /// <summary>Opens a file of counts, or standard input if the path is a dash.</summary>
    public CaseFile OpenCases(string path) =>
        path == "-" ? CaseFile.FromStream(OpenInput(), InputName) : CaseFile.Open(path);

    public void Warn(IEnumerable<Warning> warnings)
    {
        // The output is flushed first, so that the warnings follow the result on a shared screen.
        Out.Flush();
        foreach (Warning warning in warnings)
        {
            Error.WriteLine($"warning [{warning.Code}]: {warning.Message}");
            Kept?.Warnings.Add(warning);
        }
    }

    /// <summary>
    /// Prints aligned columns: the first and those with no heading to the left, the rest to the right.
    /// </summary>
    public void Table(IReadOnlyList<string> header, IEnumerable<IReadOnlyList<string>> rows)
    {
        IReadOnlyList<string>[] all = [header, .. rows];
        int[] widths = [.. Enumerable.Range(0, header.Count).Select(column => all.Max(row => row[column].Length))];
        foreach (IReadOnlyList<string> row in all)
        {
            var cells = row.Select(
                (cell, column) =>
                    column == 0 || header[column] == "" ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column])
            );
            Out.WriteLine(string.Join("  ", cells).TrimEnd());
        }
    }
}
