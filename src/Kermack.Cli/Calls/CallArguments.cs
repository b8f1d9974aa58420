using System.Text.Json;
using Kermack.Cli.Commands;
using Kermack.Cli.Output;
using Kermack.Reports;

namespace Kermack.Cli.Calls;

/// <summary>Turns the arguments of a Python or R function, which come as JSON, into a command line.</summary>
/// <param name="folder">Where the caller saved each data frame. It gives one as <c>{"$frame": "name.csv"}</c>.</param>
internal sealed class CallArguments(string folder)
{
    /// <summary>The saved frame of counts. It is read as standard input, so that no result quotes a temporary path.</summary>
    public string? Counts { get; private set; }

    /// <summary>The paths that the caller asked to have written.</summary>
    public HashSet<string> Outputs { get; } = [];

    public List<string> Words(CommandBase command, JsonElement arguments)
    {
        List<string> words = [command.Name];
        Dictionary<string, OptionSpec> options = CommandList.OptionsOf(command).ToDictionary(CommandList.ArgumentName);
        foreach (JsonProperty argument in arguments.EnumerateObject())
        {
            if (!options.TryGetValue(argument.Name, out OptionSpec? option))
                throw new InputException(
                    $"'{command.Name}' has no argument '{argument.Name}'. {Spelling.Hint(argument.Name, options.Keys)}"
                );
            if (argument.Value.ValueKind != JsonValueKind.Null)
                words.AddRange(Words(option, argument.Value));
        }
        return words;
    }

    private IEnumerable<string> Words(OptionSpec option, JsonElement value)
    {
        if (option.Kind == ValueKind.Flag)
        {
            return value.ValueKind switch
            {
                JsonValueKind.True => [option.Name],
                JsonValueKind.False => [],
                _ => throw Refusal(option, "is either true or false"),
            };
        }
        string[] texts = [.. Texts(option, value)];
        if (texts.Length == 0 && !option.IsRepeatable)
            throw Refusal(option, "is empty. Give it a value, or leave it out");
        if (texts.Length > 1 && option.IsPath && !option.IsRepeatable)
            throw Refusal(option, "takes one path, or a data frame if it is read, and not a list of values");
        if (!option.IsRepeatable)
            texts = [string.Join(',', texts)];
        if (option.IsPath && option.Kind != ValueKind.InputPath)
            Outputs.Add(texts is [not "-" and var path] ? path : throw Refusal(option, "takes the path of a file"));
        return option.IsPositional ? texts : texts.SelectMany(text => new[] { option.Name, text });
    }

    private IEnumerable<string> Texts(OptionSpec option, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object when value.TryGetProperty(Frames.Tag, out JsonElement file) => [Frame(option, file)],
            JsonValueKind.Object => value.EnumerateObject().SelectMany(pair => Named(option, pair)),
            JsonValueKind.Array when option.ValueName == "LO:HI" => [string.Join(':', Items(option, value))],
            JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Texts(option, item)),
            _ => [Scalar(option, value)],
        };

    // The help's name for the value shows its form: P=V, P=LO:HI or NAME: STEPS.
    private static IEnumerable<string> Named(OptionSpec option, JsonProperty pair) =>
        option.ValueName.Contains(": ", StringComparison.Ordinal)
            ? [$"{pair.Name}: {string.Join("; ", Items(option, pair.Value))}"]
        : option.ValueName.Contains(':') ? [$"{pair.Name}={string.Join(':', Items(option, pair.Value))}"]
        : Items(option, pair.Value).Select(item => $"{pair.Name}={item}");

    private static string[] Items(OptionSpec option, JsonElement value) =>
        value.ValueKind != JsonValueKind.Array ? [Scalar(option, value)]
        : value.GetArrayLength() > 0 ? [.. value.EnumerateArray().Select(item => Scalar(option, item))]
        : throw Refusal(option, "holds an empty list. Give it a value, or leave it out");

    private static string Scalar(OptionSpec option, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => value.GetString()!,
            JsonValueKind.Number => Numbers.Exact(value.GetDouble()),
            JsonValueKind.True when option.ValueName == "on|off" => "on",
            JsonValueKind.False when option.ValueName == "on|off" => "off",
            _ => throw Refusal(option, $"takes text or a number ({option.ValueName}), not {value.GetRawText()}"),
        };

    private string Frame(OptionSpec option, JsonElement file)
    {
        string path = Path.Join(folder, file.GetString());
        if (option.Kind != ValueKind.InputPath && !(option.Kind == ValueKind.Text && option.ValueName.Contains("FILE")))
            throw Refusal(option, $"takes {option.ValueName}, not a data frame");
        if (option.Name != ReadingSpecs.DataFile.Name)
            return path;
        Counts = path;
        return "-";
    }

    private static InputException Refusal(OptionSpec option, string why) =>
        new($"'{CommandList.ArgumentName(option)}' {why}.");
}
