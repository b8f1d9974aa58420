using System.Text.Json;
using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>Reads a hub's <c>tasks.json</c>, in any version of the hubverse's schema.</summary>
internal static class TasksJson
{
    public static RoundRules[] Read(string text, string name)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            var root = new Node(document.RootElement, document.RootElement, name, "");
            return root["rounds"].Items is [_, ..] rounds
                ? Array.ConvertAll(rounds, Round)
                : throw root["rounds"].Fault("a list of rounds");
        }
        // The second is thrown for a string that holds half of a surrogate pair.
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            string place = error is JsonException { LineNumber: { } line } ? $", line {line + 1}," : "";
            throw new InputException(
                $"'{name}'{place} is not valid JSON. Give the hub's hub-config/tasks.json as it is.",
                error
            );
        }
    }

    private static RoundRules Round(Node round)
    {
        Node due = round["submissions_due"];
        bool isRelative = !due["relative_to"].IsAbsent;
        return new(
            round["round_id"].Text,
            round["round_id_from_variable"].Flag ?? false,
            Array.ConvertAll(round["model_tasks"].Items, Task)
        )
        {
            DueAfter = isRelative ? due["end"].Number : null,
            DueOn =
                !isRelative && !due["end"].IsAbsent && TimeAxis.TryParseDate(due["end"].Text, out double day)
                    ? day
                    : null,
        };
    }

    private static ModelTask Task(Node task) =>
        new(
            new(task["task_ids"].Fields.Select(column => KeyValuePair.Create(column.Name, Values(column.Value)))),
            [.. task["output_type"].Fields.Select(output => Output(output.Name, output.Value))],
            Array.ConvertAll(task["target_metadata"].Items, Target)
        );

    private static AllowedValues Values(Node values) => new(values["required"].Texts, values["optional"].Texts);

    private static OutputRule Output(string type, Node output)
    {
        // The first schemas call the column type_id.
        AllowedValues ids = Values(output["output_type_id"].IsAbsent ? output["type_id"] : output["output_type_id"]);
        Node samples = output["output_type_id_params"];
        if (
            type == "quantile"
            && !Array.TrueForAll(ids.All, id => Numbers.TryParse(id, out double level) && level is >= 0 and <= 1)
        )
            throw output["output_type_id"].Fault("levels from 0 to 1");
        double fewest = samples["min_samples_per_task"].Number ?? 1;
        // Before version 4, a type was required if any of its ids was.
        return new(type, output["is_required"].Flag ?? samples["is_required"].Flag ?? ids.Required.Length > 0, ids)
        {
            IsWhole = output["value"]["type"] is { IsAbsent: false, Text: "integer" },
            Minimum = output["value"]["minimum"].Number ?? double.NegativeInfinity,
            Maximum = output["value"]["maximum"].Number ?? double.PositiveInfinity,
            FewestSamples = fewest is >= 0 and <= 10_000
                ? (int)fewest
                : throw samples["min_samples_per_task"].Fault("a number up to 10,000"),
            MostSamples = (int)(samples["max_samples_per_task"].Number ?? int.MaxValue),
            CompoundColumns = samples["compound_taskid_set"].IsAbsent ? null : samples["compound_taskid_set"].Texts,
        };
    }

    private static HubTarget Target(Node target) =>
        new(
            target["target_id"].Text,
            target["target_keys"]
                .Fields.ToDictionary(key => key.Name, key => key.Value.Texts is [var only] ? only : key.Value.Text),
            target["is_step_ahead"].Flag is true ? target["time_unit"].Text : null,
            target["target_units"].Texts.FirstOrDefault("")
        );

    /// <summary>A value that knows its place, so that a wrong one can be pointed to.</summary>
    private sealed record Node(JsonElement Value, JsonElement Root, string File, string Path)
    {
        public bool IsAbsent => Value.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null;

        public Node[] Items =>
            IsAbsent ? []
            : Value.ValueKind == JsonValueKind.Array
                ? [.. Value.EnumerateArray().Select((item, i) => Child(item, $"[{i}]"))]
            : throw Fault("a list");

        public IEnumerable<(string Name, Node Value)> Fields =>
            IsAbsent
                ? []
                : Object.EnumerateObject().Select(one => one.Name).Distinct().Select(name => (name, this[name]));

        public string Text =>
            Value.ValueKind switch
            {
                JsonValueKind.String => Value.GetString()!,
                JsonValueKind.Number => Numbers.Exact(Number!.Value),
                JsonValueKind.True or JsonValueKind.False => Value.GetRawText().ToUpperInvariant(),
                _ => throw Fault("a text or a number"),
            };

        /// <summary>R writes a list of one value as that value.</summary>
        public string[] Texts =>
            IsAbsent || Value.ValueKind == JsonValueKind.Array
                ? [.. Items.Where(item => !item.IsAbsent).Select(item => item.Text)]
                : [Text];

        public double? Number =>
            IsAbsent ? null
            : Value.ValueKind == JsonValueKind.Number
            && Value.TryGetDouble(out double number)
            && double.IsFinite(number)
                ? number
            : throw Fault("a number");

        public bool? Flag =>
            IsAbsent ? null
            : Value.ValueKind is JsonValueKind.True or JsonValueKind.False ? Value.GetBoolean()
            : throw Fault("true or false");

        private JsonElement Object => Value.ValueKind == JsonValueKind.Object ? Value : throw Fault("an object");

        public Node this[string name] =>
            Child(!IsAbsent && Object.TryGetProperty(name, out JsonElement found) ? found : default, $".{name}");

        public InputException Fault(string wanted) =>
            new(
                $"'{File}': {(Path == "" ? "the whole" : Path.TrimStart('.'))} should be {wanted}. Give the hub's "
                    + "hub-config/tasks.json as it is."
            );

        // A value may stand for another in the same file, as {"$ref": "#/$defs/locations"} does.
        private Node Child(JsonElement value, string step)
        {
            Node child = this with { Value = value, Path = Path + step };
            if (value.ValueKind != JsonValueKind.Object || !value.TryGetProperty("$ref", out JsonElement pointer))
                return child;
            JsonElement reached = Root;
            foreach (string name in pointer.ToString().Split('/').Skip(1))
            {
                if (reached.ValueKind != JsonValueKind.Object || !reached.TryGetProperty(name, out reached))
                    throw child.Fault("a reference to a part of this file");
            }
            return child with { Value = reached };
        }
    }
}
