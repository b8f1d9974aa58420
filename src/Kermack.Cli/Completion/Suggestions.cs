using Kermack.Cli.Commands;
using Kermack.Cli.Output;
using Kermack.Data;
using Kermack.Models;
using Kermack.Reports;

namespace Kermack.Cli.Completion;

/// <summary>What the Tab key offers. Each shell's script only asks this, so none goes out of date.</summary>
internal static class Suggestions
{
    /// <summary>The scripts' command. Its arguments are the words so far, the last being the unfinished one.</summary>
    public const string Command = "__complete";

    /// <summary>The line that asks the shell to offer the names of files as well.</summary>
    public const string Files = ":files";

    // A larger file could keep the user waiting at the prompt.
    private const long MostBytes = 20_000_000;

    public static int Write(string[] words, Terminal terminal)
    {
        foreach (string line in For(words))
            terminal.Out.WriteLine(line);
        return ExitCode.Success;
    }

    private static IEnumerable<string> For(string[] words)
    {
        string typed = words.LastOrDefault() ?? "";
        IEnumerable<string> Matching(IEnumerable<string> names) =>
            names
                .Where(name => name.StartsWith(typed, StringComparison.OrdinalIgnoreCase) && !name.Any(char.IsControl))
                .Distinct();

        CommandBase[] commands = CommandSyntax.Commands();
        if (words.Length < 2)
            return Matching(typed is ['-', ..] ? ["--help", "--version"] : commands.Select(command => command.Name));
        if (Array.Find(commands, command => command.Name == words[0])?.AllOptions is not { } options)
            return [];

        (OptionSpec? open, List<string> positional) = Read(words[1..^1], options);
        if (open is null && typed is not ['-', ..])
            open = options.Where(option => option.IsPositional).ElementAtOrDefault(positional.Count);
        if (open is null)
        {
            return Matching(
                options
                    .Where(option => !option.IsPositional && !option.IsHidden)
                    .Where(option => option.IsRepeatable || !words.SkipLast(1).Contains(option.Name))
                    .Select(option => option.Name)
                    .Append("--help")
            );
        }
        bool takesFile = open.IsPath || open.ValueName.Contains("FILE", StringComparison.Ordinal);
        return Matching(Values(open, positional.FirstOrDefault(), typed)).Concat(takesFile ? [Files] : []);
    }

    /// <returns>The option that waits for its value, and the positional arguments so far.</returns>
    private static (OptionSpec? Open, List<string> Positional) Read(string[] words, OptionSpec[] options)
    {
        OptionSpec? open = null;
        List<string> positional = [];
        foreach (string word in words)
        {
            if (open is not null)
                open = null;
            else if (word.StartsWith("--", StringComparison.Ordinal))
                open = Array.Find(options, option => option.Name == word && option.Kind != ValueKind.Flag);
            else
                positional.Add(word);
        }
        return (open, positional);
    }

    private static IEnumerable<string> Values(OptionSpec option, string? file, string typed) =>
        option switch
        {
            { Choices: { } choices } => Choices.Names(choices),
            { Name: "--disease" } => Disease.All.Select(disease => disease.Name),
            { Name: "--model" or "MODEL" or "NAME" } => Model.BuiltInNames,
            { Name: "--solver" } => Choices.Names(ModelSpecs.SolverName.Choices!),
            { Name: "--sheet" } => Describe(file)?.Sheets ?? [],
            { ValueName: "COL=VALUE" } => (Describe(file)?.Columns ?? [])
                .Where(column => column.Values.Count > 0)
                .SelectMany(column =>
                    typed.Contains('=') ? column.Values.Select(value => $"{column.Name}={value}") : [column.Name + "="]
                ),
            _ when option.ValueName.Split('|').Contains("COL") => (Describe(file)?.Columns ?? []).Select(column =>
                column.Name
            ),
            _ when option.ValueName.Split('|') is [_, _, ..] all => all.Where(word => word.All(char.IsLower)),
            _ => [],
        };

    private static TableDescription? Describe(string? path)
    {
        // The shell has not yet expanded a tilde.
        if (path is ['~', '/', .. var rest])
            path = Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), rest);
        try
        {
            return
                path is not null
                && FileStatus.Of(path)?.Kind == FileKind.Regular
                && new FileInfo(path).Length <= MostBytes
                ? CaseFile.Open(path).Describe()
                : null;
        }
        catch (InputException)
        {
            // The command itself will say what is wrong with the file.
            return null;
        }
    }
}
