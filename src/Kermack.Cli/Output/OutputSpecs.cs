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

    /// <summary>This finds the value that was given. A command lists <see cref="OutFor"/>.</summary>
    public static readonly OptionSpec Out = OutFor("");

    /// <param name="help">Says what the command writes there.</param>
    public static OptionSpec OutFor(string help) => new("--out", ValueKind.OutputPath, "FILE", help);
}
