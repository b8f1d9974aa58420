using System.Globalization;
using System.Text.Json.Nodes;
using Kermack.Reports;

namespace Kermack.Cli.Output;

/// <summary>
/// Marks the tables and dates of a result, so that Python and R guess at nothing: a place named <c>01</c> or <c>NA</c>
/// stays text. A table is <c>{"$frame": [{name, type, values}]}</c>, and a lone date is <c>{"$date": "2020-03-01"}</c>.
/// </summary>
internal static class Frames
{
    public const string Tag = "$frame";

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

    /// <summary>A result's table, in which each column says what it holds.</summary>
    public static JsonObject Of(ResultTable table)
    {
        object[] rows = [.. table.Rows];
        return Frame(
            table.Named.Select(column =>
            {
                JsonNode?[] values = Array.ConvertAll(rows, row => Cell(column.Kind, column.Value(row)));
                bool isText =
                    column.Kind == ColumnKind.Place || (column.IsText && values.Any(value => value is not null));
                return Column(column.Name!, values, isText ? "text" : null);
            })
        );
    }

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

    private static JsonNode? Cell(ColumnKind kind, object? value) =>
        value switch
        {
            double number when double.IsFinite(number) => number,
            bool truth => truth,
            string text when kind is ColumnKind.Day or ColumnKind.HubValue && IsNumber(text, out double number) =>
                number,
            string text and not "" => text,
            null or double or "" => null,
            _ => throw new ArgumentException($"A table cannot hold a {value.GetType().Name}.", nameof(value)),
        };

    private static JsonObject Frame(IEnumerable<JsonNode> columns) => new() { [Tag] = new JsonArray([.. columns]) };

    /// <param name="type">Null takes it from the values. A column with none is of numbers, all missing.</param>
    private static JsonObject Column(string name, JsonNode?[] values, string? type = null) =>
        new()
        {
            ["name"] = name,
            ["type"] = type
                ?? values.OfType<JsonNode>().Select(TypeOf).Distinct().Order().ToArray() switch
                {
                    [] => name == "location" ? "text" : "number",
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
}
