namespace Kermack.Reports;

/// <summary>Writes a table as RFC 4180 rows, in which a user's text stays text when a spreadsheet opens them.</summary>
internal static class TableCsv
{
    public static void WriteCsv(this ResultTable table, TextWriter writer)
    {
        ResultColumn[] columns = table.Named;
        void WriteRow(IEnumerable<object?> values) => writer.Write(string.Join(',', values.Select(Cell)) + '\n');

        WriteRow(columns.Select(column => column.Name));
        foreach (object row in table.Rows)
            WriteRow(columns.Select(column => column.Value(row)));
    }

    public static string ToCsv(this ResultTable table)
    {
        using var text = new StringWriter();
        table.WriteCsv(text);
        return text.ToString();
    }

    private static string Cell(object? value) =>
        value switch
        {
            double number when double.IsFinite(number) => Numbers.Exact(number),
            bool truth => truth ? "true" : "false",
            string text => Quote(LooksLikeFormula(text) ? "'" + text : text),
            null or double => "",
            _ => throw new ArgumentException($"A table cannot hold a {value.GetType().Name}.", nameof(value)),
        };

    // A spreadsheet runs a cell that starts with one of these. A plain number such as -3 is safe, but -1/2 is not one.
    private static bool LooksLikeFormula(string text) =>
        text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
        && (text.Contains('/') || !Numbers.TryParse(text, out _));

    private static string Quote(string text) =>
        !text.Any(c => c is ',' or ';' or '"' or '\n' or '\r' or '\t')
            ? text
            : '"' + text.Replace("\"", "\"\"", StringComparison.Ordinal) + '"';
}
