using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Kermack.Cli.Output;

/// <summary>
/// Options as the arguments of a Python or R function: <c>where={"region": "North"}</c> or
/// <c>where = c(region = "North")</c>. What is spelled here is what <c>CallArguments</c> reads back.
/// </summary>
internal abstract class ArgumentSyntax : OptionSyntax
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static ArgumentSyntax Of(string language) => language == "r" ? new R() : new Python();

    /// <summary>Each remedy as the one argument that carries it out. Null takes an argument away.</summary>
    public JsonArray Remedies(Message message) =>
        [
            .. message.Advised.Select(one => new JsonObject
            {
                [NameOf(one)] = one.Advice == Advice.LeaveOut ? null : ValueOf(one),
            }),
        ];

    // An argument's name is often a plain word, such as "to", so marks set it apart from the sentence. What JSON
    // holds is always in the result, so there is no argument for it.
    public override string Spell(Mention mention) =>
        mention.Option == Option.Json ? "the result's fields"
        : mention.Value is null && mention.Advice != Advice.Set ? $"`{NameOf(mention)}`"
        : $"`{Assign(NameOf(mention), Literal(ValueOf(mention)))}`";

    protected virtual string NameOf(Mention mention) => mention.Name.Replace('-', '_');

    protected abstract string Assign(string name, string value);

    protected abstract string Literal(JsonNode value);

    // JSON's numbers and strings are also Python's and R's.
    private static string Json(JsonNode value) => value.ToJsonString(Readable);

    private static JsonNode ValueOf(Mention mention) =>
        (mention.Option, mention.Value?.Split('=', 2)) switch
        {
            (_, null) => true,
            (Option.Where or Option.Series or Option.Note, [var name, var text]) => new JsonObject { [name] = text },
            (Option.Set or Option.Start or Option.Guess or Option.Bounds or Option.Grid, [var name, var numbers]) =>
                new JsonObject
                {
                    [name] = numbers.Contains(':')
                        ? new JsonArray([.. numbers.Split(':').Select(NumberOrText)])
                        : NumberOrText(numbers),
                },
            _ => NumberOrText(mention.Value!),
        };

    // A text that would not come back the same from a number, such as 01, stays text.
    private static JsonNode NumberOrText(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
        && Numbers.Exact(number) == text
            ? JsonValue.Create(number)
            : JsonValue.Create(text);

    private sealed class Python : ArgumentSyntax
    {
        public override string Spell(CommandMention command) => $"`kermack.{command.Name}()`";

        protected override string NameOf(Mention mention) =>
            mention.Option == Option.From ? "from_" : base.NameOf(mention);

        protected override string Assign(string name, string value) => $"{name}={value}";

        protected override string Literal(JsonNode value) =>
            value switch
            {
                JsonObject pair => $"{{{Json(pair.GetAt(0).Key)}: {Literal(pair[0]!)}}}",
                JsonArray items => $"({string.Join(", ", items.Select(item => Literal(item!)))})",
                _ => value.GetValueKind() == JsonValueKind.True ? "True" : Json(value),
            };
    }

    private sealed class R : ArgumentSyntax
    {
        private static readonly string[] Reserved =
        [
            "if",
            "else",
            "for",
            "in",
            "next",
            "break",
            "while",
            "repeat",
            "function",
            "NA",
            "NULL",
            "TRUE",
            "FALSE",
            "Inf",
            "NaN",
        ];

        public override string Spell(CommandMention command) => $"`kermack::{command.Name}()`";

        protected override string Assign(string name, string value) => $"{name} = {value}";

        protected override string Literal(JsonNode value) =>
            value switch
            {
                JsonObject pair =>
                    $"{(pair[0] is JsonArray ? "list" : "c")}({Assign(Key(pair.GetAt(0).Key), Literal(pair[0]!))})",
                JsonArray items => $"c({string.Join(", ", items.Select(item => Literal(item!)))})",
                _ => value.GetValueKind() == JsonValueKind.True ? "TRUE" : Json(value),
            };

        private static string Key(string name) =>
            name is [var first, ..]
            && char.IsAsciiLetter(first)
            && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '.')
            && !Reserved.Contains(name)
                ? name
                : Json(name);
    }
}
