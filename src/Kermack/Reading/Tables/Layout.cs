namespace Kermack.Data;

/// <summary>The table on a sheet, as its first rows show it: where it starts, and what its columns are for.</summary>
internal sealed class Layout
{
    private const int SampleRows = 1000,
        SampleCells = 20_000;

    private readonly int rowsAbove,
        datedAbove;
    private readonly int[] filledDown;

    private Layout(TableSource source, Sheet sheet, List<TextRow> rows, Heading heading)
    {
        (Source, Sheet, rowsAbove, DateHeaders) = (source, sheet, heading.Body, heading.DateHeaders);
        Sample = Body(rows, heading);
        Header = IsWide ? heading.Names : Aligned(heading.Names, Sample);
        Width = Header.Length > 0 ? Header.Length : Sample.Take(5).Max(row => row.Cells.Length);
        Columns = ColumnUses.Assign(Header, Width, DateHeaders, Sample);
        Title = string.Join(' ', rows.Take(heading.Body - 1).SelectMany(row => row.Cells));
        datedAbove = rows.Take(heading.Body - 1)
            .Count(row =>
                Array.Exists(row.Cells, cell => DateText.IsDate(cell))
                && Array.Exists(row.Cells, cell => NumberText.IsNumber(cell))
            );
        filledDown = IsWide ? [] : FilledRows.Find(Columns, Sample);
    }

    public TableSource Source { get; }

    public string File => Source.Name;

    public Sheet Sheet { get; }

    /// <summary>The cells of the header. It is empty if the table has none.</summary>
    public string[] Header { get; }

    public int Width { get; }

    /// <summary>All the text above the header.</summary>
    public string Title { get; private init; }

    /// <summary>The one year that the title names; null if it names none, or several.</summary>
    public int? TitleYear =>
        Title.Split([' ', ',', '.', '(', ')', ':', '-', '/']).Where(IsYear).Distinct().ToArray() is [var only]
            ? (int)NumberText.ParseCount(only)
            : null;

    /// <summary>Every column but those in <see cref="DateHeaders"/>.</summary>
    public List<Column> Columns { get; }

    public int[] DateHeaders { get; }

    /// <summary>Whether there is a column for each date.</summary>
    public bool IsWide => DateHeaders.Length > 0;

    /// <summary>The first rows under the header.</summary>
    public List<TextRow> Sample { get; }

    /// <summary>The column that says when each row became known, if there is one.</summary>
    public ReportDates? ReportDates { get; set; }

    /// <summary>Finds the table on the named sheet, or else on the likeliest.</summary>
    public static Layout Find(TableSource source, string? sheetName, ReadLog log)
    {
        IEnumerable<Sheet> sheets = sheetName is null ? source.Sheets : [source.Find(sheetName)];
        List<Layout> layouts = [.. sheets.Select(sheet => Of(source, sheet)).OfType<Layout>()];
        if (layouts.Count == 0)
        {
            throw new InputException(
                $"'{source.Name}' has no rows of dates or numbers. It needs a row for each date, such as 2020-03-31,12."
            );
        }
        Layout chosen = SheetChoice.Of(layouts, log);
        if (source.EncodingWarning is { } warning)
            log.Warn(WarningCodes.EncodingGuessed, warning);
        if (chosen.datedAbove > 1)
        {
            log.Warn(
                WarningCodes.RowsLeftOut,
                $"{chosen.datedAbove} rows of dates and numbers stand above the header, and went unread. "
                    + "To read them, put them under it."
            );
        }
        return chosen;
    }

    /// <summary>Starts a pass over the rows under the header.</summary>
    public RowReader OpenBody()
    {
        RowReader rows = Sheet.Open();
        for (int skipped = 0; skipped < rowsAbove; skipped++)
            rows.Next();
        return filledDown.Length > 0 ? new FilledRows(rows, filledDown) : rows;
    }

    /// <summary>A copy of each row under the header, streamed from the file each time.</summary>
    public IEnumerable<TextRow> Rows()
    {
        using RowReader rows = OpenBody();
        while (rows.Next())
            yield return rows.Copy();
    }

    /// <summary>
    /// A table of other rows in the same place, whose columns are judged afresh from those rows alone.
    /// </summary>
    public Layout With(string[] header, int[] dateHeaders, Func<RowReader> openBody)
    {
        var body = new Sheet(Sheet.Name, openBody);
        List<TextRow> rows = FirstRows(body);
        return rows.Exists(row => row.Cells.Length > 0)
            ? new Layout(Source, body, rows, new Heading(header, 0, dateHeaders)) { Title = Title }
            : throw new InputException($"'{File}' has no counts under its header. Fill them in.");
    }

    /// <summary>Refuses a row that runs past the last column, as 1,234 without quotes makes it do.</summary>
    public void RefuseSpill(RowReader row)
    {
        if (row.Count > Width && Source.Separator == ',' && NumberText.IsNumber(row[Width]))
        {
            throw new InputException(
                $"'{File}', line {row.Line}: the row has more numbers than the table has columns ({Width}). "
                    + "If a number or a name holds a comma, put it in quotes or remove the comma; otherwise add a "
                    + "header."
            );
        }
    }

    /// <summary>Whether no value of one column stands beside two different values of the other in the sample.</summary>
    public bool Determines(Column one, Column other)
    {
        var beside = new Dictionary<string, string>();
        return Sample.TrueForAll(row =>
            beside.TryAdd(row[one.Index], row[other.Index]) || beside[row[one.Index]] == row[other.Index]
        );
    }

    public bool Has(ColumnUse use) => Columns.Exists(column => column.Use == use);

    public List<Column> All(ColumnUse use) => Columns.FindAll(column => column.Use == use);

    /// <summary>A column by its header, whatever the letter case and spacing, or else by its number from 1.</summary>
    /// <param name="option">Where the name stood, for the message.</param>
    public Column Require(string name, Option option, Message? advice = null)
    {
        string key = Phrase.Key(name);
        return Columns.Find(column => column.Name == name)
            ?? Columns.Find(column => column.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? Columns.Find(column => key != "" && Phrase.Key(column.Name) == key)
            ?? Columns.Find(column => NumberText.IsWhole(name, out int number) && column.Index == number - 1)
            ?? throw new InputException(
                $"{option}: '{File}' has no column '{name}'. "
                    + $"{Spelling.Hint(name, Columns.Select(column => column.Name))}{advice}"
            );
    }

    /// <summary>What an option must say to name a column: its header, or its number if another shares that.</summary>
    public string NameFor(Column column) =>
        Columns.Exists(other => other != column && other.Name == column.Name)
            ? Numbers.Exact(column.Index + 1)
            : column.Name;

    /// <summary>
    /// The columns of a list such as <c>year,week</c>. A header that itself holds a comma is one column.
    /// </summary>
    public List<Column> RequireAll(string names, Option option) =>
        !names.Contains(',')
        || Columns.Exists(column => column.Name.Contains(',') && Phrase.Key(column.Name) == Phrase.Key(names))
            ? [Require(names, option)]
            : [.. names.Split(',', StringSplitOptions.TrimEntries).Select(name => Require(name, option))];

    private static bool IsYear(string word) => NumberText.IsWhole(word, out int year) && year is >= 1900 and < 2100;

    private static Layout? Of(TableSource source, Sheet sheet)
    {
        List<TextRow> rows = FirstRows(sheet);
        return HeaderSearch.Find(rows) is { } heading ? new Layout(source, sheet, rows, heading) : null;
    }

    private static List<TextRow> FirstRows(Sheet sheet)
    {
        var rows = new List<TextRow>();
        using RowReader reader = sheet.Open();
        for (int cells = 0; rows.Count < SampleRows && (cells < SampleCells || rows.Count < 20) && reader.Next(); )
        {
            rows.Add(reader.Copy());
            cells += rows[^1].Cells.Length;
        }
        return rows;
    }

    // Returns the rows of the sample, up to any other table that starts after a blank row or a title.
    private static List<TextRow> Body(List<TextRow> rows, Heading heading)
    {
        var body = new List<TextRow>();
        for (int i = heading.Body; i < rows.Count; i++)
        {
            string[] cells = rows[i].Cells;
            if (
                body.Count > 1
                && rows[i - 1].Cells.Length <= 1
                && cells.Length > 1
                && Array.TrueForAll(cells, cell => cell == "" || HeaderSearch.IsText(cell))
            )
            {
                break;
            }
            if (cells.Length > 0)
                body.Add(rows[i]);
        }
        return body;
    }

    // R writes no header over row names, so each row then has one cell more, and its date one place further on.
    private static string[] Aligned(string[] names, List<TextRow> sample)
    {
        if (names.Length == 0 || sample.Count(row => row.Cells.Length == names.Length + 1) < 0.9 * sample.Count)
            return names;
        int time = Array.FindIndex(names, HeaderSearch.NamesTime);
        bool shifted =
            time < 0
                ? DateText.IsDate(sample[0][0]) && new Phrase(names[0]).Has(Meaning.Measure | Meaning.Amount)
                : !DateText.IsDate(sample[0][time]) && (DateText.IsDate(sample[0][time + 1]) || sample[0][0] == "1");
        return shifted || names.Length == 1 ? ["", .. names] : names;
    }
}
