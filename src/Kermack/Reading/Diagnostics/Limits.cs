namespace Kermack.Data;

/// <summary>The largest input that is read. Each limit is well above real use; docs/input.md lists them.</summary>
internal static class Limits
{
    /// <summary>
    /// The largest text file, packed or unpacked. It is streamed, so this bounds time and not memory.
    /// </summary>
    public const long Bytes = 4L << 30;

    /// <summary>
    /// The largest workbook or JSON document, which is held in memory, and the largest workbook once unpacked.
    /// </summary>
    public const long DocumentBytes = 128 << 20,
        UnpackedWorkbookBytes = 1 << 30;

    public const int RowCharacters = 4 << 20,
        Columns = 50_000,
        JsonDepth = 32,
        WorkbookCells = 30_000_000;

    /// <summary>The most values that a selection may hold, and the most distinct dates or labels among them.</summary>
    public const int SelectedValues = 20_000_000,
        DistinctTexts = 2_000_000;

    /// <summary>The most days from the first date of a series to its last, which is 500 years.</summary>
    public const int SpanDays = 182_625;

    /// <summary>The largest count. Up to here a double holds every whole number.</summary>
    public const double Value = 1e15;

    public static InputException Exceeded(string file, string what, Message remedy) =>
        new($"'{file}' is past a limit: {what}. {remedy}");

    public static InputException TooLarge(string file, long limit) =>
        Exceeded(
            file,
            $"it holds more than {Numbers.Show(limit >> 20)} MB",
            "Save the part that you need as a CSV file."
        );

    public static InputException RowTooLong(string file, int line) =>
        Exceeded(
            file,
            $"the row on line {line} has more than {Numbers.Show(RowCharacters)} characters",
            "Check that it is a table, and that its quotation marks are closed."
        );

    public static InputException TooManyCells(string file) =>
        Exceeded(file, $"it has more than {Numbers.Show(WorkbookCells)} cells", "Save it as CSV.");

    public static InputException TooManyColumns(string file) =>
        Exceeded(file, $"it has more than {Numbers.Show(Columns)} columns", "Save it with a row for each date.");
}
