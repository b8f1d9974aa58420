namespace Kermack.Data;

/// <summary>Weighs whether a date starts or ends the interval that its count covers.</summary>
internal static class IntervalMarks
{
    private const int Monday = 0,
        Sunday = 6;

    // Points are for the start.
    private static readonly Clue Convention = new(-3, "by convention"),
        NamedStart = new(20, "as the header says"),
        NamedEnd = new(-20, "as the header says"),
        EndBeside = new(9, "as another column is six days later"),
        StartBeside = new(-9, "as another column is six days earlier"),
        FirstOfMonth = new(7, "as a spreadsheet stores a month as its first day"),
        FirstOfNumberedWeek = new(7, "as it is the first day of the week numbered beside it"),
        UsualFirstDay = new(4, "as such weeks start on that weekday");

    /// <param name="rows">The first rows of the table, by place or group.</param>
    public static DateMarks Settle(
        Query query,
        DateColumn dates,
        List<SampleSeries> rows,
        Reading[] readings,
        SeriesKind kind,
        ReadLog log
    )
    {
        DateMarks? given = query.Options.DateMarks;
        if (dates.NamesPeriods || query.IsLineList)
        {
            if (given == DateMarks.Start)
                log.Unused(
                    Option.DateMarks,
                    query.IsLineList ? "each row is one case" : "a whole week or month is dated by its last day"
                );
            return DateMarks.End;
        }
        double cadence = Steps.Cadence(readings);
        bool areDatedCounts = kind == SeriesKind.Incidence && dates.Axis.IsDated && readings.Length > 2;
        Phrase header = query.Time.Header;
        Evidence evidence = Evidence
            .None.With(true, Convention)
            .With(header.Has(Meaning.Start), NamedStart)
            .With(header.Has(Meaning.End) && !header.Has(Meaning.Start), NamedEnd)
            .With(
                areDatedCounts
                    && Array.TrueForAll(readings, reading => DateOnly.FromDayNumber((int)reading.Day).Day == 1),
                FirstOfMonth
            );
        if (areDatedCounts && cadence == 7 && query.Time.Columns is [var time])
            evidence = WithWeeks(evidence, query.Layout, time, rows, Calendars.Weekday(readings[^1].Day));

        DateMarks marks = given ?? (evidence.Points > 0 ? DateMarks.Start : DateMarks.End);
        if (given is null && evidence.Confidence != Confidence.Clear)
        {
            DateMarks other = marks == DateMarks.Start ? DateMarks.End : DateMarks.Start;
            log.Warn(
                WarningCodes.AmbiguousDates,
                $"Each date is taken to {Choices.Name(marks)} its week, {evidence.Reason}. If that is wrong, every "
                    + $"case is placed six days out; give {Option.DateMarks.Set(other)}."
            );
        }
        if (marks == DateMarks.Start)
            log.Note(
                $"Each date starts the interval that its count covers. If it ends it, give "
                    + $"{Option.DateMarks.Set(DateMarks.End)}."
            );
        else if (given is null && cadence >= 7)
            log.Note(
                $"Each date ends the interval that its count covers. If it starts it, give "
                    + $"{Option.DateMarks.Set(DateMarks.Start)}."
            );
        return marks;
    }

    private static Evidence WithWeeks(
        Evidence evidence,
        Layout layout,
        Column time,
        List<SampleSeries> rows,
        int weekday
    )
    {
        List<Column> others = layout.All(ColumnUse.Time).FindAll(column => column != time);
        // A Sunday starts an MMWR week and ends an ISO week, and in most years the two have different numbers.
        bool startsNumberedWeek =
            weekday is Monday or Sunday
            && rows is [{ Count: > 2 } first, ..]
            && layout.Columns.Exists(column =>
                column != time
                && Numbers(first, column, weekday == Monday ? WeekSystem.Iso : WeekSystem.Mmwr)
                && (weekday == Monday || !Numbers(first, column, WeekSystem.Iso))
            );
        bool isFirstDay =
            time.Header.Has(Meaning.Week)
            && (weekday == Monday || (weekday == Sunday && time.Header.Has(Meaning.Mmwr)));
        return evidence
            .With(
                others.Exists(other =>
                    other.Header.Has(Meaning.End | Meaning.Week) && TimeColumns.DaysBetween(time, other, layout) == 6
                ),
                EndBeside
            )
            .With(others.Exists(other => TimeColumns.DaysBetween(other, time, layout) == 6), StartBeside)
            .With(startsNumberedWeek, FirstOfNumberedWeek)
            .With(isFirstDay, UsualFirstDay);
    }

    // Says whether a column gives the number of each date's week, as 5, 202005 or 2020-W05.
    private static bool Numbers(SampleSeries rows, Column column, WeekSystem system)
    {
        for (int i = 0; i < rows.Count; i++)
        {
            string cell = rows.Cell(i, column);
            int week =
                NumberText.IsWhole(cell, out int number)
                    ? (number > 100_000 || column.Use == ColumnUse.Time ? number % 100 : 0)
                : DateText.Parse(cell) is { Form: DateForm.Week or DateForm.YearPart } date ? date.B
                : 0;
            // The middle day of a week lies in the year that the week belongs to.
            var middle = DateOnly.FromDayNumber((int)Calendars.WeekEnd(rows.Day(i), system) - 3);
            if (week != (middle.DayOfYear + 6) / 7)
                return false;
        }
        return true;
    }
}
