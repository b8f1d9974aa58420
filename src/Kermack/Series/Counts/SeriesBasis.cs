namespace Kermack.Data;

/// <summary>All that a series is made from besides its readings.</summary>
/// <param name="Log">The notes and warnings from reading the file.</param>
internal sealed record SeriesBasis(SeriesKind Kind, TimeAxis Axis, ReadLog Log)
{
    public string Name { get; init; } = "";

    public string Column { get; init; } = "cases";

    /// <summary>What is counted; null if the file does not say.</summary>
    public CountedEvent? Counted { get; init; }

    /// <summary>What one unit of the values is. It was decided from all of them, before any were cut off.</summary>
    public SeriesUnit Unit { get; init; } = SeriesUnit.People;

    /// <summary>Whether the user said that a date with no row had no case, so that no zero may be doubted.</summary>
    public bool AbsentIsZero { get; init; }

    /// <summary>Whether the file writes a blank for a period that it does not know.</summary>
    public bool HasBlanks { get; init; }

    /// <summary>The readings before the first day that was asked for. Their cases may still be ill or immune.</summary>
    public Reading[] Earlier { get; init; } = [];

    public double? Population { get; init; }

    public Negatives Negatives { get; init; }

    public bool AppliesReportingRules { get; init; } = true;

    public DateMarks Marks { get; init; }

    /// <summary>The header of the time column, if it dates cases by their onset or specimen; otherwise null.</summary>
    public string? EventDateColumn { get; init; }

    /// <summary>The days whose reading was made of two values of the file.</summary>
    public List<double> JoinedDays { get; init; } = [];

    /// <summary>The last day of a line list: an interval that runs past it is not yet whole.</summary>
    public double CompleteUntil { get; init; } = double.MaxValue;

    /// <summary>When each part of each value was reported, if the file has report dates.</summary>
    public ReportHistory? ReportHistory { get; init; }

    /// <summary>The counts whose readings hold a nowcast; null if the readings are as reported.</summary>
    public LateCount[]? Unfinished { get; init; }
}
