using Kermack.Reports;

namespace Kermack.Cli.Output;

/// <summary>The options that say where a result goes.</summary>
internal static class OutputSpecs
{
    public static readonly OptionSpec Json = OptionSpec.Flag("--json", "Print the result as JSON.");

    public static readonly OptionSpec FigureFile = new(
        "--figure",
        ValueKind.FigurePath,
        "FILE",
        "Draw the result: an .svg image, or an .html page with hover values."
    );

    /// <summary>Each command gives this the help that says what it writes.</summary>
    public static readonly OptionSpec Out = new("--out", ValueKind.OutputPath, "FILE", "");
}
