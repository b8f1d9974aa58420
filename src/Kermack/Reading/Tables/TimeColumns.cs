using System.Globalization;
using static Kermack.Data.TimeParts;

namespace Kermack.Data;

/// <summary>The column, or the columns, that give a row its time. With none, the rows are numbered.</summary>
internal sealed class TimeColumns
{
    // Each of these outweighs all that follow it.
    private const double WholeDates = 24,
        Varies = 12,
        PlainlyNamed = 6,
        NamedForEnd = 2,
        EndsWeek = 0.5;

    // The first and last days of a week are written near each other.
    private const int MostColumnsApart = 5;

    private readonly TimePart[] parts;
    private SeasonStart season = SeasonStart.Midsummer(inWeeks: false);

    private TimeColumns(params Column[] columns)
        : this((columns, Array.ConvertAll(columns, Of))) { }

    private TimeColumns((Column[] Columns, TimePart[] Parts) time)
    {
        (Columns, parts) = time;
        Header = new Phrase(string.Join(' ', Columns.Select(column => column.Header.Text)));
    }

    /// <summary>The columns, from the longest unit of time to the shortest.</summary>
    public Column[] Columns { get; }

    public Phrase Header { get; }

    public static TimeColumns Choose(Layout layout, ReadOptions options, ReadLog log)
    {
        TimeColumns time = ChooseColumns(layout, options, log);
        if (time.parts is [TimePart.Year, var part, ..])
        {
            time.season = SeasonStart.Find(
                layout,
                time.Columns[0],
                row => PeriodOf(row[time.Columns[1].Index], part),
                part == TimePart.Week,
                log
            );
        }
        return time;
    }

    private static TimeColumns ChooseColumns(Layout layout, ReadOptions options, ReadLog log)
    {
        if (layout.IsWide)
        {
            if (options.Date is not null)
                log.Unused(Option.Date, "the dates head the columns");
            return new TimeColumns();
        }
        List<Column> named = options.Date is null ? [] : layout.RequireAll(options.Date, Option.Date);
        if (named.Count > 1)
            return new TimeColumns(Named(named, layout, options, log));
        List<Column> times = layout.All(ColumnUse.Time);
        Column? year = times.Find(NamesYear),
            given = named.FirstOrDefault();
        List<Column> dated = times.FindAll(column => IsDated(column) && !NamesYear(column));
        if (
            (given ?? (dated.Count > 0 ? Best(dated, layout, log) : null)) is { } chosen
            && (IsDated(chosen) || year is null)
        )
        {
            bool lacksYear = chosen.Form is DateForm.NamedMonth or DateForm.Yearless;
            return lacksYear && year is not null ? new TimeColumns(year, chosen) : new TimeColumns(chosen);
        }
        Column? week = given is not null ? (NamesWeek(given) ? given : null) : times.Find(NamesWeek);
        Column? month = times.Find(column => column.Header.Has(Meaning.Month));
        Column? day = times.Find(column =>
            column.Header.Has(Meaning.Day | Meaning.Date) && column.IsNumeric && !column.Header.Has(Meaning.Week)
        );
        if (given is not null && week is null && given != month)
            return new TimeColumns(given);
        if (
            given is null
            && year is not null
            && (week ?? month ?? day) is null
            && layout.Columns.Find(column => NumbersPeriods(column, year, layout)) is { } period
        )
            return new TimeColumns(Named([year, period], layout, options, log));
        Column?[] columns =
            month is not null && day is not null && given is null ? [year, month, day]
            : year is not null && (week ?? month) is { } part ? [year, part]
            : [day ?? week ?? month ?? year ?? times.FirstOrDefault() ?? Unnamed(layout)];
        return new TimeColumns([.. columns.OfType<Column>()]);
    }

    /// <summary>The text of one date, from the cells of its columns.</summary>
    public string Join(string[] cells)
    {
        if (cells.Length == 1)
            return cells[0];
        string year = "",
            month = "",
            rest = "";
        for (int i = 0; i < cells.Length; i++)
        {
            string cell = Whole(cells[i]);
            if (cell == "" || (parts[i] == TimePart.Year && !char.IsAsciiDigit(cell[0])))
                return "";
            if (parts[i] == TimePart.Year)
                year = cell.TrimEnd('年', '년');
            else if (parts[i] == TimePart.Month)
                month = MonthName(cell);
            else
                rest = cell;
        }
        int period = PeriodOf(cells[1], parts[1]);
        year = season.YearOf(year, period);
        return parts[^1] != TimePart.Week ? $"{rest} {month} {year}".Trim()
            : period == 0 && rest != "0" ? ""
            : $"{year}-W{period}";
    }

    // A program that stores whole numbers as floats writes 2020.0.
    private static string Whole(string cell) => cell.EndsWith(".0", StringComparison.Ordinal) ? cell[..^2] : cell;

    // This is the number of the week or month that a cell names, or 0.
    private static int PeriodOf(string cell, TimePart part)
    {
        cell = Whole(cell);
        if (part == TimePart.Week)
            return NumberText.IsWhole(cell, out int number) ? number : DateText.Parse(cell).A;
        string[] words = Phrase.Split(part == TimePart.Month ? MonthName(cell) : cell);
        return words.Select(DateWords.Month).FirstOrDefault(month => month > 0);
    }

    private static string MonthName(string cell) =>
        NumberText.IsWhole(cell.AsSpan().TrimEnd("月월"), out int month) && month is >= 1 and <= 12
            ? CultureInfo.InvariantCulture.DateTimeFormat.GetAbbreviatedMonthName(month)
            : cell;

    private static Column Best(List<Column> dated, Layout layout, ReadLog log)
    {
        if (dated.Count == 1)
            return dated[0];
        var ranking = new Ranking<Column>(dated, column =>
            (column.Form is DateForm.Full or DateForm.Unordered ? WholeDates : 0)
            + (Changes(column) ? Varies : 0)
            + (column.Header is { Words: 1, Meaning: Meaning.Date } ? PlainlyNamed : 0)
            + (column.Header.Has(Meaning.End) ? NamedForEnd : 0)
            + (dated.Exists(other => StartsWeek(other, column)) ? EndsWeek : 0)
        );
        Column best = ranking.Best;
        List<Column> rivals = ranking.Rivals.FindAll(other =>
            !AreEquivalent(best, other, layout) && !(best.Header.Has(Meaning.End) && other.Header.Has(Meaning.Start))
        );
        if (rivals.Exists(ranking.Tied.Contains))
        {
            throw new InputException(
                $"'{layout.File}' has several columns of dates: "
                    + $"{Column.Names(ranking.Tied)}. Choose one, as in "
                    + $"{Option.Date.Set(layout.NameFor(best))}."
            );
        }
        if (rivals is [var rival, ..])
        {
            log.Warn(
                WarningCodes.AmbiguousDates,
                $"Rows are dated by '{best.Name}', but '{rival.Name}' would put their cases on other days. To use "
                    + $"that, give {Option.Date.Set(layout.NameFor(rival))}."
            );
        }
        return best;

        bool Changes(Column column) =>
            layout.Sample.Exists(row => row[column.Index] != "" && row[column.Index] != layout.Sample[0][column.Index]);
        bool StartsWeek(Column first, Column last) =>
            Math.Abs(first.Index - last.Index) <= MostColumnsApart && DaysBetween(first, last, layout) == 6;
    }

    /// <summary>
    /// The days from one column's date to the other's, if that is the same in the first rows; otherwise NaN.
    /// </summary>
    public static double DaysBetween(Column from, Column to, Layout layout)
    {
        const int RowsCompared = 30;

        // The order of day and month is not settled yet, but only the right one gives a steady difference.
        for (var order = DateOrder.Dmy; order <= DateOrder.Mdy; order++)
        {
            var differences = new HashSet<double>();
            foreach (TextRow row in layout.Sample.Take(RowsCompared))
                differences.Add(DateText.Parse(row[to.Index]).Day(order) - DateText.Parse(row[from.Index]).Day(order));
            differences.Remove(double.NaN);
            if (differences.Count == 1)
                return differences.Single();
        }
        return double.NaN;
    }

    /// <summary>Whether two columns of dates are the same but for a fixed delay, or for how they are written.</summary>
    private static bool AreEquivalent(Column one, Column other, Layout layout)
    {
        if (!layout.Determines(one, other))
            return false;
        var delays = new HashSet<string>();
        foreach (TextRow row in layout.Sample)
        {
            (string a, string b) = (row[one.Index], row[other.Index]);

            if (TimeAxis.TryParseDate(a, out double first) && TimeAxis.TryParseDate(b, out double second))
                delays.Add(Numbers.Exact(second - first));
        }
        return delays.Count <= 7 && (delays.Count <= 1 || other.Header.Has(Meaning.Week | Meaning.End));
    }

    // Looks for time where no header plainly names it. It is a column headed like "days since the first case", or else
    // the first column if that only rises or only falls.
    private static Column? Unnamed(Layout layout)
    {
        Column first = layout.Columns[0];
        Column? named = layout.Columns.Find(column =>
            column.IsNumeric
            && column.Header.Has(Meaning.Day | Meaning.Week)
            && !column.Header.IsOnly(Meaning.Measure, ~Meaning.None)
        );
        if (named is not null && layout.Columns.Count > 1)
            return named;
        double[] values =
        [
            .. layout.Sample.Select(row => NumberText.Parse(row[0], DecimalMark.Point)).Where(double.IsFinite),
        ];
        bool runs =
            values.Length > 1
            && Enumerable
                .Range(1, values.Length - 1)
                .All(i => (values[i] - values[i - 1]) * (values[1] - values[0]) > 0);
        if (runs && layout.Columns.Count > 1 && !first.Header.Has(Meaning.Measure | Meaning.Amount | Meaning.Place))
            return first;
        return layout.Columns.Find(column => column.IsLabel && !column.IsEmpty) is not { } text
            ? null
            : throw new InputException(
                $"'{layout.File}' has no column of dates or day numbers that can be read; '{text.Name}' holds "
                    + $"{ReadLog.Quote(layout.Sample[0][text.Index])}. Write dates like 2020-03-31, or name the column "
                    + $"with {Option.Date}."
            );
    }
}
