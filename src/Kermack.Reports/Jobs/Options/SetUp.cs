using System.Text.Json;
using System.Text.Json.Nodes;
using Kermack.Models;

namespace Kermack.Reports;

/// <summary>
/// A set-up file: the options of commands, with the models and tables that they name, and no data. The page adds the
/// state of its controls, which commands ignore. docs/setups.md describes the format.
/// </summary>
internal sealed class SetUp
{
    /// <summary>The section that says how to read the file of counts. Every command takes it.</summary>
    public const string DataSection = "data";

    /// <summary>The section of the page's overview of regions, which <c>report --by</c> takes in place of its own.</summary>
    public const string RegionsSection = "regions";

    private const string Format = "kermack-set-up";
    private const int Version = 1,
        MostCharacters = 4 << 20;

    private readonly JsonObject commands;
    private readonly string name;

    public SetUp()
        : this([], "") { }

    private SetUp(JsonObject commands, string name) => (this.commands, this.name) = (commands, name);

    /// <summary>The options that name a file whose text a set-up can hold.</summary>
    public static string[] Carried => [FitSpecs.ModelName.Name, ModelSpecs.GroupsFile.Name, ModelSpecs.InputsFile.Name];

    /// <exception cref="InputException">The file is no set-up, or is of a later version.</exception>
    public static SetUp Load(string path)
    {
        string text = TextFile.Read(path, "set-up", MostCharacters);
        try
        {
            var strict = new JsonDocumentOptions { AllowDuplicateProperties = false };
            if (JsonNode.Parse(text, documentOptions: strict) is not JsonObject file || $"{file["format"]}" != Format)
                throw new InputException(
                    $"'{path}' is not a set-up file. Save one from the page's menu, or with {Option.SaveSetup}."
                );
            if ($"{file["version"]}" != $"{Version}")
                throw new InputException(
                    $"'{path}' is a set-up of version {file["version"]}, and this Kermack reads version {Version}. Update Kermack."
                );
            return new(file["commands"] as JsonObject ?? [], path);
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"The set-up '{path}' is not valid JSON at line {error.LineNumber + 1}. Mend that line, or save it again.",
                error
            );
        }
    }

    /// <summary>Whether a set-up may hold an option. One that is shared must not make a command write or run anything.</summary>
    public static bool MayHold(OptionSpec option) =>
        !option.IsPositional && (!option.IsPath || Carried.Contains(option.Name));

    public bool Has(string section) => commands.ContainsKey(section);

    /// <summary>Stores options as a section, with their attached files.</summary>
    public void Add(string section, GivenOptions given)
    {
        JsonObject options = [];
        foreach ((OptionSpec option, string[] texts) in given.Entries.Where(entry => MayHold(entry.Option)))
        {
            options[option.Name] =
                option.Kind == ValueKind.Flag ? true
                : texts is [var only] ? only
                : new JsonArray([.. texts.Select(text => JsonValue.Create(text))]);
        }
        commands[section] = new JsonObject { ["options"] = options };
        if (given.Attached.Count > 0 && section != DataSection)
            commands[section]!["files"] = new JsonObject(
                given.Attached.Select(file => KeyValuePair.Create<string, JsonNode?>(file.Key, file.Value))
            );
    }

    /// <summary>Notes that a command's settings were not usable, so that it is refused and not run with others.</summary>
    public void AddMistake(string section, string message) =>
        commands[section] = new JsonObject { ["mistake"] = message };

    /// <summary>Adds a section's options and files to some others.</summary>
    /// <param name="known">The options that the section may have.</param>
    public GivenOptions AddTo(GivenOptions given, string section, OptionSpec[] known)
    {
        if (!commands.TryGetPropertyValue(section, out JsonNode? found))
            return given;
        if (found is not JsonObject part || (part["options"] ?? part["mistake"]) is not { } content)
            throw Mistake(section, "It has no \"options\".");
        if (content is not JsonObject options)
            throw Mistake(section, $"It was saved with a mistake: {content}");
        foreach ((string file, JsonNode? text) in part["files"] as JsonObject ?? [])
            given = given.Attach(file, $"{text}");
        foreach ((string word, JsonNode? value) in options)
        {
            OptionSpec option = Array.Find(known, option => option.Name == word && MayHold(option))
                ?? throw Mistake(section, $"'{word}' is not an option that it can hold.");
            string[] texts = value is JsonArray several ? [.. several.Select(one => $"{one}")] : [$"{value}"];
            if (option.IsPath && Names(texts).FirstOrDefault(file => !IsAtHand(file, given)) is { } missing)
                throw Mistake(section, $"{word} names '{missing}', which is not among its \"files\".");
            if (option.Kind != ValueKind.Flag || texts is ["true"])
                given = given.With(option, option.Kind == ValueKind.Flag ? [] : texts);
        }
        return given;
    }

    /// <summary>The names in some values, each of which may be a list with commas.</summary>
    public static IEnumerable<string> Names(string[] texts) =>
        texts.SelectMany(text =>
            text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        );

    public static bool IsAtHand(string name, GivenOptions given) =>
        given.Attached.ContainsKey(name) || Model.BuiltInNames.Contains(name.ToLowerInvariant());

    /// <param name="page">The state of the page, if that is what saves it.</param>
    public string ToJson(JsonNode? page = null)
    {
        var file = new JsonObject
        {
            ["format"] = Format,
            ["version"] = Version,
            ["commands"] = commands.DeepClone(),
        };
        if (page is not null)
            file["page"] = page;
        var style = new JsonSerializerOptions
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        return file.ToJsonString(style) + "\n";
    }

    private InputException Mistake(string section, string what) =>
        new($"The set-up '{name}' cannot be used for '{section}'. {what} Mend it, or save it again.");
}
