using Kermack.Cli.Output;
using Kermack.Data;
using Kermack.Reports;

namespace Kermack.Cli.Commands;

/// <summary>Applies a set-up file to a command that reads counts, and saves a command's options as one.</summary>
internal static class SetUpOptions
{
    private const int MostCarriedCharacters = 1 << 20;

    private static readonly OptionSpec Use = new(
        "--setup",
        ValueKind.InputPath,
        "FILE",
        "Take the options from a set-up file; any given here replace its own."
    );

    private static readonly OptionSpec Save = new(
        "--save-setup",
        ValueKind.OutputPath,
        "FILE",
        "Also save these options, and any model of your own, as a set-up file."
    );

    public static OptionSpec[] AddTo(OptionSpec[] options) =>
        Array.Exists(options, option => option.Name == ReadingSpecs.DataFile.Name) ? [.. options, Use, Save] : options;

    /// <summary>Runs a command with the set-up that it names, and saves one if asked.</summary>
    public static int Run(CommandBase command, GivenOptions given, Terminal terminal)
    {
        if (given[Use]?.Text is { } used)
            given = Applied(used, command, given, terminal);
        int exit = command.Run(given.Without(Save), terminal);
        if (given[Save]?.Text is { } path)
            terminal.Write(path, writer => writer.Write(Saved(command, given, terminal).ToJson()));
        return exit;
    }

    // A batch is a report for each series. Its own options, which submit jobs, are never taken from a file.
    private static CommandBase OwnerOf(CommandBase command) => command is BatchCommand ? new ReportCommand() : command;

    private static GivenOptions Applied(string path, CommandBase command, GivenOptions given, Terminal terminal)
    {
        var setUp = SetUp.Load(path);
        CommandBase owner =
            command is BacktestCommand && !setUp.Has(command.Name) ? new ForecastCommand() : OwnerOf(command);
        GivenOptions stored = setUp.AddTo(given.Only(), SetUp.DataSection, ReadingSpecs.All);
        bool isOverview = command is ReportCommand && given.Has(ReadingSpecs.By) && setUp.Has(SetUp.RegionsSection);
        stored = setUp
            .AddTo(stored, isOverview ? SetUp.RegionsSection : owner.Name, owner.Options)
            .Without(OutputSpecs.Json);

        // One place from the set-up would leave --by nothing to divide.
        if (given[ReadingSpecs.By]?.Text is { } by && stored[ReadingSpecs.Where] is { } places)
            stored = stored.With(ReadingSpecs.Where, [.. places.Texts.Where(place => !IsOf(place, by))]);
        GivenOptions offered = stored.Only(command.Options),
            taken = offered.Without([.. given.Entries.Select(entry => entry.Option)]);
        terminal.Error.WriteLine(
            taken.Entries.Count == 0
                ? $"'{path}' adds no option to this command."
                : $"From '{path}': {ShellWords.Join([.. taken.Words()])}"
        );
        if (stored.Without(command.Options).Words() is [_, ..] unused)
            terminal.Error.WriteLine(
                $"Left out, as '{command.Name}' has no such option: {ShellWords.Join([.. unused])}"
            );

        // A file that the user names here is the one on the disk, even if the set-up holds another of that name.
        string[] named = [.. SetUp.Names([.. taken.Entries.SelectMany(entry => entry.Texts)])];
        given = stored
            .Attached.Where(file => named.Contains(file.Key))
            .Aggregate(given, (sum, file) => sum.Attach(file.Key, file.Value));
        return taken.Entries.Aggregate(given, (sum, entry) => sum.With(entry.Option, entry.Texts));
    }

    private static bool IsOf(string filter, string column) =>
        string.Equals(RowFilter.Parse(filter).Column, column, StringComparison.OrdinalIgnoreCase);

    private static SetUp Saved(CommandBase command, GivenOptions given, Terminal terminal)
    {
        CommandBase owner = OwnerOf(command);
        GivenOptions own = given.Only(owner.Options).Without([.. ReadingSpecs.All, OutputSpecs.Json]);
        foreach (
            (OptionSpec option, string[] texts) in own.Entries.Where(entry => entry.Option.Kind == ValueKind.InputPath)
        )
        {
            if (SetUp.MayHold(option))
                own = Carrying(own, option, [.. SetUp.Names(texts)]);
            else if (!option.IsPositional)
                terminal.Error.WriteLine(
                    $"A set-up cannot hold the file of {option.Name}, so give that option each time."
                );
        }
        var setUp = new SetUp();
        setUp.Add(SetUp.DataSection, given.Only(ReadingSpecs.All));
        setUp.Add(owner.Name, own);
        return setUp;
    }

    // The set-up goes to other machines, so it holds a file's text under its bare name.
    private static GivenOptions Carrying(GivenOptions given, OptionSpec option, string[] paths)
    {
        foreach (string path in paths.Where(path => !SetUp.IsAtHand(path, given)).ToArray())
        {
            string text = TextFile.Read(path, "file", MostCarriedCharacters);
            if (
                text.Length > MostCarriedCharacters
                || text.Contains('\0')
                || given.Attached.ContainsKey(Path.GetFileName(path))
            )
                throw new InputException(
                    $"{Option.SaveSetup}: a set-up holds only small text files with different names, and '{path}' is "
                        + $"not one. Save it as CSV, under a name of its own."
                );
            given = given.Attach(Path.GetFileName(path), text);
        }
        return given.With(option, [.. paths.Select(path => Path.GetFileName(path))]);
    }
}
