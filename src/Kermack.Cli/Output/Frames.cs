using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Kermack.Reports;

namespace Kermack.Cli.Output;

/// <summary>
/// Marks the tables and dates of a result, so that Python and R guess at nothing: a place named <c>01</c> or <c>NA</c>
/// stays text. A table is <c>{"$frame": [{name, type, values}]}</c>, and a lone date is <c>{"$date": "2020-03-01"}</c>.
/// </summary>
internal static partial class Frames
{
    public const string Tag = "$frame";
    private const string Place = "location";

    /// <summary>Makes a table of each list of objects, unless they hold such lists themselves.</summary>
    public static JsonNode? Mark(JsonNode? node) =>
        node switch
        {
            JsonObject fields => new JsonObject(
                fields.Select(field => KeyValuePair.Create(field.Key, Mark(field.Value)))
            ),
            JsonArray rows when IsOfObjects(rows) && !rows.Any(HoldsObjects) => Of(rows),
            JsonArray items => new JsonArray([.. items.Select(Mark)]),
            _ when TypeOf(node) == "date" => new JsonObject { ["$date"] = node!.DeepClone() },
            _ => node?.DeepClone(),
        };

    public static JsonObject Of(CellTable table) =>
        Frame(
            table
                .Rows[0]
                .Select(
                    (name, i) =>
                        Column(
                            $"{name}",
                            [.. table.Rows.Skip(1).Select(row => Cell($"{name}", row.ElementAtOrDefault(i)))]
                        )
                )
        );

    private static JsonObject Of(JsonArray rows)
    {
        Dictionary<string, JsonNode?>[] flat = [.. rows.Select(row => Flat(row, "").ToDictionary())];
        return Frame(
            flat.SelectMany(row => row.Keys)
                .Distinct()
                .Select(name => Column(name, [.. flat.Select(row => row.GetValueOrDefault(name)?.DeepClone())]))
        );
    }

    // The field "lower" of the field "r0" becomes the column r0.lower.
    private static IEnumerable<KeyValuePair<string, JsonNode?>> Flat(JsonNode? node, string name) =>
        node is JsonObject fields
            ? fields.SelectMany(field => Flat(field.Value, name == "" ? field.Key : $"{name}.{field.Key}"))
            : [new(name, node)];

    // A CSV writer is given day numbers, quantile levels and truth values as text.
    private static JsonNode? Cell(string column, object? cell) =>
        cell switch
        {
            double number => double.IsFinite(number) ? number : null,
            int number => number,
            string text when NumberColumn().IsMatch(column) && IsNumber(text, out double number) => number,
            "true" or "false" when column != Place => cell is "true",
            string text and not "" => text,
            _ => null,
        };

    private static JsonObject Frame(IEnumerable<JsonNode> columns) => new() { [Tag] = new JsonArray([.. columns]) };

    private static JsonObject Column(string name, JsonNode?[] values) =>
        new()
        {
            ["name"] = name,
            ["type"] = values.OfType<JsonNode>().Select(TypeOf).Distinct().Order().ToArray() switch
            {
                [] => name == Place ? "text" : "number",
                [var only] => only,
                ["date", "text"] => "text",
                _ => "any",
            },
            ["values"] = new JsonArray(values),
        };

    private static string TypeOf(JsonNode? value) =>
        value?.GetValueKind() switch
        {
            System.Text.Json.JsonValueKind.Number => "number",
            System.Text.Json.JsonValueKind.True or System.Text.Json.JsonValueKind.False => "logical",
            System.Text.Json.JsonValueKind.String => IsDate(value.GetValue<string>()) ? "date" : "text",
            _ => "any",
        };

    private static bool IsDate(string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out _);

    private static bool IsNumber(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);

    private static bool IsOfObjects(JsonArray items) => items.Count > 0 && items.All(item => item is JsonObject);

    private static bool HoldsObjects(JsonNode? node) =>
        node is JsonObject fields
            ? fields.Any(field => HoldsObjects(field.Value))
            : node is JsonArray items && IsOfObjects(items);

    [GeneratedRegex("(^|_)(date|day|horizon|output_type_id)$")]
    private static partial Regex NumberColumn();
}
