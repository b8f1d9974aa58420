namespace Kermack.Data;

/// <summary>Reads rows of text cells, whatever the format. A row is valid until the next is read.</summary>
internal abstract class RowReader : IDisposable
{
    /// <summary>The line of a text file, or the row of a sheet, on which this row starts; from 1.</summary>
    public int Line { get; protected set; }

    public abstract int Count { get; }

    /// <summary>A cell without its quotes and outer spaces; empty past the end of the row.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    public abstract bool Next();

    public abstract void Dispose();

    /// <summary>A copy of the row, without the blank cells at its end.</summary>
    public TextRow Copy()
    {
        int count = Count;
        while (count > 0 && this[count - 1].IsEmpty)
            count--;
        var cells = new string[count];
        for (int column = 0; column < count; column++)
            cells[column] = this[column].ToString();
        return new TextRow(Line, cells);
    }
}

/// <summary>A copy of a row, which stays valid after the reader has moved on.</summary>
internal sealed record TextRow(int Line, string[] Cells)
{
    /// <summary>A cell; empty past the end of the row.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

/// <summary>Reads rows that another reader has already split.</summary>
internal sealed class ListedRows(IEnumerable<TextRow> rows) : RowReader
{
    private readonly IEnumerator<TextRow> row = rows.GetEnumerator();

    public override int Count => row.Current.Cells.Length;

    public override ReadOnlySpan<char> this[int column] => row.Current[column].AsSpan().Trim();

    public override bool Next()
    {
        if (!row.MoveNext())
            return false;
        Line = row.Current.Line;
        return true;
    }

    public override void Dispose() => row.Dispose();
}
