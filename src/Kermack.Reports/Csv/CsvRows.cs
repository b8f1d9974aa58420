namespace Kermack.Reports;

/// <summary>Writes RFC 4180 rows in which a user's text stays text when a spreadsheet opens them.</summary>
internal static class CsvRows
{
    /// <param name="cells">Each is a string, a double, an int, or null for a blank.</param>
    public static void Row(this TextWriter writer, params IEnumerable<object?> cells)
    {
        if (writer is CellTable table)
            table.Rows.Add([.. cells]);
        else
            writer.Write(string.Join(',', cells.Select(Cell)) + '\n');
    }

    private static string Cell(object? cell) =>
        cell switch
        {
            null => "",
            double number => double.IsFinite(number) ? Numbers.Exact(number) : "",
            int number => Numbers.Exact(number),
            string text => Quote(LooksLikeFormula(text) ? "'" + text : text),
            _ => throw new ArgumentException($"A {cell.GetType().Name} is not a CSV cell.", nameof(cell)),
        };

    private static bool LooksLikeFormula(string text) =>
        text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
        && (text.Contains('/') || !Numbers.TryParse(text, out _));

    private static string Quote(string text) =>
        !text.Any(c => c is ',' or ';' or '"' or '\n' or '\r' or '\t')
            ? text
            : '"' + text.Replace("\"", "\"\"", StringComparison.Ordinal) + '"';
}
