using Kermack.Cli.Output;
using Kermack.Reports;

namespace Kermack.Cli.Options;

/// <summary>
/// Checks where results will go before the work starts, so that a slip costs neither data nor a long run.
/// </summary>
internal static class OutputCheck
{
    public static void Run(GivenOptions given, OptionSpec[] options, Terminal terminal)
    {
        List<(OptionSpec Option, string Path)> taken = [];
        OptionSpec? printed = given.Has(OutputSpecs.Json) ? OutputSpecs.Json : null;
        foreach (OptionSpec option in options)
        {
            if (!option.IsPath || given[option]?.Text is not { } path)
                continue;
            if (string.IsNullOrWhiteSpace(path))
                throw new InputException($"{option.Mentioned} is empty. Give it a path.");
            if (option.Kind is not (ValueKind.OutputPath or ValueKind.FigurePath))
                continue;
            if (terminal.IsOutput(path))
            {
                printed = printed is null
                    ? option
                    : throw new InputException(
                        $"{printed.Option} and {option.Option} would both write to standard output. Give {option.Option} a file."
                    );
            }
            else
            {
                OutputFile.Check(path);
                if (option.Kind == ValueKind.FigurePath)
                    Figure.IsSvg(path);
            }
            if (path == "-" || OutputFile.IsStream(path))
                continue;
            if (taken.Find(other => FileStatus.AreSame(other.Path, path)).Option is { } first)
                throw new InputException(
                    $"{first.Option} and {option.Option} both lead to '{path}'. Give each its own file."
                );
            taken.Add((option, path));
            Protect(Inputs(given, options, terminal), option, path);
        }
    }

    /// <summary>Refuses the command's outputs if one is among files that it found only as it ran.</summary>
    public static void Protect(GivenOptions given, IReadOnlyCollection<string> inputs)
    {
        foreach (OptionSpec option in new[] { OutputSpecs.Out, OutputSpecs.FigureFile })
        {
            if (given[option]?.Text is { } path and not "-")
                Protect(inputs, option, path);
        }
    }

    public static void Protect(IEnumerable<string> inputs, OptionSpec option, string output)
    {
        if (FileStatus.Of(output)?.Kind != FileKind.Regular)
            return;
        if (inputs.FirstOrDefault(input => File.Exists(input) && FileStatus.AreSame(input, output)) is { } lost)
        {
            string alias = lost == output ? "" : $" as '{lost}'";
            throw new InputException(
                $"{option.Option}: '{output}' is a file that this command also uses{alias}, and would be lost. Choose "
                    + $"another name."
            );
        }
    }

    /// <summary>
    /// All that may name a file to read. Many options take a name or a file, or a list of them, so every value counts.
    /// </summary>
    public static IEnumerable<string> Inputs(GivenOptions given, OptionSpec[] options, Terminal terminal) =>
        options
            .Where(option =>
                option.Kind is not (ValueKind.OutputPath or ValueKind.FigurePath or ValueKind.OutputFolder)
            )
            .SelectMany(option => given[option]?.Texts ?? [])
            .SelectMany(text => text.Split(',', StringSplitOptions.TrimEntries).Prepend(text))
            .Select(text => text == "-" ? terminal.InputPath ?? "" : text);
}
