using System.Text.Json.Nodes;
using Kermack.Cli.Commands;
using Kermack.Cli.Output;
using Kermack.Reports;

namespace Kermack.Cli.Calls;

/// <summary>The commands and their options as JSON, from which the Python and R functions are written.</summary>
internal static class CommandList
{
    public const string Command = "__describe";

    public static IEnumerable<CommandBase> Callable =>
        CommandSyntax.Commands().Where(command => !command.IsForShellOnly);

    /// <summary>The options that a caller may give. The positional ones come first.</summary>
    public static IEnumerable<OptionSpec> OptionsOf(CommandBase command) =>
        command
            .AllOptions.Where(option => !option.IsHidden && option.Name != OutputSpecs.Json.Name)
            .OrderBy(option => !option.IsPositional);

    /// <summary>The option's name as an argument: <c>as_of</c> for <c>--as-of</c>, and <c>data</c> for the counts.</summary>
    public static string ArgumentName(OptionSpec option) =>
        option.Name == ReadingSpecs.DataFile.Name
            ? "data"
            : option.Name.TrimStart('-').Replace('-', '_').ToLowerInvariant();

    public static int Write(Terminal terminal)
    {
        terminal.Out.WriteLine(new JsonArray([.. Callable.Select(Describe)]).ToJsonString());
        return ExitCode.Success;
    }

    private static JsonNode Describe(CommandBase command) =>
        new JsonObject
        {
            ["name"] = command.Name,
            ["help"] = command.Description,
            ["options"] = new JsonArray([.. OptionsOf(command).Select(Describe)]),
        };

    private static JsonNode Describe(OptionSpec option) =>
        new JsonObject
        {
            ["name"] = ArgumentName(option),
            ["help"] = option.Help,
            ["kind"] = Choices.Name(option.Kind),
            ["value"] = option.ValueName,
            ["choices"] = new JsonArray([
                .. (option.Choices is { } choices ? Choices.Names(choices) : []).Select(name => JsonValue.Create(name)),
            ]),
            ["positional"] = option.IsPositional,
            ["required"] = option.IsPositional && !option.IsOptional,
            ["repeatable"] = option.IsRepeatable,
        };
}
