using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>
/// One thing to forecast in every place: a target and, if the hub has them, an age group or the like.
/// </summary>
/// <param name="Labels">The value of each task column other than the location and the times.</param>
/// <param name="Filters">The rows of the data that hold it.</param>
internal sealed record HubSubject(
    ModelTask Task,
    HubTarget Target,
    Dictionary<string, string> Labels,
    RowFilter[] Filters
)
{
    public string Name =>
        string.Join(
            ", ",
            Labels.Where(label => !Target.Keys.ContainsKey(label.Key)).Select(label => label.Value).Prepend(Target.Name)
        );

    public string Selection => string.Join<RowFilter>('\n', Filters);

    /// <summary>
    /// The output types to write: quantiles and all that is required, or else the first that can be made.
    /// </summary>
    public OutputRule[] Outputs =>
        Array.FindAll(Task.Outputs, IsWanted) is [_, ..] wanted
            ? wanted
            : [.. Task.Outputs.Where(HubOutputs.CanMake).Take(1)];

    /// <summary>All that the hub asks for, the data hold and the options allow.</summary>
    public static HubSubject[] Choose(RoundRules rules, HubData data, string? target)
    {
        (ModelTask Task, HubTarget Target)[] offered =
        [
            .. from task in rules.Tasks
            where task.Outputs.Any(HubOutputs.CanMake) && task[HubColumns.Horizon].All.Length > 0
            from one in task.Targets
            where one.TimeUnit is "day" or "week" or "month" && !HubColumns.IsCumulative(one.Name)
            select (task, one),
        ];
        string[] names = [.. offered.Select(one => one.Target.Name).Distinct()];
        if (names.Length == 0)
            throw new InputException(
                $"The hub asks for no new counts or rates some steps ahead, and Kermack forecasts nothing else. "
                    + $"Check the file given with {Option.Hub}."
            );
        if (target is not null && !names.Contains(target))
            throw new InputException(
                $"{Option.Target}: '{target}' is not one of the hub's targets that Kermack can forecast. "
                    + $"{Spelling.Hint(target, names)}"
            );

        HubSubject[] all =
        [
            .. offered
                .Where(one => one.Target.Name == (target ?? one.Target.Name))
                .SelectMany(one => Expand(rules, one.Task, one.Target, data, isNamed: target is not null))
                .GroupBy(subject => subject.Selection)
                .SelectMany(same => OfOneTarget([.. same])),
        ];
        return all.Length > 0
            ? all
            : throw new InputException(
                $"No rows of '{data.Name}' have the hub's names for a target ({Spelling.List(names)}) and its groups. "
                    + $"Select the rows with {Option.Where}, and say what they are with {Option.Target}."
            );
    }

    private static bool IsWanted(OutputRule rule) => rule.Type == "quantile" || rule.IsRequired;

    private static List<HubSubject> Expand(
        RoundRules rules,
        ModelTask task,
        HubTarget target,
        HubData data,
        bool isNamed
    )
    {
        List<HubSubject> subjects = [new(task, target, [], [])];
        foreach ((string column, AllowedValues allowed) in task.Columns)
        {
            if (rules.IsTime(column) || column == HubColumns.Location || allowed.All.Length == 0)
                continue;
            string? key = target.Keys.GetValueOrDefault(column);
            (string Value, RowFilter[] Filters)[] choices = Values(column, allowed, key, data, isNamed);
            subjects =
            [
                .. from subject in subjects
                from choice in choices
                select subject with
                {
                    Labels = new(subject.Labels) { [column] = choice.Value },
                    Filters = [.. subject.Filters, .. choice.Filters],
                },
            ];
        }
        return subjects;
    }

    // The hub's values of a column that the data hold and the options allow, each with the filters for its rows. A
    // column that names the target has only the target's key, which the data may spell in any way if the user says so.
    private static (string, RowFilter[])[] Values(
        string column,
        AllowedValues allowed,
        string? key,
        HubData data,
        bool isNamed
    )
    {
        string[] asked = data.Asked(column),
            values = key is null ? allowed.All : [key];
        string? header = data.Header(column);
        if (key is not null && isNamed && asked is [var own] && header is not null)
            return [(key, [new RowFilter(header, own)])];
        if (asked.Length > 0)
            values = Array.FindAll(values, value => asked.Select(HubColumns.Plain).Contains(HubColumns.Plain(value)));
        if (header is null)
            return [.. Single(column, values, allowed).Select(value => (value, Array.Empty<RowFilter>()))];
        return
        [
            .. from value in values
            from held in data.Spellings(header, value).Take(1)
            select (value, new RowFilter[] { new(header, held) }),
        ];
    }

    // Data without the column can stand for only one of its values.
    private static string[] Single(string column, string[] values, AllowedValues allowed) =>
        values.Length < 2 ? values
        : allowed.Required is [var required] && values.Contains(required) ? [required]
        : throw new InputException(
            $"The hub tells forecasts apart by '{column}' ({Spelling.List(values)}), and the data have no such "
                + $"column. Say which they hold, as with {Option.Where.With($"{column}={values[0]}")}."
        );

    // The same rows cannot be two targets. Unless the user says, they are taken for the one that the hub requires.
    private static HubSubject[] OfOneTarget(HubSubject[] same)
    {
        string[] names = [.. same.Select(one => one.Target.Name).Distinct()];
        string[] required =
        [
            .. same.Where(one => one.Task.Outputs.Any(rule => rule.IsRequired))
                .Select(one => one.Target.Name)
                .Distinct(),
        ];
        string name = (names.Length == 1 ? names : required) is [var only]
            ? only
            : throw new InputException(
                $"The hub has several targets: {Spelling.List(names)}. Say which the data hold, as with "
                    + $"{Option.Target.With(names[0])}."
            );
        HubSubject[] chosen = Array.FindAll(same, one => one.Target.Name == name),
            wanted = Array.FindAll(chosen, one => one.Task.Outputs.Any(IsWanted));
        return wanted.Length > 0 ? wanted : chosen[..1];
    }
}
