namespace Kermack.Data;

/// <summary>Any table other than one of cases, in any of the formats, as a header and rows of text.</summary>
internal sealed class TextTable
{
    private const int SampleRows = 50;

    private readonly TableSource source;
    private readonly Sheet sheet;
    private readonly int rowsAbove;
    private readonly DecimalMark?[] marks;

    public TextTable(ByteSource bytes)
    {
        source = TableSource.Open(bytes, encodingName: null);
        sheet = source.Sheets.FirstOrDefault(one => !one.IsHidden) ?? source.Sheets[0];
        List<TextRow> first = [.. Rows.Take(SampleRows)];
        if (first.Count == 0)
            throw new InputException($"'{Name}' is empty. It needs a header and a row under it.");
        // Titles are narrower than the table.
        double width = Medians.Lower(first.ConvertAll(row => (double)row.Cells.Length));
        int header = first.FindIndex(row => row.Cells.Length >= width && !row[0].StartsWith('#'));
        (Header, rowsAbove) = (first[Math.Max(0, header)].Cells, Math.Max(0, header) + 1);
        marks = new DecimalMark?[Header.Count];
    }

    public string Name => source.Name;

    public IReadOnlyList<string> Header { get; }

    /// <summary>The rows under the header that are not blank, streamed from the file each time.</summary>
    public IEnumerable<TextRow> Rows
    {
        get
        {
            using RowReader rows = sheet.Open();
            for (int passed = 0; rows.Next(); )
            {
                if (rows.Copy() is { Cells.Length: > 0 } row && !Dialect.IsDeclaration(row[0]) && passed++ >= rowsAbove)
                    yield return row;
            }
        }
    }

    public static TextTable Open(string path) => new(ByteSource.FromPath(path));

    public static TextTable FromBytes(byte[] bytes, string name) => new(ByteSource.FromBytes(bytes, name));

    public static TextTable FromStream(Stream stream, string name) => new(ByteSource.FromStream(stream, name));

    /// <summary>The column with the first of these headers, whatever its letter case and spacing; or -1.</summary>
    public int Find(params string[] names)
    {
        string[] keys = [.. Header.Select(Phrase.Key)];
        return names.Select(name => Array.IndexOf(keys, Phrase.Key(name))).FirstOrDefault(column => column >= 0, -1);
    }

    public int Require(params string[] names) =>
        Find(names) is >= 0 and int column
            ? column
            : throw new InputException($"'{Name}' has no column '{names[0]}'. {Spelling.Hint(names[0], Header)}");

    /// <summary>A cell's number, or null if it is missing.</summary>
    public double? Number(TextRow row, int column)
    {
        string cell = row[column];
        if (NumberText.IsMissing(cell))
            return null;
        double point = NumberText.Parse(cell, DecimalMark.Point),
            comma = NumberText.Parse(cell, DecimalMark.Comma);
        return double.IsNaN(point) && double.IsNaN(comma) ? Numbers.Parse(cell, $"'{Name}', line {row.Line}")
            : double.IsNaN(comma) || point == comma ? point
            : double.IsNaN(point) || Mark(column) == DecimalMark.Comma ? comma
            : point;
    }

    // These tables hold fractions as often as counts, so where the column does not tell, the separator does.
    private DecimalMark Mark(int column)
    {
        if (column < marks.Length && marks[column] is { } settled)
            return settled;
        DecimalMark mark = source.Separator == ';' ? DecimalMark.Comma : DecimalMark.Point;
        foreach (TextRow row in Rows.Take(1000))
        {
            bool point = !double.IsNaN(NumberText.Parse(row[column], DecimalMark.Point));
            if (point == double.IsNaN(NumberText.Parse(row[column], DecimalMark.Comma)))
            {
                mark = point ? DecimalMark.Point : DecimalMark.Comma;
                break;
            }
        }
        if (column < marks.Length)
            marks[column] = mark;
        return mark;
    }
}
