namespace Kermack.Forecasting;

/// <summary>What a forecast is of, apart from its time: the target, the location, the age group and so on.</summary>
internal sealed class TaskLabels
{
    /// <param name="labels">The values, by the headers of their columns. Blank ones are dropped.</param>
    public TaskLabels(IEnumerable<(string Header, string Value)> labels)
    {
        All =
        [
            .. labels
                .Where(label => label.Value != "")
                .Select(label => new TaskLabel(HubColumns.Key(label.Header), label.Header, label.Value))
                // NA is also the code of Namibia.
                .Where(label => label.Column == HubColumns.Location || !HubColumns.IsBlank(label.Value))
                .OrderBy(label => label.Column, StringComparer.Ordinal),
        ];
        Key = string.Join('\n', All.Select(label => $"{label.Column}={HubColumns.Plain(label.Value)}"));
    }

    public TaskLabel[] All { get; }

    /// <summary>Is equal for labels that mean the same.</summary>
    public string Key { get; }

    /// <summary>
    /// The value in a column, which is named by its <see cref="HubColumns.Key"/>; empty if there is none.
    /// </summary>
    public string this[string column] => Array.Find(All, label => label.Column == column)?.Value ?? "";
}

/// <param name="Column">The <see cref="HubColumns.Key"/> of the header.</param>
internal sealed record TaskLabel(string Column, string Header, string Value);
