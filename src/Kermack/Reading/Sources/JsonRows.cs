using System.Text.Json;

namespace Kermack.Data;

/// <summary>
/// Reads JSON as a table. A record's place in the list stands for its line; nested names are joined by points.
/// </summary>
internal static class JsonRows
{
    private static JsonDocumentOptions Lenient =>
        new()
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = Limits.JsonDepth,
        };

    /// <summary>Whether the first line is a whole record and another follows it.</summary>
    public static bool IsLines(string start) =>
        start.Split(['\n', '\r'], 3, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            is [['{', .., '}'], ['{', ..], ..];

    public static Func<RowReader> FromLines(Func<TextReader> open, string file) => Tabulate(Records(open, file), file);

    public static Func<RowReader> FromDocument(string text, string file)
    {
        JsonElement root = Parse(text, file, 0).RootElement,
            list = LongestList(root);
        if (list.ValueKind == JsonValueKind.Array && list[0].ValueKind == JsonValueKind.Array)
            return () => new ListedRows(Arrays(root, list));
        return Tabulate(
            list.ValueKind == JsonValueKind.Array
                ? list.EnumerateArray().Select((record, index) => Record.Of(index + 1, record))
                : ByColumn(root),
            file
        );
    }

    private static Func<RowReader> Tabulate(IEnumerable<Record> records, string file)
    {
        var columns = new Dictionary<string, int>();
        foreach (string name in records.SelectMany(record => record.Fields.Keys))
        {
            if (columns.TryAdd(name, columns.Count) && columns.Count > Limits.Columns)
                throw Limits.TooManyColumns(file);
        }
        var header = new TextRow(0, [.. columns.Keys]);
        return () => new ListedRows(records.Select(Row).Prepend(header));

        TextRow Row(Record record) =>
            new(record.Line, Array.ConvertAll(header.Cells, name => record.Fields.GetValueOrDefault(name, "")));
    }

    private static IEnumerable<Record> Records(Func<TextReader> open, string file)
    {
        foreach (TextRow line in TextLines.Read(open(), file).Where(line => !string.IsNullOrWhiteSpace(line[0])))
        {
            using JsonDocument document = Parse(line[0].TrimEnd(',', ' '), file, line.Line - 1);
            yield return Record.Of(line.Line, document.RootElement);
        }
    }

    // Reads JSON that is laid out by column or by date: {"date": [...], "cases": [...]}, {"cases": {"2020-03-01": 4,
    // ...}} or {"2020-03-01": 4, ...}.
    private static List<Record> ByColumn(JsonElement root)
    {
        var records = new Dictionary<string, Record>();
        if (root.ValueKind == JsonValueKind.Object)
            Walk("value", root);
        return [.. records.Values];

        void Walk(string name, JsonElement element)
        {
            if (element.ValueKind == JsonValueKind.Array)
            {
                int row = 0;
                foreach (JsonElement cell in element.EnumerateArray())
                    At(Numbers.Exact(row++)).Add(name, cell);
            }
            if (element.ValueKind != JsonValueKind.Object)
                return;
            foreach (JsonProperty field in element.EnumerateObject())
            {
                if (!DateText.IsDate(field.Name) && !NumberText.IsNumber(field.Name))
                {
                    Walk(field.Name, field.Value);
                    continue;
                }
                Record record = At(field.Name);
                record.Fields.TryAdd(NumberText.IsWhole(field.Name, out _) ? "index" : "date", field.Name);
                record.Add(field.Value.ValueKind == JsonValueKind.Object ? "" : name, field.Value);
            }
        }

        Record At(string key) =>
            records.TryGetValue(key, out Record? record) ? record : records[key] = new Record(records.Count + 1);
    }

    private static IEnumerable<TextRow> Arrays(JsonElement root, JsonElement list)
    {
        int line = 0;
        if (root.ValueKind == JsonValueKind.Object && root.TryGetProperty("columns", out JsonElement names))
            yield return Row(names);
        foreach (JsonElement row in list.EnumerateArray())
            yield return Row(row);

        TextRow Row(JsonElement row) =>
            new(++line, row.ValueKind == JsonValueKind.Array ? [.. row.EnumerateArray().Select(Text)] : []);
    }

    // The records are the longest list of objects or lists, however deeply other objects wrap it.
    private static JsonElement LongestList(JsonElement element)
    {
        if (element.ValueKind == JsonValueKind.Array)
            return element.GetArrayLength() > 0 && element[0].ValueKind is JsonValueKind.Object or JsonValueKind.Array
                ? element
                : default;
        JsonElement longest = default;
        if (element.ValueKind != JsonValueKind.Object)
            return longest;
        foreach (JsonProperty field in element.EnumerateObject())
        {
            JsonElement list = LongestList(field.Value);
            longest = Length(list) > Length(longest) ? list : longest;
        }
        return longest;

        static int Length(JsonElement list) => list.ValueKind == JsonValueKind.Array ? list.GetArrayLength() : 0;
    }

    private static string Text(JsonElement cell) =>
        cell.ValueKind switch
        {
            JsonValueKind.String => cell.GetString()!,
            JsonValueKind.Number => NumberText.Unambiguous(cell.GetRawText()),
            JsonValueKind.True or JsonValueKind.False => cell.GetRawText(),
            _ => "",
        };

    private static JsonDocument Parse(string text, string file, int linesBefore)
    {
        try
        {
            // Python writes NaN for a missing number, which is not JSON.
            return JsonDocument.Parse(text.Replace("\": NaN", "\": null").Replace("\":NaN", "\":null"), Lenient);
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"'{file}', line {linesBefore + error.LineNumber + 1}: the JSON is broken, cut short, or nested more "
                    + $"than {Limits.JsonDepth} deep. Download or save it again.",
                error
            );
        }
    }

    private sealed class Record(int line)
    {
        public int Line => line;

        public Dictionary<string, string> Fields { get; } = [];

        public static Record Of(int line, JsonElement element)
        {
            var record = new Record(line);
            record.Add("", element);
            return record;
        }

        public void Add(string name, JsonElement value)
        {
            if (value.ValueKind == JsonValueKind.Object)
            {
                foreach (JsonProperty field in value.EnumerateObject())
                    Add(name == "" ? field.Name : $"{name}.{field.Name}", field.Value);
            }
            else if (value.ValueKind != JsonValueKind.Array)
            {
                Fields[name] = Text(value);
            }
        }
    }
}
