namespace Kermack.Data;

/// <summary>
/// A spreadsheet that expects the other order turns 03/02/2020 into a date with day and month swapped, and leaves
/// 13/02/2020 as text. Such a column holds whole dates, none past the 12th, among text ones that are all past it.
/// </summary>
internal static class SwappedDates
{
    public static void Mend(DateText[] dates, double[] days, IReadOnlyList<string> texts, ReadLog log)
    {
        if (!Array.Exists(dates, date => date.Form == DateForm.Unordered) || !Array.TrueForAll(dates, Fits))
            return;
        double[] swapped = [.. days];
        int example = -1;
        for (int i = dates.Length - 1; i >= 0; i--)
        {
            if (dates[i] is { Form: DateForm.Full } date && date.B != date.C)
                (swapped[i], example) = (Calendars.Day(date.A, date.C, date.B), i);
        }
        if (example < 0 || !(DaysTravelled(swapped) < DaysTravelled(days)))
            return;
        swapped.CopyTo(days, 0);
        log.Warn(
            WarningCodes.AmbiguousDates,
            "A spreadsheet seems to have swapped day and month in the dates up to the 12th, so they are swapped "
                + $"back: {texts[example]} is read as {TimeAxis.Dated.Label(days[example])}. If that is wrong, write "
                + "every date in one form, like 2020-03-31."
        );
    }

    private static bool Fits(DateText date) =>
        date
            is { Form: DateForm.Full, B: <= 12, C: >= 1 and <= 12 }
                or { Form: DateForm.Unordered }
                and ({ A: > 12 } or { B: > 12 });

    // Sums the days from each row to the next. The sum is least when the dates run in order.
    private static double DaysTravelled(double[] days)
    {
        double sum = 0;
        for (int i = 1; i < days.Length; i++)
            sum += Math.Abs(days[i] - days[i - 1]);
        return sum;
    }
}
