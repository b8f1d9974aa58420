using Kermack.Reports;

namespace Kermack.Cli.Output;

/// <summary>
/// The forms of a result, each made only if <c>--figure</c>, <c>--out</c> or <c>--json</c> calls for it.
/// </summary>
/// <remarks>A command whose result has no figure must refuse <c>--figure</c> before it runs.</remarks>
internal sealed record CommandOutput(
    Func<Figure>? Figure,
    Func<ResultTable>? Table,
    Func<string> Json,
    Action Text,
    IEnumerable<Warning> Warnings
)
{
    /// <returns>The exit code.</returns>
    public int Send(GivenOptions given, Terminal terminal)
    {
        bool isPrinted = false;
        if (Figure is not null && given[OutputSpecs.FigureFile]?.Text is { } image)
        {
            string drawn = image == "-" ? Figure().ToSvg() : Figure().TextFor(image);
            isPrinted |= terminal.Write(image, writer => writer.Write(drawn));
        }
        if (Table is not null && given[OutputSpecs.Out] is { } file)
            isPrinted |= terminal.Write(file.Text, Table().WriteCsv);
        if (!isPrinted)
            terminal.Tell(given, Json, Text, Table, Figure);
        terminal.Warn(Warnings);
        return ExitCode.Success;
    }
}
