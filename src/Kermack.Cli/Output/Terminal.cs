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

    /// <summary>
    /// The progress bar, which shows each stage that it is told of; null if there is no screen for one.
    /// </summary>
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
    /// Prints each message that is not empty on a line, with options spelled for the user's own tool.
    /// </summary>
    public void Say(params IEnumerable<Message> lines)
    {
        foreach (Message line in lines.Where(line => !line.IsEmpty))
            Out.WriteLine(line.ToString());
    }

    public void Say(IEnumerable<string> notes) => Say(MessageList.Behind(notes));

    /// <summary>Prints a table, and a blank line after it.</summary>
    public void Table(ResultTable table) => Out.WriteLine(string.Join(Out.NewLine, [.. TableText.Lines(table), ""]));

    /// <summary>
    /// Gives a result in the form that was asked for: all of them to Python or R, or else JSON or text.
    /// </summary>
    public void Tell(
        GivenOptions given,
        Func<string> json,
        Action text,
        Func<ResultTable>? table = null,
        Func<Figure>? figure = null
    )
    {
        if (Kept is not null)
            Kept.Keep(json(), text, table?.Invoke(), figure);
        else if (given.Has(OutputSpecs.Json))
            Out.WriteLine(json());
        else
            text();
    }
}
