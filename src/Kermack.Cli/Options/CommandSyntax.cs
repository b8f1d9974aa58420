using System.CommandLine;
using System.CommandLine.Parsing;
using Kermack.Cli.Commands;
using Kermack.Cli.Output;
using Kermack.Reports;

namespace Kermack.Cli.Options;

/// <summary>Turns a command's descriptions of its options into System.CommandLine's, and its findings back.</summary>
internal static class CommandSyntax
{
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
