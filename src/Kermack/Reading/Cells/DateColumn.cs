namespace Kermack.Data;

/// <summary>
/// Turns the different texts of a time column into days, using the whole column to settle what one cell leaves
/// ambiguous.
/// </summary>
internal sealed class DateColumn
{
    private readonly IReadOnlyList<string> texts;
    private readonly Phrase header;
    private readonly ReadOptions options;
    private readonly ReadLog log;
    private readonly DateText[] dates;
    private double periodDays = 1;

    /// <param name="texts">The column's distinct texts, in order of first appearance.</param>
    /// <param name="titleYear">The year that a title names, for dates that have none.</param>
    public DateColumn(IReadOnlyList<string> texts, Phrase header, ReadOptions options, int? titleYear, ReadLog log)
    {
        (this.texts, this.header, this.options, this.log) = (texts, header, options, log);
        dates = new DateText[texts.Count];
        Days = new double[texts.Count];
        JoinsNext = new bool[texts.Count];
        int dated = 0,
            numbered = 0;
        for (int i = 0; i < dates.Length; i++)
        {
            dates[i] = DateText.Parse(texts[i]) is { Form: not DateForm.None } date
                ? date
                : NumericDates.Read(texts[i], header);
            dated += dates[i].Form is not (DateForm.None or DateForm.DayNumber or DateForm.WeekNumber) ? 1 : 0;
            numbered += double.IsNaN(Number(i)) ? 0 : 1;
        }
        bool hasOrder = Any(DateForm.Unordered) || Any(DateForm.Yearless);
        if (options.Year is { } year && dated == 0)
            dated = PlaceInYears(year);
        else if (options.Year is not null && !Any(DateForm.NamedMonth) && !Any(DateForm.Yearless))
            log.Unused(Option.Year, "the dates have their own");
        Axis = dated > 0 && 2 * dated >= numbered ? TimeAxis.Dated : TimeAxis.Numbered;
        if (Axis.IsDated)
            ReadDates(titleYear);
        else
            ReadNumbers();
        if (options is { Weeks: not null, CountBy: not CountPeriod.Week } && !Any(DateForm.Week))
        {
            Message noYear = $"numbered weeks need a year too, from {Option.Year}";
            log.Unused(Option.Weeks, Axis.IsDated ? "no date is a numbered week" : noYear);
        }
        if (options.DateOrder is not null && !hasOrder)
            log.Note($"{Option.DateOrder} is not needed, as the dates of the cases can be read in only one order.");
    }

    public TimeAxis Axis { get; }

    /// <summary>The day of each text; NaN if it names none.</summary>
    public double[] Days { get; }

    /// <summary>
    /// For each text, whether it names week 53 of a year that has only 52. Such a week falls on week 1 of the next
    /// year.
    /// </summary>
    public bool[] JoinsNext { get; }

    /// <summary>Whether the texts name whole weeks, months or years, which are dated by their last day.</summary>
    public bool NamesPeriods => periodDays > 1;

    /// <summary>The end of the day, week or month after the one that ends on a day.</summary>
    public double NextPeriod(double day) =>
        Axis.IsDated && periodDays >= 30 ? Calendars.NextMonthEnd(day) : day + periodDays;

    private bool Any(DateForm form) => Array.Exists(dates, date => date.Form == form);

    private bool AreWeekNumbers => Any(DateForm.WeekNumber) || (header.Has(Meaning.Week) && !header.Has(Meaning.Day));

    private bool AreMonthNumbers => !AreWeekNumbers && header.Has(Meaning.Month) && !header.Has(Meaning.Day);

    // Makes dates of numbered weeks or months, from the year of the first row. Returns how many it made.
    private int PlaceInYears(int year)
    {
        if (!AreWeekNumbers && !AreMonthNumbers)
        {
            log.Unused(Option.Year, "time is in plain numbers, not weeks or months");
            return 0;
        }
        YearlessDates.RequireYear(year);
        log.Note($"The dates have no year; the first row is taken to be in {year}.");
        (DateForm form, int last) = AreWeekNumbers ? (DateForm.Week, 53) : (DateForm.Month, 12);
        int made = 0;
        for (int i = 0, previous = 0; i < dates.Length; i++)
        {
            double number = Number(i);
            if (double.IsNaN(number))
                continue;
            if (!double.IsInteger(number) || number < 1 || number > last)
            {
                throw new InputException(
                    $"{Option.Year}: {ReadLog.Quote(texts[i])} is no {(form == DateForm.Week ? "week" : "month")} of a "
                        + $"year. If the numbers count from the start of the outbreak, leave out "
                        + $"{Option.Year.LeaveOut()}."
                );
            }
            year += Calendars.YearChange(previous, (int)number, last);
            (dates[i], previous) = (new DateText(form, year, (int)number), (int)number);
            made++;
        }
        return made;
    }

    private void ReadDates(int? titleYear)
    {
        SettleYearParts();
        if (Any(DateForm.NamedMonth) || Any(DateForm.Yearless))
            YearlessDates.Complete(dates, texts, options, titleYear, log);
        DateOrder order = Any(DateForm.Unordered) ? DateOrders.Settle(dates, texts, options.DateOrder, log) : default;
        WeekSystems.MendYears(dates, texts, log);
        WeekSystem weeks = Any(DateForm.Week) ? WeekSystems.Settle(dates, header, options.Weeks, log) : default;
        periodDays =
            Any(DateForm.Week) ? 7
            : Any(DateForm.Month) ? 30
            : 1;
        if (Any(DateForm.Month))
            log.Note("Each month or year is dated by its last day.");
        for (int i = 0; i < dates.Length; i++)
        {
            DateText date = dates[i];
            Days[i] = date.Form switch
            {
                DateForm.Month => Calendars.MonthEnd(date.A, date.B),
                DateForm.Week => Calendars.WeekEnd(date.A, date.B, weeks),
                _ => date.Day(order),
            };
            JoinsNext[i] = date is { Form: DateForm.Week, B: 53 } && !Calendars.HasWeek53(date.A, weeks);
        }
        SwappedDates.Mend(dates, Days, texts, log);
    }

    // 2020-07 is a month unless the header says weeks or the column goes past 12.
    private void SettleYearParts()
    {
        // In a column of full dates, a text such as 2020-07 is a date that was cut short.
        if (Any(DateForm.Full) || Any(DateForm.Unordered))
            return;
        bool weeks =
            header.Has(Meaning.Week)
            || options.Weeks is not null
            || (
                !header.Has(Meaning.Month) && Array.Exists(dates, date => date is { Form: DateForm.YearPart, B: > 12 })
            );
        // Six digits are as often a week as a month, and only a year that ends at 12 shows which.
        if (
            !weeks
            && !header.Has(Meaning.Month)
            && dates is [{ Form: DateForm.YearPart } first, ..]
            && NumberText.IsWhole(texts[0], out _)
            && Array.TrueForAll(dates, date => date.A == first.A)
        )
        {
            log.Warn(
                WarningCodes.AmbiguousDates,
                $"{texts[0]} is read as a month. If it is a week, every rate is four times too slow; give "
                    + $"{Option.Weeks.Set(WeekSystem.Iso)} or {Option.Weeks.Set(WeekSystem.Mmwr)}."
            );
        }
        for (int i = 0; i < dates.Length; i++)
        {
            if (dates[i].Form == DateForm.YearPart)
                dates[i] = dates[i] with { Form = weeks ? DateForm.Week : DateForm.Month };
        }
    }

    private double Number(int i) =>
        dates[i].Form switch
        {
            DateForm.DayNumber or DateForm.WeekNumber => dates[i].A,
            DateForm.None => NumberText.ParseEither(texts[i]),
            _ => double.NaN,
        };

    private void ReadNumbers()
    {
        (bool weeks, bool months) = (AreWeekNumbers, AreMonthNumbers);
        bool years = header.Has(Meaning.Year) && !header.Has(Meaning.Time & ~Meaning.Year);
        bool hours = header.Has(Meaning.Hour) && !header.Has(Meaning.Day);
        (double unit, string periods) =
            weeks ? (7, "weeks")
            : months ? (30, "months")
            : years ? (365, "years")
            : (1, "days");
        double previous = double.NaN,
            passed = 0;
        for (int i = 0; i < Days.Length; i++)
        {
            double number = Number(i);
            Days[i] = double.NaN;
            if (!(Math.Abs(number) < 1e7))
                continue;
            // Week numbers start again in the new year, whichever way the rows run.
            if (weeks && previous is 52 or 53 && number == 1)
                passed += previous;
            else if (weeks && previous == 1 && number is 52 or 53)
                passed -= number;
            else if (months && Math.Abs(number - previous) == 11 && Math.Max(number, previous) == 12)
                passed += number == 1 ? 12 : -12;
            (Days[i], previous) = (unit * (number + passed) / (hours ? 24 : 1), number);
        }
        periodDays = unit;

        log.Note(
            NamesPeriods ? $"Time is in numbered {periods} of {unit} days: number n ends on day {unit}n."
            : hours ? "Time is in hours, and is shown in days: hour 36 is day 1.5."
            : "Time is in day numbers, not dates."
        );
    }
}
