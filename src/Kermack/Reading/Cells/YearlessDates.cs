namespace Kermack.Data;

/// <summary>Gives a year to dates that were typed without one.</summary>
internal static class YearlessDates
{
    public static void Complete(
        DateText[] dates,
        IReadOnlyList<string> texts,
        ReadOptions options,
        int? titleYear,
        ReadLog log
    )
    {
        int first = Array.FindIndex(dates, IsYearless);
        if (Array.Exists(dates, date => date.Form is DateForm.Full or DateForm.Unordered))
            return;
        if (options.Year is null && AreMonths(dates))
        {
            for (int i = 0; i < dates.Length; i++)
            {
                if (dates[i].Form == DateForm.NamedMonth)
                    dates[i] = new DateText(DateForm.Month, Calendars.FullYear(dates[i].B), dates[i].A);
            }
            return;
        }
        int year = options.Year
            ?? titleYear
            ?? throw new InputException(
                $"Dates such as {ReadLog.Quote(texts[first])} have no year. Give the year of the first row: "
                    + $"{Option.Year.With("2020")}."
            );
        RequireYear(year);
        log.Note(
            $"The dates have no year; the first row is taken to be in {year}. To change that, give {Option.Year}."
        );

        DateText[] inOneYear = Array.ConvertAll(dates, date =>
            date.Form == DateForm.Yearless ? date with { Form = DateForm.Unordered, C = year } : default
        );
        bool monthFirst = DateOrders.Settle(inOneYear, texts, options.DateOrder, log) != DateOrder.Dmy;
        for (int i = first, previous = 0; i < dates.Length; i++)
        {
            if (!IsYearless(dates[i]))
                continue;
            (int month, int day) =
                monthFirst || dates[i].Form == DateForm.NamedMonth
                    ? (dates[i].A, dates[i].B)
                    : (dates[i].B, dates[i].A);
            year += Calendars.YearChange(previous, month, 12);
            (dates[i], previous) = (new DateText(DateForm.Full, year, month, day), month);
        }
    }

    public static void RequireYear(int year)
    {
        if (!Calendars.IsYear(year))
            throw new InputException($"{Option.Year} takes a year with four digits, such as 2020, not {year}.");
    }

    private static bool IsYearless(DateText date) => date.Form is DateForm.NamedMonth or DateForm.Yearless;

    // Excel shows months as Mar-20: the number then stays while the name changes.
    private static bool AreMonths(DateText[] dates)
    {
        DateText[] named = Array.FindAll(dates, date => date.Form == DateForm.NamedMonth);
        int repeats = 0;
        for (int i = 1; i < named.Length; i++)
            repeats += named[i].B == named[i - 1].B ? 1 : 0;
        return named.Length > 1 && 2 * repeats >= named.Length - 1;
    }
}
