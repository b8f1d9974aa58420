namespace Kermack.Data;

/// <summary>Calendar arithmetic on day numbers. A date that does not exist is NaN.</summary>
internal static class Calendars
{
    public const int FirstYear = 1500,
        LastYear = 2500;

    public const double ShortestMonth = 28;

    /// <summary>Completes a two-digit year, which is taken to lie from 1950 to 2049.</summary>
    public static int FullYear(int year) =>
        year < 50 ? 2000 + year
        : year < 100 ? 1900 + year
        : year;

    public static double Day(int year, int month, int day) =>
        IsYear(year) && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day).DayNumber
            : double.NaN;

    public static double MonthEnd(int year, int month) =>
        IsYear(year) && month is >= 1 and <= 12 ? Day(year, month, DateTime.DaysInMonth(year, month)) : double.NaN;

    /// <summary>The last day of the month after the one that ends on a day.</summary>
    public static double NextMonthEnd(double day) => DateOnly.FromDayNumber((int)day + 1).AddMonths(1).DayNumber - 1;

    /// <summary>
    /// How the year changes between two rows that give only a month or week: 1, -1 or 0. A jump of more than half a
    /// year means that the year has turned, whichever way the rows run.
    /// </summary>
    /// <param name="previous">The period of the row before; 0 for the first row.</param>
    public static int YearChange(int previous, int period, int periodsInYear) =>
        previous != 0 && 2 * Math.Abs(period - previous) > periodsInYear ? Math.Sign(previous - period) : 0;

    /// <summary>The last day of a numbered week. Week 53 of a year that has 52 is week 1 of the next.</summary>
    public static double WeekEnd(int year, int week, WeekSystem system) =>
        week is >= 1 and <= 53 ? WeekEnd(Day(year, 1, 4), system) + 7 * (week - 1) : double.NaN;

    /// <summary>The last day of the week that holds a day.</summary>
    public static double WeekEnd(double day, WeekSystem system) =>
        day + ((system == WeekSystem.Iso ? 6 : 5) - day % 7 + 7) % 7;

    public static bool HasWeek53(int year, WeekSystem system) =>
        WeekEnd(year, 53, system) < WeekEnd(year + 1, 1, system);

    /// <summary>The day of the week, counted from 0 for Monday. Day number 0 was a Monday.</summary>
    public static int Weekday(double day) => (int)((Math.Floor(day) % 7 + 7) % 7);

    public static bool IsYear(double year) => year is >= FirstYear and <= LastYear;

    /// <summary>Whether two steps are the same, given that months and years differ in length.</summary>
    public static bool SameStep(double a, double b) =>
        Math.Abs(a - b) <= (Math.Min(a, b) >= ShortestMonth ? 3 : 1e-6 * Math.Max(a, b));
}
