namespace Kermack.Forecasting;

/// <summary>Checks finished rows against a hub's rules, knowing nothing of how they were made.</summary>
internal static class SubmissionCheck
{
    /// <returns>The first fault, as the rest of a sentence; null if there is none.</returns>
    public static string? Fault(RoundRules rules, IReadOnlyList<HubRow> rows)
    {
        Dictionary<ModelTask, List<(string[] Task, string Type)>> given = rules
            .Tasks.Distinct()
            .ToDictionary(task => task, _ => new List<(string[], string)>());
        foreach (var forecast in rows.GroupBy(row => (string.Join('\n', row.Task), row.Type)))
        {
            (string[] cells, string type, _, _) = forecast.First();
            ModelTask? task = Array.Find(rules.Tasks, one =>
                one.Outputs.Any(rule => rule.Type == type)
                && Enumerable.Range(0, cells.Length).All(i => one[rules.Columns[i]].Allows(cells[i]))
            );
            if (task is null)
                return $"it takes no {type} for {Describe(rules, cells)}";
            if (FaultIn([.. forecast], task.Outputs.First(rule => rule.Type == type)) is { } fault)
                return $"the {type} rows for {Describe(rules, cells)} {fault}";
            given[task].Add((cells, type));
        }
        return given.Select(task => Missing(rules, task.Key, task.Value)).FirstOrDefault(fault => fault is not null);
    }

    private static string? FaultIn(HubRow[] rows, OutputRule rule)
    {
        string[] ids = Array.ConvertAll(rows, row => row.Id);
        bool isQuantile = rule.Type == "quantile";
        double[] values =
        [
            .. rows.OrderBy(row => isQuantile && Numbers.TryParse(row.Id, out double level) ? level : 0)
                .Select(row => row.Value),
        ];
        return ids.Distinct().Count() < ids.Length ? "are given twice"
            : !values.All(value => value >= rule.Minimum && value <= rule.Maximum) ? "are out of its bounds"
            : rule.IsWhole && !values.All(double.IsInteger) ? "are not whole numbers"
            : isQuantile && ids.Except(rule.Ids.All).Any() ? "have a level that it does not list"
            : isQuantile && rule.Ids.Required.Except(ids).Any() ? "lack a level that it requires"
            : isQuantile && !values.SequenceEqual(values.Order()) ? "fall as the level rises"
            : rule.Type == "sample" && (ids.Length < rule.FewestSamples || ids.Length > rule.MostSamples)
                ? "are too few or too many"
            : null;
    }

    // Whatever is submitted must come with every required value of each column, and with every required output type.
    private static string? Missing(RoundRules rules, ModelTask task, List<(string[] Task, string Type)> given)
    {
        string[] types = [.. task.Outputs.Where(rule => rule.IsRequired).Select(rule => rule.Type)];
        if (given.Count == 0)
        {
            HubTarget? required = Array.Find(task.Targets, target =>
                target.Keys.Any(key => task[key.Key].Required.Contains(key.Value))
            );
            return required is not null && types.Length > 0 ? $"it requires the {types[0]} of '{required.Name}'" : null;
        }
        // The end date follows from the horizon, so it is no part of the comparison.
        int end = Array.IndexOf(rules.Columns, rules.EndColumn);
        string Key(string[] cells, string type) => string.Join('\n', cells.Where((_, i) => i != end).Append(type));
        HashSet<string> present = [.. given.Select(one => Key(one.Task, one.Type))];
        foreach ((string[] cells, string type) in given)
        {
            if (Array.Find(types, other => !present.Contains(Key(cells, other))) is { } absent)
                return $"it requires the {absent} for {Describe(rules, cells)}";
            foreach ((int i, string column) in rules.Columns.Index())
            {
                // A file holds one round, however many are required.
                if (column == rules.ReferenceColumn || column == rules.Id)
                    continue;
                bool IsMissing(string value) =>
                    !present.Contains(Key([.. cells[..i], value, .. cells[(i + 1)..]], type));
                if (Array.Find(task[column].Required, IsMissing) is { } lacking)
                    return $"it requires a forecast with {column} '{lacking}', and there is none";
            }
        }
        return null;
    }

    private static string Describe(RoundRules rules, string[] cells) =>
        string.Join(", ", rules.Columns.Zip(cells, (column, cell) => $"{column} '{cell}'"));
}
