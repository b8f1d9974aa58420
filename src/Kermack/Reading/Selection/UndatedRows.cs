namespace Kermack.Data;

/// <summary>
/// Judges the rows that have no date. Notes, totals and other tables are passed over; a count beside a mistyped
/// date is refused, so that it cannot be lost unseen.
/// </summary>
internal sealed class UndatedRows(Query query, ReadLog log)
{
    private readonly List<string> passedOver = [];
    private InputException? slip;
    private bool followsBreak,
        followsDate;
    private int undated,
        undatedAtEnd,
        firstUndated,
        passed;

    /// <summary>The line on which another table starts; 0 until one does.</summary>
    public int OtherTable { get; private set; }

    public void SeeDated()
    {
        // A row with a faulty date could have been a footer, but this dated row shows that it is inside the table.
        if (slip is not null)
            throw slip;
        (followsBreak, followsDate, undatedAtEnd) = (false, true, 0);
    }

    public void See(RowReader reader)
    {
        TextRow row = reader.Copy();
        int written = row.Cells.Count(cell => cell != "");
        string date = string.Join(' ', query.Time.Columns.Select(column => row[column.Index])).Trim();
        bool hasCount = query.IsLineList
            ? written > 1
            : query.Counts.Exists(column => NumberText.IsNumber(row[column.Index]));
        bool isWords = written > 1 && Array.TrueForAll(row.Cells, cell => cell == "" || HeaderSearch.IsText(cell));
        if (written == 0 || row.Cells.SequenceEqual(query.Layout.Header))
        {
            (followsBreak, followsDate) = (true, false);
        }
        else if (isWords && !NumberText.IsMissing(date) && StartsTable(row, date))
        {
            OtherTable = row.Line;
        }
        else if (hasCount && !IsSummary(row, date) && query.Selects(reader))
        {
            SeeCount(row, date);
        }
        else
        {
            PassOver(row);
            (followsBreak, followsDate) = (written == 1, false);
        }
    }

    /// <param name="unread">How many dated rows the other table has.</param>
    public void Report(int unread)
    {
        if (passed > 0)
        {
            string lines = string.Join(", ", passedOver) + (passed > passedOver.Count ? " and others" : "");
            log.Note($"Rows without a date are taken for notes or totals, and left out: line {lines}.");
        }
        if (OtherTable > 0 && unread > 0)
        {
            log.Warn(
                WarningCodes.RowsLeftOut,
                $"Another table starts on line {OtherTable}, so {Words.Count(unread, "dated row")} from there on "
                    + "went unread. To read them, put them under the first header or in a file of their own."
            );
        }
        else if (OtherTable > 0)
        {
            log.Note($"Another table starts on line {OtherTable}, and is left out.");
        }
        int lost = query.IsLineList ? undated : undated - undatedAtEnd;
        if (lost > 0)
        {
            log.Warn(
                WarningCodes.RowsLeftOut,
                $"No date is given in {Words.Count(lost, "row")} of cases, first on line {firstUndated}. They are left "
                    + $"out, so the counts are too low. Fill in the dates, or choose another column with {Option.Date}."
            );
        }
    }

    public static InputException NotADate(string file, int line, string text)
    {
        bool mayBeOtherOrder =
            DateText.Parse(text) is { Form: DateForm.Unordered } date && Calendars.IsYear(Calendars.FullYear(date.C));
        Message remedy = mayBeOtherOrder
            ? Message.Of($"Correct it, or if the order of day and month was misjudged, give {Option.DateOrder}.")
            : "Write it like the others, or like 2020-03-31, with the year of the Western calendar.";
        return new(
            $"'{file}', line {line}: {ReadLog.Quote(text)} is not a date that fits the rest of its column. {remedy}"
        );
    }

    private bool StartsTable(TextRow row, string date) =>
        !query.IsLineList
            ? (followsBreak || HeaderSearch.NamesTime(date)) && query.Counts.Exists(column => row[column.Index] != "")
            : followsBreak && row.Cells.Length != query.Layout.Width;

    private static bool IsSummary(TextRow row, string date) =>
        new Phrase(date).Has(Meaning.Total | Meaning.Cumulative | Meaning.Whole | Meaning.Derived | Meaning.Population)
        || new Phrase(Array.Find(row.Cells, cell => cell != "")!).IsOnly(Meaning.Total, Meaning.Whole);

    private void SeeCount(TextRow row, string date)
    {
        if (NumberText.IsMissing(date))
        {
            firstUndated = firstUndated == 0 ? row.Line : firstUndated;
            (undated, undatedAtEnd) = (undated + 1, undatedAtEnd + 1);
            return;
        }
        slip ??= NotADate(query.Layout.File, row.Line, date);
        // Straight under the last row, something that is mostly digits was meant as a date too.
        if (followsDate && 2 * date.Count(char.IsAsciiDigit) >= date.Length)
            throw slip;
        PassOver(row);
    }

    private void PassOver(TextRow row)
    {
        if (passed++ < 5)
            passedOver.Add(Numbers.Exact(row.Line));
    }
}
