namespace Kermack.Data;

/// <summary>Reads columns that are set apart by spaces.</summary>
internal static class AlignedRows
{
    /// <summary>Splits each line wherever there are at least <paramref name="gap"/> spaces.</summary>
    public static IEnumerable<TextRow> Split(TextReader text, int gap) =>
        TextLines.Read(text, file: "").Select(line => Row(line.Line, Cells(line[0], gap)));

    /// <summary>
    /// Splits each line into the table's columns. A short row's cells go under those of the last full one.
    /// </summary>
    public static IEnumerable<TextRow> Read(TextReader text, int columns, string file)
    {
        List<Cell>? full = null;
        foreach (TextRow line in TextLines.Read(text, file))
        {
            List<Cell> wide = Cells(line[0], gap: 2),
                cells = wide.Count >= columns ? wide : Cells(line[0], gap: 1);
            // Single spaces may be inside cells, as in "Mar 13, 2020", so they count only if the pieces line up.
            bool linesUp = wide.Count == columns || wide.Count == 1 || full is null || Fits(cells, full);
            List<Cell> safest = wide.Count > 1 ? wide : cells;
            if (cells.Count == columns && linesUp)
                yield return Row(line.Line, full = cells);
            else if (full is not null && safest.Count < columns)
                yield return new TextRow(line.Line, Place(safest, full));
            else
                yield return Row(line.Line, safest);
        }
    }

    private static bool Fits(List<Cell> cells, List<Cell> full) =>
        !Array.Exists(Place(cells, full), cell => cell == "");

    private static string[] Place(List<Cell> cells, List<Cell> full)
    {
        string[] row = [.. full.Select(_ => "")];
        int column = 0;
        foreach (Cell cell in cells)
        {
            while (column + 1 < full.Count && cell.Distance(full[column + 1]) < cell.Distance(full[column]))
                column++;
            row[column] = $"{row[column]} {cell.Text}".TrimStart();
        }
        return row;
    }

    private static TextRow Row(int line, List<Cell> cells) => new(line, [.. cells.Select(cell => cell.Text)]);

    private static List<Cell> Cells(string line, int gap)
    {
        var cells = new List<Cell>();
        for (int start = 0, end; start < line.Length && cells.Count <= Limits.Columns; start = end + 1)
        {
            bool quoted = false;
            for (end = start; end < line.Length; end++)
            {
                quoted ^= line[end] == '"';
                bool wideEnough = gap == 1 || end == start || end + 1 == line.Length || line[end + 1] is ' ' or '\t';
                if (!quoted && (line[end] == '\t' || (line[end] == ' ' && wideEnough)))
                    break;
            }
            if (end > start)
                cells.Add(new Cell(start, end, line[start..end].Trim('"')));
        }
        return cells;
    }

    private sealed record Cell(int Start, int End, string Text)
    {
        // Text is aligned on the left and numbers on the right.
        public int Distance(Cell other) => Math.Min(Math.Abs(Start - other.Start), Math.Abs(End - other.End));
    }
}
