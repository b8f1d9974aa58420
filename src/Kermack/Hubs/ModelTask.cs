namespace Kermack.Forecasting;

/// <summary>The values that a hub takes in a column. With none, the column holds NA.</summary>
internal sealed record AllowedValues(string[] Required, string[] Optional)
{
    public static readonly AllowedValues None = new([], []);

    public string[] All { get; } = [.. Required.Union(Optional)];

    public bool Allows(string value) => All.Length == 0 ? value == "NA" : All.Contains(value);
}

/// <summary>What a hub asks of one output type, such as <c>quantile</c>.</summary>
/// <param name="Ids">The values of <c>output_type_id</c>, such as quantile levels.</param>
internal sealed record OutputRule(string Type, bool IsRequired, AllowedValues Ids)
{
    public bool IsWhole { get; init; }

    public double Minimum { get; init; } = double.NegativeInfinity;

    public double Maximum { get; init; } = double.PositiveInfinity;

    public int FewestSamples { get; init; }

    public int MostSamples { get; init; }

    /// <summary>
    /// The columns within whose values the samples of one number form a path; null if the hub does not say.
    /// </summary>
    public string[]? CompoundColumns { get; init; }
}

/// <param name="Keys">The task columns that name the target, with their values.</param>
/// <param name="TimeUnit">The length of a horizon, or null if the target is not one of steps ahead.</param>
internal sealed record HubTarget(string Id, IReadOnlyDictionary<string, string> Keys, string? TimeUnit, string Units)
{
    public string Name => Keys.Count == 1 ? Keys.Values.First() : Id;
}

/// <summary>A group of tasks with the same columns and output types.</summary>
internal sealed record ModelTask(
    OrderedDictionary<string, AllowedValues> Columns,
    OutputRule[] Outputs,
    HubTarget[] Targets
)
{
    public AllowedValues this[string? column] =>
        column is null ? AllowedValues.None : Columns.GetValueOrDefault(column, AllowedValues.None);
}

/// <summary>An entry of <c>rounds</c>: one round, or one for each value of a column.</summary>
/// <param name="Id">The round's name, or the column that holds it.</param>
internal sealed record RoundRules(string Id, bool IdIsColumn, ModelTask[] Tasks)
{
    /// <summary>The last day for submissions, as days after the reference date.</summary>
    public double? DueAfter { get; init; }

    /// <summary>The same as a fixed day.</summary>
    public double? DueOn { get; init; }

    /// <summary>The task columns of a submission, in the hub's order.</summary>
    public string[] Columns { get; } = [.. Tasks.SelectMany(task => task.Columns.Keys).Distinct()];

    public string? EndColumn => Array.Find(HubColumns.End, Columns.Contains);

    public string? ReferenceColumn => Array.Find(HubColumns.Reference, Columns.Contains) ?? (IdIsColumn ? Id : null);

    public bool IsTime(string column) =>
        column == ReferenceColumn || column == EndColumn || column == HubColumns.Horizon;
}
