using System.CommandLine;
using System.CommandLine.Parsing;
using Kermack.Cli.Options;
using Kermack.Cli.Output;
using Kermack.Reports;

namespace Kermack.Cli.Commands;

/// <summary>Lists the commands, and parses a command line by their descriptions of their options.</summary>
internal static class CommandSyntax
{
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
            root.Add(Of(command, terminal));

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

    public static Command Of(CommandBase command, Terminal terminal)
    {
        OptionSpec[] options = command.AllOptions;
        var syntax = new Command(command.Name, command.Description);
        foreach (OptionSpec option in options)
        {
            if (option.IsPositional)
                syntax.Add(ArgumentOf(option));
            else
                syntax.Add(OptionOf(option));
        }
        syntax.SetAction(parsed =>
        {
            GivenOptions given = Given(parsed, options, terminal);
            OutputCheck.Run(given, options, terminal);
            return SetUpOptions.Run(command, given, terminal);
        });
        return syntax;
    }

    private static Argument<string> ArgumentOf(OptionSpec spec) =>
        new(spec.Name)
        {
            Description = spec.Help,
            Arity = spec.IsOptional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        };

    // Every value is declared as text, so that a wrong one gets Kermack's own message when it is read.
    private static System.CommandLine.Option OptionOf(OptionSpec spec)
    {
        System.CommandLine.Option option =
            spec.Kind == ValueKind.Flag ? new Option<bool>(spec.Name) { Arity = ArgumentArity.Zero }
            : spec.IsRepeatable ? new Option<string[]>(spec.Name) { HelpName = spec.ValueName }
            : new Option<string>(spec.Name) { HelpName = spec.ValueName };
        option.Description = spec.Help;
        option.Hidden = spec.IsHidden;
        return option;
    }

    private static GivenOptions Given(ParseResult parsed, OptionSpec[] options, Terminal terminal)
    {
        var given = new GivenOptions(() =>
            terminal.OpenCases(parsed.GetRequiredValue<string>(ReadingSpecs.DataFile.Name))
        )
        {
            MayOpenFiles = true,
            Progress = terminal.Bar ?? new ProgressLines(terminal.Error),
            Typed = Texts(parsed.Tokens),
        };
        void Add(string name, SymbolResult result) =>
            given = given.With(Array.Find(options, option => option.Name == name)!, Texts(result.Tokens));

        // The positional arguments go first, as they do in a command that a result quotes.
        foreach (ArgumentResult result in parsed.CommandResult.Children.OfType<ArgumentResult>())
            Add(result.Argument.Name, result);
        foreach (OptionResult result in parsed.CommandResult.Children.OfType<OptionResult>())
        {
            if (!result.Implicit)
                Add(result.Option.Name, result);
        }
        return given;
    }

    private static string[] Texts(IEnumerable<Token> tokens) => [.. tokens.Select(token => token.Value)];
}
