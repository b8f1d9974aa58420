using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>
/// The forecasts that <see cref="ReadOptions.Where"/> selects, and the task columns on which they must match the truth.
/// </summary>
internal sealed class TaskMatch
{
    private readonly HashSet<string> columns,
        filtered = [];
    private readonly string? standIn;

    public TaskMatch(HubForecast[] forecasts, ReadOptions reading)
    {
        Reading = reading;
        columns = [.. LabelsOf(forecasts).SelectMany(task => task.All, (_, label) => label.Column)];
        foreach (IGrouping<string, RowFilter> filter in reading.Where.GroupBy(one => HubColumns.Key(one.Column)))
        {
            if (CellOf(filter.Key) is not { } cell || Array.TrueForAll(forecasts, one => cell(one) == ""))
                continue;
            HashSet<string> wanted = [.. filter.Select(one => HubColumns.Plain(one.Value))];
            if (Array.FindAll(forecasts, one => wanted.Contains(HubColumns.Plain(cell(one)))) is [_, ..] kept)
            {
                forecasts = kept;
                filtered.Add(filter.Key);
            }
            // The user has said which of the truth's targets is meant, though the forecasts call it something else.
            else if (filter.Key == HubColumns.Target)
                standIn = filter.First().Value;
            else
            {
                string hint = Spelling.Hint(filter.First().Value, forecasts.Select(cell).Distinct());
                throw new InputException($"{Option.Where.With($"{filter.First()}")} selects no forecast. {hint}");
            }
        }
        Forecasts = forecasts;
        IsOnePlace = LabelsOf(forecasts).DistinctBy(task => task[HubColumns.Location]).Count() == 1;
    }

    public HubForecast[] Forecasts { get; }

    public ReadOptions Reading { get; }

    public bool IsOnePlace { get; }

    /// <summary>Says that the forecasts are scored against another target than their own, if they are.</summary>
    public IEnumerable<Warning> Warnings()
    {
        if (standIn is not null)
            yield return new Warning(
                WarningCodes.OtherTarget,
                $"No forecast is of '{standIn}', but they are scored against its values because {Option.Where} "
                    + $"says so. If that is another disease or measure, the scores mean nothing: leave out that "
                    + $"{Option.Where}."
            );
    }

    /// <summary>
    /// The task columns to look for in a truth with these headers, each by its <see cref="HubColumns.Key"/>.
    /// </summary>
    public IEnumerable<string> ColumnsFor(string[] headers)
    {
        // Unless it is told a name, Kermack calls a target after the column that it forecast.
        bool namesTarget =
            standIn is null && !LabelsOf(Forecasts).All(task => headers.Contains(task[HubColumns.Target]));
        return columns.Where(column => namesTarget || column != HubColumns.Target);
    }

    /// <summary>The filters for a truth with these headers: all but those that only the forecasts can use.</summary>
    public RowFilter[] FiltersFor(string[] headers) =>
        [
            .. Reading.Where.Where(filter =>
                HubColumns.Key(filter.Column) is var column
                && (
                    !filtered.Contains(column)
                    || (columns.Contains(column) && headers.Any(header => HubColumns.Key(header) == column))
                )
            ),
        ];

    /// <summary>Refuses forecasts of different things that the truth would give the same outcome.</summary>
    public static void RequireDistinct(IEnumerable<HubForecast> forecasts, OutcomeSource truth)
    {
        // Scenarios are different guesses at one outcome.
        var unknown = LabelsOf(forecasts)
            .SelectMany(task => task.All)
            .Where(label => !truth.Has(label.Column) && !label.Column.StartsWith("scenario", StringComparison.Ordinal))
            .GroupBy(label => label.Column);
        string Known(TaskLabels task) =>
            string.Join('\n', task.All.Where(label => truth.Has(label.Column)).Select(label => label.Value));
        static bool Differ(IEnumerable<TaskLabels> tasks, string column) =>
            tasks.Select(task => HubColumns.Plain(task[column])).Except([""]).Count() > 1;
        var rivals = LabelsOf(forecasts).GroupBy(Known).ToArray();
        foreach (IGrouping<string, TaskLabel> column in unknown)
        {
            // A column such as the location's name only repeats what the truth does know.
            if (!rivals.Any(same => Differ(same, column.Key)))
                continue;
            TaskLabel first = column.First();
            throw new InputException(
                $"The forecasts differ in '{first.Header}' "
                    + $"({Spelling.List([.. column.Select(label => label.Value).Distinct()], 10)}), "
                    + $"but the truth has no such column. Choose the value that it holds, as with "
                    + $"{Option.Where.With($"{first.Header}={first.Value}")}."
            );
        }
    }

    private Func<HubForecast, string>? CellOf(string column) =>
        columns.Contains(column) ? one => one.Labels[column]
        : column is "model" or "modelid" ? one => one.Model
        : column == HubColumns.Horizon ? one => one.Horizon is { } steps ? Numbers.Exact(steps) : ""
        : HubColumns.Reference.Select(HubColumns.Key).Contains(column)
            ? one => one.ReferenceDay is { } day ? TimeAxis.Dated.Label(day) : ""
        : null;

    private static IEnumerable<TaskLabels> LabelsOf(IEnumerable<HubForecast> forecasts) =>
        forecasts.Select(forecast => forecast.Labels).DistinctBy(task => task.Key);
}
