using System.CommandLine;
using System.CommandLine.Parsing;
using Kermack.Cli.Calls;
using Kermack.Cli.Commands;
using Kermack.Cli.Completion;
using Kermack.Cli.Options;
using Kermack.Cli.Output;

namespace Kermack.Cli;

/// <summary>Finds the command, runs it, and turns its outcome into an exit code.</summary>
internal static class CommandLine
{
    public const int Success = 0,
        Failure = 1,
        BadInput = 2;

    /// <summary>Every command, in the order of the help.</summary>
    public static CommandBase[] Commands() =>
        [
            new ReportCommand(),
            new ServeCommand(),
            new StudyCommand(),
            new InspectCommand(),
            new FitCommand(),
            new CompareCommand(),
            new RtCommand(),
            new NowcastCommand(),
            new ForecastCommand(),
            new BacktestCommand(),
            new ScoreCommand(),
            new SimulateCommand(),
            new ScenarioCommand(),
            new ModelsCommand(),
            new BatchCommand(),
            new CompletionCommand(),
        ];

    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            try
            {
                return arguments switch
                {
                    [] => Dispatch(["--help"], terminal),
                    [Suggestions.Command, .. var words] => Suggestions.Write(words, terminal),
                    [CommandList.Command] => CommandList.Write(terminal),
                    [Call.Command, var folder] => Call.Run(folder, terminal),
                    _ => Dispatch(arguments, terminal),
                };
            }
            finally
            {
                // A full disk may show only now, and must still get its message and exit code.
                terminal.Out.Flush();
            }
        }
        catch (InputException error)
        {
            terminal.Error.WriteLine($"error: {error.Message}");
            return BadInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine("Stopped.");
            return Failure;
        }
        catch (Exception error)
        {
            bool trace = Environment.GetEnvironmentVariable("KERMACK_TRACE") is not (null or "");
            terminal.Error.WriteLine(
                trace
                    ? error.ToString()
                    : $"error: Kermack failed: {error.Message} Set KERMACK_TRACE=1 for the details to report."
            );
            return Failure;
        }
    }

    /// <summary>Runs a command that the help lists, and lets its exceptions out.</summary>
    public static int Dispatch(string[] arguments, Terminal terminal)
    {
        var root = new Command("kermack", "From case counts to a fitted epidemic model, a forecast and a report.")
        {
            new System.CommandLine.Help.HelpOption { Recursive = true },
            new VersionOption(),
        };
        CommandBase[] commands = Commands();
        CommandBase? chosen = commands.FirstOrDefault(command => command.Name == arguments[0]);
        if (chosen is null && !arguments[0].StartsWith('-'))
        {
            string hint = Spelling.Hint(arguments[0], commands.Select(command => command.Name));
            throw new InputException($"'{arguments[0]}' is not a command. {hint}");
        }
        foreach (CommandBase command in chosen is null ? commands : [chosen])
            root.Add(CommandSyntax.Of(command, terminal));

        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        bool wantsHelp = parsed.Action is System.CommandLine.Help.HelpAction;
        if (!wantsHelp)
            RefuseMistakes(parsed, arguments);
        int exit = parsed.Invoke(
            new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            }
        );
        if (wantsHelp)
            terminal.Out.WriteLine($"Example:\n  {chosen?.Example ?? "kermack report cases.csv --population 6.7M"}");
        return exit;
    }

    private static void RefuseMistakes(ParseResult parsed, string[] arguments)
    {
        Command command = parsed.CommandResult.Command;
        string[] known = [.. command.Options.Select(option => option.Name)];
        string[] values =
        [
            .. parsed
                .CommandResult.Children.OfType<OptionResult>()
                .SelectMany(option => option.Tokens)
                .Select(token => token.Value),
        ];
        string? unknown = arguments
            .Except(values)
            .Select(argument => argument.Split('=')[0])
            .FirstOrDefault(name =>
                name.Length > 2 && name.StartsWith("--", StringComparison.Ordinal) && !known.Contains(name)
            );
        string help = $"See 'kermack {(command.Parents.Any() ? command.Name + " " : "")}--help'.";
        if (unknown is not null)
        {
            string hint = Spelling.Nearest(unknown, known) is { } nearest ? $"Did you mean '{nearest}'?" : help;
            throw new InputException($"'{command.Name}' has no option '{unknown}'. {hint}");
        }
        // The parser would take the next argument for the value.
        if (Array.Find(known, name => arguments.Contains(name + "=")) is { } empty)
            throw new InputException($"{empty} is empty. Give it a value, or leave it out.");
        if (parsed.Errors.Count > 0)
            throw new InputException($"{parsed.Errors[0].Message} {help}");
    }
}
