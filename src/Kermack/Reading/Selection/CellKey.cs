namespace Kermack.Data;

/// <summary>Joins some cells of a row into one text, in a buffer that is used again.</summary>
internal sealed class CellKey(Column[] columns)
{
    private const char Between = '\u001F';

    private char[] buffer = new char[256];

    public ReadOnlySpan<char> Of(RowReader row)
    {
        if (columns.Length == 1)
            return row[columns[0].Index];
        int length = 0;
        foreach (Column column in columns)
        {
            ReadOnlySpan<char> cell = row[column.Index];
            if (length + cell.Length >= buffer.Length)
                Array.Resize(ref buffer, 2 * (length + cell.Length));
            cell.CopyTo(buffer.AsSpan(length));
            length += cell.Length;
            buffer[length++] = Between;
        }
        return buffer.AsSpan(0, length);
    }

    public string[] Cells(RowReader row) => Array.ConvertAll(columns, column => row[column.Index].ToString());

    /// <summary>Joins the labels at some positions into one text, as a row's cells are joined.</summary>
    public static string Of(string[] labels, List<int> positions) =>
        string.Join(Between, positions.ConvertAll(position => labels[position]));
}
