namespace Kermack.Data;

/// <summary>What the rest of a table says of whether one series is a running total.</summary>
internal sealed record KindContext
{
    public static KindContext None { get; } = new();

    public SeriesUnit Unit { get; init; } = SeriesUnit.People;

    /// <summary>The evidence of the other columns in its rows.</summary>
    public Evidence Neighbours { get; init; } = Evidence.None;

    /// <summary>The kind of most other series in the table, if they agree.</summary>
    public SeriesKind? Common { get; init; }

    /// <summary>Whether most of the series of that kind are clearly so.</summary>
    public bool IsCommonClear { get; init; }

    /// <summary>
    /// Whether another "total" rises and falls, so that the word here means all groups and not all dates.
    /// </summary>
    public bool TotalsAreOfGroups { get; init; }

    /// <summary>Whether each row is a week or month of the calendar, as in an agency's routine return.</summary>
    public bool IsByPeriod { get; init; }
}
