namespace Kermack.Data;

/// <summary>A selected cell, before its date and number can be read: both depend on their whole columns.</summary>
/// <param name="Date">An index into <see cref="Scan.DateTexts"/>.</param>
/// <param name="Value">
/// A plain whole number is stored as it is. Any other text is stored as the bitwise complement of its index in
/// <see cref="Scan.OtherValues"/>.
/// </param>
internal readonly record struct SelectedCell(int Date, int Value, int Line);

/// <summary>The selected cells that have the same labels and column of counts.</summary>
/// <param name="Labels">A value for each of <see cref="Query.Labels"/>.</param>
internal sealed record Part(string[] Labels, Column? Count)
{
    public List<SelectedCell> Cells { get; } = [];

    /// <summary>The day on which each cell was reported, if the table has report dates.</summary>
    public List<double> Reported { get; } = [];

    /// <summary>The last cell of the population column that is not missing.</summary>
    public string Population { get; set; } = "";
}

/// <summary>
/// One pass over a table. It keeps twelve bytes for each selected cell, and nothing of the other rows.
/// </summary>
internal sealed class Scan
{
    private readonly Query query;
    private readonly TextPool dateKeys,
        labelKeys,
        otherValues;
    private readonly CellKey dateKey,
        labelKey;
    private readonly List<int> dateIndexes = [];
    private int selected,
        unreported,
        firstUnreported;
    private double reported;

    public Scan(Query query, ReadLog log)
    {
        (this.query, Nesting) = (query, new Nesting(query));
        dateKeys = new TextPool(query.Layout.File);
        labelKeys = new TextPool(query.Layout.File, ignoreCase: true);
        otherValues = new TextPool(query.Layout.File);
        (dateKey, labelKey) = (new CellKey(query.Time.Columns), new CellKey(query.Labels));
        using RowReader rows = query.Layout.OpenBody();
        if (query.Layout.IsWide)
            ReadWide(rows);
        else
            ReadLong(rows, log);
        WarnOfUnreported(log);
    }

    public List<Part> Parts { get; } = [];

    /// <summary>Each different date in the file, selected or not.</summary>
    public List<string> DateTexts { get; } = [];

    /// <summary>The selected values that are not plain whole numbers.</summary>
    public List<string> OtherValues => otherValues.Texts;

    public Nesting Nesting { get; }

    private void ReadLong(RowReader rows, ReadLog log)
    {
        (UndatedRows undatedRows, OtherSpellings spellings) = (new(query, log), new(query));
        while (undatedRows.OtherTable == 0 && rows.Next())
        {
            int date = query.Time.Columns.Length == 0 ? Number(rows) : DateOf(rows);
            if (date < 0)
            {
                undatedRows.See(rows);
                continue;
            }
            undatedRows.SeeDated();
            Nesting.Observe(rows);
            if (!query.Selects(rows))
            {
                spellings.SeeUnselected(rows, date);
                continue;
            }
            query.Layout.RefuseSpill(rows);
            if (!ReadReportDay(rows))
                continue;
            int part = PartOf(rows);
            if (query.IsLineList)
                Add(Parts[part], date, IsCounted(rows) ? "1" : "0", rows.Line);
            foreach (Column count in query.Counts)
                Add(Parts[part++], date, rows[count.Index], rows.Line);
        }
        int unread = 0;
        while (undatedRows.OtherTable > 0 && rows.Next())
            unread += query.Time.Columns.Length > 0 && IsTime(query.Time.Join(dateKey.Cells(rows))) ? 1 : 0;
        undatedRows.Report(unread);
        spellings.Report(Parts, log);
    }

    private void ReadWide(RowReader rows)
    {
        int[] columns = query.Layout.DateHeaders;
        DateTexts.AddRange(columns.Select(column => HeaderSearch.WithoutPrefix(query.Layout.Header[column])));
        for (bool afterBreak = false; rows.Next(); )
        {
            int first = Array.FindIndex(columns, column => NumberText.IsNumber(rows[column]));
            if (first < 0 && afterBreak && !NumberText.IsMissing(rows[columns[0]]))
                break;
            afterBreak = first < 0 && rows.Copy().Cells.Length <= 1;
            if (first < 0)
                continue;
            Nesting.Observe(rows);
            if (!query.Selects(rows))
                continue;
            query.Layout.RefuseSpill(rows);
            if (!ReadReportDay(rows))
                continue;
            Part part = Parts[PartOf(rows)];
            for (int date = 0; date < columns.Length; date++)
                Add(part, date, rows[columns[date]], rows.Line);
        }
    }

    private bool IsCounted(RowReader row) =>
        query.Imported is not { } marks
        || ImportedCases.Marks(row[marks.Index], query.Layout.File, row.Line) == query.Options.TakesImported;

    // Returns false for a row that must be left out, as there is no telling whether it was known.
    private bool ReadReportDay(RowReader row)
    {
        if (query.Layout.ReportDates is not { } reports || !double.IsNaN(reported = reports.DayOf(row)))
            return true;
        if (!NumberText.IsMissing(row[reports.Column.Index]))
            throw UndatedRows.NotADate(query.Layout.File, row.Line, row[reports.Column.Index].ToString());
        firstUnreported = unreported++ == 0 ? row.Line : firstUnreported;
        return reports is { IsSnapshot: false, AsOf: null };
    }

    private void WarnOfUnreported(ReadLog log)
    {
        if (unreported == 0 || query.Layout.ReportDates is not { } reports)
            return;
        string rule = reports is { IsSnapshot: false, AsOf: null }
            ? "They are counted, but no late reports are expected for such cases, so recent counts may stay too low."
            : "They are left out, so the counts may be too low.";
        log.Warn(
            WarningCodes.NoReportDate,
            $"'{reports.Column.Name}' is blank in {Words.Count(unreported, "row")}, first on line {firstUnreported}. "
                + $"{rule} Fill in the dates."
        );
    }

    // Returns the row's index into DateTexts, or -1 if it has no date.
    private int DateOf(RowReader row)
    {
        ReadOnlySpan<char> cells = dateKey.Of(row);
        int key = dateKeys.Add(DaysOfTexts.Key(cells));
        if (key == dateIndexes.Count)
        {
            string text = query.Time.Join(dateKey.Cells(row));
            bool isTime = IsTime(text);
            dateIndexes.Add(isTime ? DateTexts.Count : -1);
            if (isTime)
                DateTexts.Add(text);
        }
        return dateIndexes[key];
    }

    private bool IsTime(string text) =>
        DateText.IsDate(text)
        || (
            query.Time.Columns.Length == 1
            && NumberText.IsNumber(text)
            && (query.Time.Columns[0].IsNumeric || NumericDates.Read(text, query.Time.Header).Form != DateForm.None)
        );

    // With no time column, each row of numbers is a day.
    private int Number(RowReader row)
    {
        if (row.Copy().Cells.All(cell => cell == "") || new Phrase(row[0].ToString()).Has(Meaning.Total))
            return -1;
        if (DateTexts.Count > Limits.SpanDays)
            throw Limits.Exceeded(query.Layout.File, "it has too many rows without dates", "Add a column of dates.");
        DateTexts.Add(Numbers.Exact(DateTexts.Count + 1));
        return DateTexts.Count - 1;
    }

    private int PartOf(RowReader row)
    {
        int perKey = Math.Max(1, query.Counts.Count),
            first = perKey * labelKeys.Add(labelKey.Of(row));
        if (first == Parts.Count)
        {
            string[] labels = labelKey.Cells(row);
            for (int i = 0; i < perKey; i++)
                Parts.Add(new Part(labels, query.Counts.ElementAtOrDefault(i)));
        }
        if (
            query.Weights is { Index: int column }
            && !row[column].SequenceEqual(Parts[first].Population)
            && !NumberText.IsMissing(row[column])
        )
        {
            for (int i = 0; i < perKey; i++)
                Parts[first + i].Population = row[column].ToString();
        }
        return first;
    }

    private void Add(Part part, int date, ReadOnlySpan<char> cell, int line)
    {
        if (++selected > Limits.SelectedValues)
        {
            throw Limits.Exceeded(
                query.Layout.File,
                $"more than {Numbers.Show(Limits.SelectedValues)} values are selected",
                $"Select fewer rows with {Option.Where}."
            );
        }
        bool whole = NumberText.IsWhole(cell.EndsWith(".0") ? cell[..^2] : cell, out int value);
        part.Cells.Add(new SelectedCell(date, whole ? value : ~otherValues.Add(cell), line));
        if (query.Layout.ReportDates is not null)
            part.Reported.Add(reported);
    }
}
