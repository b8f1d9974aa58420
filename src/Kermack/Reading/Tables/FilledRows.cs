namespace Kermack.Data;

/// <summary>
/// Repeats a place, a year or a date that is written only on the first of its rows, as merged cells are.
/// </summary>
internal sealed class FilledRows(RowReader rows, int[] columns) : RowReader
{
    private readonly string?[] above = new string?[columns[^1] + 1];
    private bool fills;

    public override int Count => rows.Count;

    public override ReadOnlySpan<char> this[int column] =>
        fills && column < above.Length && above[column] is { } text ? text : rows[column];

    /// <summary>The columns in which each value is written once, at the head of a run of blanks.</summary>
    public static int[] Find(List<Column> columns, List<TextRow> sample)
    {
        bool hasLabels = columns.Exists(column => column.IsLabel && !column.IsEmpty);
        bool hasCounts = columns.Exists(column =>
            column.Use == ColumnUse.Count && column.Header.Has(Meaning.Measure | Meaning.Amount)
        );
        var found = new List<int>();
        foreach (Column column in columns)
        {
            bool mayBeMerged =
                column.Use == ColumnUse.Time
                    ? column.Header.Has(Meaning.Year | Meaning.Month) || (hasLabels && hasCounts)
                    : column.Use == ColumnUse.Place && hasCounts;
            if (
                mayBeMerged
                && sample.Count > 3
                && sample[0][column.Index] != ""
                && sample[1][column.Index] == ""
                && IsWrittenOnce(column.Index, sample)
            )
            {
                found.Add(column.Index);
            }
        }
        return [.. found];
    }

    public override bool Next()
    {
        if (!rows.Next())
            return false;
        Line = rows.Line;
        int written = 0;
        for (int column = 0; column < rows.Count; column++)
            written += rows[column].IsEmpty ? 0 : 1;
        fills = written > 1;
        foreach (int column in columns)
        {
            if (fills && !rows[column].IsEmpty)
                above[column] = rows[column].ToString();
        }
        return true;
    }

    public override void Dispose() => rows.Dispose();

    private static bool IsWrittenOnce(int column, List<TextRow> sample)
    {
        var seen = new HashSet<string>();
        return sample.TrueForAll(row => row[column] == "" || seen.Add(row[column]))
            && 2 * seen.Count <= sample.Count + 2;
    }
}
