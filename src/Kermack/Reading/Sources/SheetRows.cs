namespace Kermack.Data;

/// <summary>Collects the rows of a workbook, sheet by sheet, within the limit on its cells.</summary>
internal sealed class SheetRows(string file)
{
    // Two blank rows part tables as well as a million do.
    private const int BlankRowsKept = 2;

    private List<TextRow> rows = [];
    private long cells;
    private int blankRows,
        sheets;

    /// <summary>The error for a workbook that its library could not read.</summary>
    public static InputException Unreadable(string file, Exception cause) =>
        new(
            $"'{file}' cannot be read as a workbook: it is damaged or has a password. "
                + "Save it again without one, or as CSV.",
            cause
        );

    /// <param name="row">The cells up to the last that holds anything.</param>
    public void Add(int line, string[] row)
    {
        blankRows = row.Length == 0 ? blankRows + 1 : 0;
        if (blankRows > BlankRowsKept)
            return;
        if ((cells += 1 + row.Length) > Limits.WorkbookCells)
            throw Limits.TooManyCells(file);
        rows.Add(new TextRow(line, row));
    }

    /// <summary>Makes a sheet of the rows so far, and starts the next.</summary>
    public Sheet Finish(string? name)
    {
        List<TextRow> finished = rows;
        (rows, blankRows, sheets) = ([], 0, sheets + 1);
        return new Sheet(string.IsNullOrEmpty(name) ? $"Sheet{sheets}" : name, () => new ListedRows(finished));
    }
}
