namespace Kermack.Data;

/// <summary>What to read from a <see cref="CaseFile"/>. Whatever is left unset is worked out from the file.</summary>
public sealed record ReadOptions
{
    /// <summary>The value of <see cref="By"/> that makes a series of each column of counts.</summary>
    public const string EachColumn = "columns";

    /// <summary>The header of the column of dates, or several with commas between, such as <c>year,week</c>.</summary>
    public string? Date { get; init; }

    /// <summary>
    /// The header of the column that says on which day a row's cases were reported. Rows of one date are then added up.
    /// <see cref="EachColumn"/> reads a triangle, with a column for each delay or each day of report.
    /// </summary>
    public string? ReportDate { get; init; }

    /// <summary>
    /// The header of the column that says which release a row belongs to; each gives the count as then known.
    /// <see cref="EachColumn"/> reads a column for each release.
    /// </summary>
    public string? Snapshot { get; init; }

    /// <summary>Reads only what had been reported by this day, which is written like <see cref="From"/>.</summary>
    public string? AsOf { get; init; }

    /// <summary>What a date with no row means. By default it is missing, unless rows list cases or reports.</summary>
    public Absent? Absent { get; init; }

    /// <summary>
    /// The header of the column of cases infected elsewhere, or of a line list's column that marks them. The series
    /// itself then holds the local cases alone.
    /// </summary>
    public string? Imported { get; init; }

    /// <summary>Whether this reading takes the cases of <see cref="Imported"/>, and not the local ones.</summary>
    internal bool TakesImported { get; init; }

    /// <summary>The header of the column of counts.</summary>
    public string? Column { get; init; }

    /// <summary>
    /// What a model is to take the values for, such as deaths. Unless a column is named, the column or the rows that
    /// hold this are read in place of the cases.
    /// </summary>
    internal string? Observed { get; init; }

    /// <summary>The rows to read. A row must match one value for each column that is named.</summary>
    public IReadOnlyList<RowFilter> Where { get; init; } = [];

    /// <summary>The column of which each value is its own series, or <see cref="EachColumn"/>.</summary>
    public string? By { get; init; }

    /// <summary>Adds up rows that share a date, where they would otherwise be refused.</summary>
    public bool Sum { get; init; }

    /// <summary>The first day to read: an ISO date, or a day number if the file has no dates.</summary>
    public string? From { get; init; }

    /// <summary>
    /// The last day to read, written like <see cref="From"/>. If <see cref="Absent"/> is given as zero, the series runs
    /// on to it.
    /// </summary>
    public string? To { get; init; }

    /// <summary>
    /// What the column holds. Totals and new counts are told apart unaided; prevalence must be given.
    /// </summary>
    public SeriesKind? Kind { get; init; }

    /// <summary>What becomes of a negative new count. By default it is taken out of the preceding counts.</summary>
    public Negatives Negatives { get; init; }

    /// <summary>
    /// Whether the rules for weekends, false zeros, backlogs, stray dates and a short last week apply.
    /// </summary>
    public bool Habits { get; init; } = true;

    /// <summary>The population, in people. It takes precedence over a column or a file.</summary>
    public double? Population { get; init; }

    /// <summary>The header of the column that holds the population.</summary>
    public string? PopulationColumn { get; init; }

    /// <summary>The path of a table of places and their populations.</summary>
    public string? PopulationFile { get; init; }

    /// <summary>Whether a date starts or ends the interval that its count covers. Without a clue, it ends it.</summary>
    public DateMarks? DateMarks { get; init; }

    /// <summary>How to read 01/02/03. By default, in the order under which the most dates exist.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>How weeks are numbered. By default ISO, unless a week 53 or the header shows MMWR.</summary>
    public WeekSystem? Weeks { get; init; }

    /// <summary>The year of the first row, where the dates have none.</summary>
    public int? Year { get; init; }

    /// <summary>How to read 1.234. By default the whole column settles it.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>Reads the file as a line list, one row a case, and counts the rows in each period.</summary>
    public CountPeriod? CountBy { get; init; }

    /// <summary>A workbook's sheet, by name or by number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The name or number of a text encoding, such as <c>windows-1250</c>.</summary>
    public string? Encoding { get; init; }
}
