namespace Kermack.Data;

/// <summary>Where a table starts in the first rows of a sheet.</summary>
/// <param name="Names">The cells of the header. It is empty if the table has none.</param>
/// <param name="Body">The index of the first row under the header.</param>
/// <param name="DateHeaders">The columns that are headed by a date, in a table with a column for each date.</param>
internal sealed record Heading(string[] Names, int Body, int[] DateHeaders);

/// <summary>Finds the header among titles, notes and blank rows.</summary>
internal static class HeaderSearch
{
    private const int MostTitleRows = 200;

    // Eight dated rows earn this score, and notes above a table do not have so many.
    private const int Convincing = 32;

    private enum RowKind
    {
        Blank,
        Words,
        Data,
    }

    /// <returns>The heading, or null if no row holds a date or a number.</returns>
    public static Heading? Find(List<TextRow> rows)
    {
        int count = Math.Min(rows.Count, MostTitleRows),
            first = -1;
        Heading? best = null;
        int bestScore = 0;
        for (int i = 0; i < count; i++)
        {
            if (DateHeaders(rows, i) is { } dates)
                return new Heading(WithLabelsAbove(rows, i, dates[0]), i + 1, dates);
            // The caption over a row of dates may name a time, but it is no header.
            if (
                i + 1 < count
                && rows[i].Cells.Length < rows[i + 1].Cells.Length
                && DateHeaders(rows, i + 1) is not null
            )
                continue;
            RowKind kind = Classify(rows, i);
            first = first < 0 && kind == RowKind.Data ? i : first;
            if (kind != RowKind.Words && i != first)
                continue;
            Heading heading = kind == RowKind.Words ? WithRowAbove(rows, i) : new Heading([], i, []);
            int score = Score(rows, heading, out bool certain);
            if (certain || score >= Convincing)
                return heading;
            if (score > bestScore)
                (best, bestScore) = (heading, score);
        }
        return best;
    }

    public static bool IsText(string cell) =>
        !NumberText.IsMissing(cell) && !NumberText.IsNumber(cell) && !DateText.IsDate(cell);

    public static bool NamesTime(string cell) => new Phrase(cell) is { Words: <= 5 } name && name.Has(Meaning.Time);

    // A header over rows of data is certain if it names a time; otherwise the longest run of data wins.
    private static int Score(List<TextRow> rows, Heading heading, out bool certain)
    {
        int data = 0,
            dated = 0,
            width = 0;
        for (int i = heading.Body; i < rows.Count && data < 20; i++)
        {
            RowKind kind = Classify(rows, i);
            if (rows[i].Cells.SequenceEqual(heading.Names))
                continue;
            if (kind == RowKind.Words && (data == 0 || (rows[i].Cells.Length > 1 && rows[i - 1].Cells.Length <= 1)))
                break;
            if (kind == RowKind.Words && data < 3 && Array.Exists(rows[i].Cells, NamesTime))
                break;
            if (kind != RowKind.Data)
                continue;
            data++;
            dated += Array.Exists(rows[i].Cells, cell => DateText.IsDate(cell)) ? 1 : 0;
            width = data <= 3 ? Math.Max(width, rows[i].Cells.Length) : width;
        }
        // One cell above wider rows is a title, unless it heads the counts beside unnamed dates.
        bool isTitle =
            heading.Names is [var only]
            && width > 1
            && (
                width > 2
                || !new Phrase(only).IsOnly(
                    Meaning.Measure | Meaning.Amount,
                    Meaning.New | Meaning.Cumulative | Meaning.Total
                )
            );
        certain = data >= 3 && heading.Names.Length > 1 && Array.Exists(heading.Names, NamesTime);
        return isTitle || data == 0 ? 0 : 2 * (data + dated) + (heading.Names.Length > 0 ? 1 : 0);
    }

    private static RowKind Classify(List<TextRow> rows, int index)
    {
        string[] cells = rows[index].Cells;
        // The delays of a triangle read as day numbers, but only a header has them beside the name of a time.
        if (
            Array.Exists(cells, cell => cell is "d0" or "D0")
            && Array.Exists(cells, cell => IsText(cell) && NamesTime(cell))
        )
            return RowKind.Words;
        bool hasText = false,
            hasNumber = false;
        foreach (string cell in cells)
        {
            if (NumberText.IsNumber(cell))
                hasNumber = true;
            else if (DateText.IsDate(cell))
                return RowKind.Data;
            else
                hasText |= !NumberText.IsMissing(cell) && cell.AsSpan().ContainsAnyExcept("-=+:_");
        }
        if (!hasNumber)
            return hasText ? RowKind.Words : RowKind.Blank;
        // Places may be named by numeric codes: "date,01,02,04".
        bool heads =
            hasText
            && index + 1 < rows.Count
            && IsText(cells[0])
            && (!IsText(rows[index + 1][0]) || DateWords.MonthAlone(rows[index + 1][0]) > 0)
            && new Phrase(cells[0]).IsOnly(Meaning.Time);
        return heads ? RowKind.Words : RowKind.Data;
    }

    // A header may take two rows: groups over names, or names over units or tags.
    private static Heading WithRowAbove(List<TextRow> rows, int index)
    {
        string[] below = rows[index].Cells,
            above = index > 0 ? rows[index - 1].Cells : [];
        if (above.Length < 2 || Classify(rows, index - 1) != RowKind.Words)
            return new Heading(below, index + 1, []);
        bool namesAbove = Array.Exists(above, cell => new Phrase(cell).IsOnly(Meaning.Time));
        if (namesAbove && Array.TrueForAll(below, cell => cell is "" or ['#' or '(' or '[', ..]))
            return new Heading(above, index + 1, []);
        bool repeats = new HashSet<string>(below).Count < below.Length && Array.IndexOf(above, "") >= 0;
        if (!repeats && (!namesAbove || (Array.Exists(below, NamesTime) && below[0] != "")))
            return new Heading(below, index + 1, []);
        var names = new string[Math.Max(above.Length, below.Length)];
        string group = "";
        for (int column = 0; column < names.Length; column++)
        {
            group =
                rows[index - 1][column] is { Length: > 0 } name ? name
                : NamesTime(group) ? ""
                : group;
            names[column] = $"{group} {rows[index][column]}".Trim();
        }
        return new Heading(names, index + 1, []);
    }

    // A pivot table names its columns of labels in the row above its dates, beside a caption for the dates.
    private static string[] WithLabelsAbove(List<TextRow> rows, int index, int firstDate)
    {
        string[] names = [.. rows[index].Cells];
        for (
            int column = 0;
            index > 0 && rows[index - 1].Cells.Length >= Math.Max(2, firstDate) && column < firstDate;
            column++
        )
            names[column] = names[column] == "" ? rows[index - 1][column] : names[column];
        return names;
    }

    // Returns the columns that this row heads with dates, if numbers stand under them; otherwise null.
    private static int[]? DateHeaders(List<TextRow> rows, int index)
    {
        string[] cells = rows[index].Cells;
        if (cells.Length < 3 || index + 1 == rows.Count)
            return null;
        // The first rows may have no counts, as rare diseases have none.
        TextRow next = rows.Skip(index + 1).FirstOrDefault(row => row.Cells.Length > 1) ?? rows[index + 1];
        bool numbered = cells.Length > 4 && IsText(next[0]) && new Phrase(cells[0]).IsOnly(Meaning.Time);
        var columns = new List<int>();
        int numbers = 0,
            dated = 0,
            even = 0;
        for (int column = 0; column < cells.Length; column++)
        {
            string cell = WithoutPrefix(cells[column]);
            bool isDate = DateText.IsDate(cell);
            if (!isDate && !NumberText.IsNumber(cell))
                continue;
            if (!NumberText.IsMissing(next[column]) && !NumberText.IsNumber(next[column]))
                return null;
            numbers += NumberText.IsNumber(next[column]) ? 1 : 0;
            dated += isDate || numbered ? 1 : 0;
            // Excel serials, years and day numbers are told from counts by their even steps.
            even +=
                column > 0
                && NumberText.IsWhole(cell, out int number)
                && NumberText.IsWhole(WithoutPrefix(cells[column - 1]), out int before)
                && number - before is 1 or 7
                    ? 1
                    : 0;
            columns.Add(column);
        }
        // A row of data may happen to climb evenly, but only a header has the name of a place column before it.
        bool isHeader =
            2 * dated > columns.Count
            || (2 * even >= columns.Count && new Phrase(cells[0]).IsOnly(Meaning.Place, Meaning.Id));
        bool hasRows = numbers > 0 || (next.Cells.Length > 0 && columns.Count > 10);
        return isHeader && hasRows && columns.Count >= 2 && (columns.Count > 4 || 2 * columns.Count >= cells.Length)
            ? [.. columns]
            : null;
    }

    /// <summary>A date without the letter that R or a database put before it: X2020.03.01.</summary>
    public static string WithoutPrefix(string cell) =>
        cell is ['X' or 'x' or '_', >= '0' and <= '9', _, ..] ? cell[1..] : cell;
}
