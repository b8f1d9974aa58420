using System.Globalization;
using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>
/// Gathers the rows of one file into forecasts. Rows that differ in any column but the level and the value belong to
/// different ones.
/// </summary>
internal sealed class ModelOutput
{
    private readonly HubTable table;
    private readonly int id,
        value,
        type,
        end,
        reference,
        horizon,
        model;
    private readonly int[] labelled;
    private readonly Dictionary<string, TaskLabels> labels = [];
    private double[] lastLevels = [];

    /// <param name="fileModel">The model of rows that name none.</param>
    /// <param name="target">The only target to read, if not all.</param>
    public ModelOutput(HubTable table, string fileModel, string? target)
    {
        this.table = table;
        id = table.Require("output_type_id", "quantile", "quantile_level", "sample_id");
        value = table.Require("value", "predicted");
        (type, model) = (table.Find("output_type", "type"), table.Find("model_id", "model"));
        (reference, horizon) = (table.Find(HubColumns.Reference), table.Find(HubColumns.Horizon));
        end =
            table.Find([.. HubColumns.End, "date"]) is var found && (found >= 0 || reference >= 0)
                ? found
                : table.Require(HubColumns.End);
        int[] task =
        [
            .. Enumerable.Range(0, table.Header.Length).Where(at => at != id && at != value && table.Header[at] != ""),
        ];
        labelled = [.. task.Except([type, model, end, reference, horizon])];
        string untyped = table.Find("sample_id") == id ? "sample" : "quantile";
        int targets = table.Find(HubColumns.Target);

        Dictionary<string, Draft> drafts = [];
        (TextRow Row, Draft? Draft)? last = null;
        foreach (TextRow row in table.Rows)
        {
            // The rows of a forecast usually follow each other, which spares a look-up.
            if (last is not var (before, draft) || !IsSame(before, row, task))
            {
                string owner = model < 0 ? fileModel : table.Text(row, model);
                string kind = type < 0 ? untyped : table.Text(row, type).ToLowerInvariant();
                string name = SplitTarget(table.Text(row, targets)).Name;
                Targets.Add(name);
                draft = null;
                if (target is null || name == target)
                {
                    Offered.Add((owner, name, kind));
                    string key = string.Join('\n', Array.ConvertAll(task, at => table.Text(row, at)));
                    if (kind is "quantile" or "sample" && !drafts.TryGetValue(key, out draft))
                        drafts[key] = draft = new Draft(Start(row, owner, kind, targets), []);
                }
                last = (row, draft);
            }
            // Without a column of types, a row with no level is a point forecast.
            if (draft is not null && (type >= 0 || !HubColumns.IsBlank(table.Text(row, id))))
                Add(draft, row);
        }
        Forecasts = [.. drafts.Values.Where(draft => draft.Points.Count > 0).Select(Finish)];
    }

    public HubForecast[] Forecasts { get; }

    /// <summary>Every target of the file, whether or not it was read.</summary>
    public HashSet<string> Targets { get; } = [];

    /// <summary>The output types that each model gave for each target that was read.</summary>
    public HashSet<(string Model, string Target, string Type)> Offered { get; } = [];

    public IEnumerable<Warning> Warnings => table.Log.Warnings;

    // The older hubs write "2 wk ahead inc death".
    private static (int? Horizon, double? StepDays, string Name) SplitTarget(string target) =>
        target.Split(' ', 4) is [var number, var unit and ("wk" or "day"), "ahead", var name]
        && int.TryParse(number, CultureInfo.InvariantCulture, out int horizon)
            ? (horizon, unit == "wk" ? 7 : 1, name)
            : (null, target.StartsWith("wk ", StringComparison.Ordinal) ? 7 : null, target);

    private bool IsSame(TextRow one, TextRow other, int[] columns)
    {
        foreach (int column in columns)
        {
            if (table.Text(one, column) != table.Text(other, column))
                return false;
        }
        return true;
    }

    private HubForecast Start(TextRow row, string owner, string kind, int targets)
    {
        (int? ahead, double? stepDays, string name) = SplitTarget(table.Text(row, targets));
        string[] cells = Array.ConvertAll(labelled, at => at == targets ? name : table.Text(row, at));
        string key = string.Join('\n', cells);
        if (!labels.TryGetValue(key, out TaskLabels? known))
            labels[key] = known = new TaskLabels(labelled.Select(at => table.Header[at]).Zip(cells));
        ahead = table.Number(row, horizon) is { } steps ? (int)Math.Clamp(steps, -1e6, 1e6) : ahead;
        double? day = table.Day(row, end);
        return new HubForecast(owner, known, day, table.Day(row, reference), ahead)
        {
            Type = kind == "sample" ? OutputType.Sample : OutputType.Quantile,
            StepDays = stepDays,
            When = day is not null ? table.Text(row, end) : $"from {table.Text(row, reference)}",
        };
    }

    private void Add(Draft draft, TextRow row)
    {
        double level = 0;
        if (draft.Forecast.Type == OutputType.Quantile)
        {
            level = table.Number(row, id) is >= 0 and <= 1 and double probability
                // Parquet may hold a level in single precision.
                ? Math.Round(probability, 7)
                : throw new InputException(
                    $"{table.Place(row)}: '{table.Text(row, id)}' is not a quantile level. Give a number between "
                        + "0 and 1, like 0.975."
                );
        }
        double number = table.Number(row, value)
            ?? throw new InputException($"{table.Place(row)}: the value is missing. Fill it in, or remove the row.");
        draft.Points.Add((level, row.Line, number));
    }

    private HubForecast Finish(Draft draft)
    {
        draft.Points.Sort();
        double[] values = [.. draft.Points.Select(point => point.Value)];
        if (draft.Forecast.Type == OutputType.Sample)
            return draft.Forecast with { Values = [.. values.Order()] };
        double[] levels = [.. draft.Points.Select(point => point.Level)];
        for (int i = 1; i < levels.Length; i++)
        {
            if (levels[i] == levels[i - 1])
            {
                throw new InputException(
                    $"'{table.Name}', line {draft.Points[i].Line}: level {Numbers.Exact(levels[i])} of this forecast "
                        + "was given before. Remove one of the rows, or tell the forecasts apart with a model_id "
                        + "column."
                );
            }
        }
        // A hub has a million forecasts, and nearly all have the same levels.
        lastLevels = levels.SequenceEqual(lastLevels) ? lastLevels : levels;
        return draft.Forecast with { Levels = lastLevels, Values = values };
    }

    private sealed record Draft(HubForecast Forecast, List<(double Level, int Line, double Value)> Points);
}
