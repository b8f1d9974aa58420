namespace Kermack.Data;

/// <summary>What one of several columns adds to a date.</summary>
internal enum TimePart
{
    Year,
    Month,
    Week,

    /// <summary>The day of the month, or all of a date but its year.</summary>
    Rest,
}

/// <summary>Works out which part of a date each column holds.</summary>
internal static class TimeParts
{
    public static bool NamesYear(Column column) =>
        column.Header.Has(Meaning.Year)
        && !column.Header.Has(Meaning.Time & ~Meaning.Year)
        && column.Form is not (DateForm.Full or DateForm.Unordered);

    public static bool NamesWeek(Column column) => column.Header.Has(Meaning.Week) && !column.Header.Has(Meaning.Day);

    public static bool IsDated(Column column) =>
        column.Form is not (DateForm.None or DateForm.DayNumber or DateForm.WeekNumber);

    /// <summary>Whether a cell is a year of modern records, or a season such as 2019/20.</summary>
    public static bool IsYear(string cell) =>
        cell.Length >= 4
        && NumberText.IsWhole(cell.AsSpan(0, 4), out int year)
        && year is >= 1800 and < 2100
        && (
            cell.Length == 4
            || cell[4..] is "年" or "년"
            || (
                cell[4] is '/' or '-' or '–'
                && NumberText.IsWhole(cell.AsSpan(5), out int next)
                && (next == year + 1 || (cell.Length == 7 && next == (year + 1) % 100))
            )
        );

    /// <summary>Whether a column with an unknown name counts through each year, as weeks and months do.</summary>
    public static bool NumbersPeriods(Column column, Column year, Layout layout)
    {
        const int LeastSteps = 3;
        if (column is not { Use: ColumnUse.Count, Largest: <= 53, Smallest: >= 1, Header.Meaning: Meaning.None })
            return false;
        int steps = 0;
        for (int i = 1; i < layout.Sample.Count; i++)
        {
            (TextRow before, TextRow row) = (layout.Sample[i - 1], layout.Sample[i]);
            double step = Math.Abs(
                NumberText.ParseCount(row[column.Index]) - NumberText.ParseCount(before[column.Index])
            );
            if (row[year.Index] == before[year.Index] && step > 0)
                steps += step == 1 ? 1 : -LeastSteps;
        }
        return steps >= LeastSteps;
    }

    /// <summary>The part that a column's header or form shows.</summary>
    public static TimePart Of(Column column) =>
        NamesYear(column) ? TimePart.Year
        : IsDated(column) ? TimePart.Rest
        : NamesWeek(column) || column.Form == DateForm.WeekNumber ? TimePart.Week
        : column.Header.Has(Meaning.Month) && !column.Header.Has(Meaning.Day) ? TimePart.Month
        : TimePart.Rest;

    /// <summary>
    /// Puts the columns that --date names in order from the year down, and gives each its part. Where the headers do
    /// not tell, the values do, and then the order in which the columns were named.
    /// </summary>
    public static (Column[] Columns, TimePart[] Parts) Named(
        List<Column> named,
        Layout layout,
        ReadOptions options,
        ReadLog log
    )
    {
        Column? year = named.Find(NamesYear) ?? named.Find(column => Cells(column).Any(IsYear));
        List<Column> rest = named.FindAll(column => column != year);
        if (year is null || rest.Count is not (1 or 2) || named.Distinct().Count() < named.Count)
        {
            throw new InputException(
                $"{Option.Date}: {Column.Names(named)} do not make a date. Name a "
                    + $"column of years with one of weeks, of months, or of months and days, as in "
                    + $"{Option.Date.With("year,week")}."
            );
        }
        if (rest is [var first, var second])
        {
            bool isDayFirst =
                IsMonth(second) || Most(first) > 12 || (!IsMonth(first) && Most(second) <= 12 && named[^1] == year);
            (Column month, Column day) = isDayFirst ? (second, first) : (first, second);
            return NamesWeek(month) || NamesWeek(day)
                ? throw new InputException(
                    $"{Option.Date}: a week and a day make no date here. Name the year and the week, and give "
                        + $"{Option.Sum} to add up the days."
                )
                : ([year, month, day], [TimePart.Year, TimePart.Month, TimePart.Rest]);
        }
        Column period = rest[0];
        TimePart part =
            Of(period) != TimePart.Rest || IsDated(period) ? Of(period)
            : period.Header.Has(Meaning.Day) || Most(period) > 53
                ? throw new InputException(
                    $"{Option.Date}: '{period.Name}' holds neither weeks nor months. If it holds days, name the column "
                        + $"of months too."
                )
            : !IsMonth(period) && (Most(period) > 12 || options.Weeks is not null) ? TimePart.Week
            : TimePart.Month;
        if (part == TimePart.Month && !IsMonth(period) && (Most(period) < 12 || Cells(year).Distinct().Count() == 1))
        {
            log.Warn(
                WarningCodes.AmbiguousDates,
                $"'{period.Name}' never passes 12, so it is read as months. If it holds weeks, every rate is four "
                    + $"times too slow; give {Option.Weeks.Set(WeekSystem.Iso)} or {Option.Weeks.Set(WeekSystem.Mmwr)}."
            );
        }
        return ([year, period], [TimePart.Year, part]);

        IEnumerable<string> Cells(Column column) => layout.Sample.Select(row => row[column.Index]);
        bool IsMonth(Column column) =>
            Of(column) == TimePart.Month || Cells(column).Any(cell => DateWords.MonthAlone(cell) > 0);
        double Most(Column column) =>
            Cells(column).Aggregate(0.0, (most, cell) => double.MaxNumber(most, NumberText.ParseCount(cell)));
    }
}
