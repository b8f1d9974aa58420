namespace Kermack.Data;

/// <summary>What a column is for. The labels come last, from the most to the least informative.</summary>
internal enum ColumnUse
{
    Ignored,
    Id,
    Count,
    Population,
    Time,
    Place,
    Stratum,
    Indicator,

    /// <summary>Text whose header is not known.</summary>
    Text,
}

/// <summary>A column as its header and its first cells show it.</summary>
internal sealed class Column
{
    private const int CellsJudged = 50;

    private readonly int filled,
        numbers,
        dates;
    private readonly bool countsUp = true;

    /// <param name="header">The meaning of the name. A name that is the code of a place has none.</param>
    public Column(int index, string name, Phrase header, List<TextRow> sample)
    {
        (Index, Header, Name) = (index, header, name == "" ? $"column {index + 1}" : OneLine(name));
        double previous = double.NaN;
        // The first ten cells are consecutive, to reveal a column that numbers the rows. The others are spread over the
        // sample.
        for (int i = 0; i < sample.Count; i += filled < 10 ? 1 : 1 + sample.Count / CellsJudged)
        {
            string cell = sample[i][index];
            if (NumberText.IsMissing(cell) || (sample[i].Cells.Length == 1 && HeaderSearch.IsText(cell)))
                continue;
            filled++;
            if (NumberText.IsNumber(cell))
            {
                double value = NumberText.Parse(cell, DecimalMark.Point);
                double other = NumberText.Parse(cell, DecimalMark.Comma);
                HasFractions |= !double.IsInteger(value) && !double.IsInteger(other);
                Largest = Math.Max(Largest, double.IsNaN(value) ? other : value);
                Smallest = Math.Min(Smallest, double.IsNaN(value) ? other : value);
                countsUp &= numbers == 0 || (filled <= 10 ? value == previous + 1 : value > previous);
                (previous, numbers) = (value, numbers + 1);
            }
            DateForm form = FormOf(cell);
            dates += form == DateForm.None ? 0 : 1;
            Form = Form == DateForm.None ? form : Form;
        }
        Form = 2 * dates > filled ? Form : DateForm.None;
    }

    public int Index { get; }

    public string Name { get; }

    public Phrase Header { get; }

    public ColumnUse Use { get; set; }

    /// <summary>The form of the column's dates, if that is what it holds.</summary>
    public DateForm Form { get; }

    public bool HasFractions { get; }

    public double Largest { get; }

    public double Smallest { get; } = double.MaxValue;

    /// <summary>How many times its largest value exceeds its smallest, counting from one.</summary>
    public double Range => HasNumbers ? (Largest + 1) / (Math.Max(0, Smallest) + 1) : 1;

    public bool IsNumeric => 2 * numbers > filled;

    public bool HasNumbers => numbers > 0;

    /// <summary>Whether it counts up from row to row.</summary>
    public bool NumbersRows => countsUp && numbers >= 4 && numbers == filled;

    public bool IsEmpty => filled == 0;

    public bool IsLabel => Use >= ColumnUse.Place;

    /// <summary>
    /// How small the column's places are, from 1 for countries to 3 for towns. It is 0 if the header does not tell.
    /// </summary>
    public int Fineness =>
        Header.Has(Meaning.Locality) ? 3
        : Header.Has(Meaning.Region) ? 2
        : Header.Has(Meaning.Country) ? 1
        : 0;

    /// <summary>The names of some columns, as a message lists them.</summary>
    public static string Names(List<Column> columns, int most = 20) =>
        Spelling.List(columns.ConvertAll(column => column.Name), most);

    private static string OneLine(string header) =>
        header.AsSpan().ContainsAnyInRange('\0', '\u001F') ? ReadLog.Quote(header)[1..^1] : header;

    // A number is a date only under a header that says so: "week" may hold 202012, but "weekly cases" may too.
    private DateForm FormOf(string cell)
    {
        if (!NumberText.IsNumber(cell))
            return DateText.Parse(cell).Form;
        bool isCount = Header.Has(Meaning.Measure | Meaning.Derived | Meaning.Population | Meaning.Total);
        return Header.Has(Meaning.Time) && !isCount ? NumericDates.Read(cell, Header).Form : DateForm.None;
    }
}
