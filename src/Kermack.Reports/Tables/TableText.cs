namespace Kermack.Reports;

/// <summary>Writes a table for a terminal.</summary>
internal static class TableText
{
    /// <summary>
    /// The heading's line, then each row's. Text and the first column are set left, and the rest right.
    /// </summary>
    public static string[] Lines(ResultTable table)
    {
        string[][] columns =
        [
            .. table
                .Shown()
                .Select(
                    (shown, place) =>
                        Aligned(
                            [shown.Column.Heading!, .. shown.Cells.Select(cell => $"{cell}")],
                            isLeft: place == 0 || shown.Column.IsText
                        )
                ),
        ];
        return [.. columns[0].Select((_, line) => string.Join("  ", columns.Select(cells => cells[line])).TrimEnd())];
    }

    /// <summary>
    /// For a table too wide for a screen: each row as its first cell, over a line for each other value.
    /// </summary>
    public static IEnumerable<string> Blocks(ResultTable table)
    {
        var shown = table.Shown();
        int width = shown.Max(one => one.Column.Heading!.Length);
        for (int row = 0; row < shown[0].Cells.Length; row++)
        {
            yield return $"\n{shown[0].Cells[row]}";
            foreach ((ResultColumn column, ShownCell[] cells) in shown[1..].Where(one => !one.Cells[row].IsBlank))
                yield return $"  {column.Heading!.PadRight(width)}  {cells[row]}";
        }
    }

    private static string[] Aligned(string[] cells, bool isLeft)
    {
        int width = cells.Max(cell => cell.Length);
        return Array.ConvertAll(cells, cell => isLeft ? cell.PadRight(width) : cell.PadLeft(width));
    }
}
