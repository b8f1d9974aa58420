using System.Globalization;

namespace Kermack.Data;

/// <summary>
/// How a series names its days. Time is always a number of days: <see cref="DateOnly.DayNumber"/> on the dated axis,
/// and the file's own numbers on the numbered one. Day <c>d</c> covers the interval from <c>d - 1</c> to <c>d</c>.
/// </summary>
public sealed class TimeAxis
{
    private TimeAxis(bool isDated) => IsDated = isDated;

    /// <summary>The axis of calendar dates, on which day 0 is 1 January of the year 1.</summary>
    public static TimeAxis Dated { get; } = new(true);

    /// <summary>The axis of a file that numbers its days. They may be fractions, or negative.</summary>
    public static TimeAxis Numbered { get; } = new(false);

    /// <summary>Whether days are calendar dates, and so have weekdays.</summary>
    public bool IsDated { get; }

    /// <summary>The ISO date of the nearest day, or the day's number.</summary>
    public string Label(double day) =>
        IsDated
            ? DateOnly
                .FromDayNumber((int)Math.Clamp(Math.Round(day), 0, DateOnly.MaxValue.DayNumber))
                .ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
            : (Math.Abs(day) < 0.0005 ? 0 : day).ToString("0.###", CultureInfo.InvariantCulture);

    /// <summary>Reads a day named in an option: an ISO date on the dated axis, a number on the other.</summary>
    /// <param name="place">Where the text stood, for the message: <c>--from</c>.</param>
    public double Parse(string text, string place) => Parse(text, (Message)place);

    /// <inheritdoc cref="Parse(string, string)"/>
    internal double Parse(string text, Message place)
    {
        if (IsDated && TryParseDate(text, out double date))
            return date;
        if (!IsDated && Numbers.TryParse(text, out double day))
            return day;
        string advice = IsDated
            ? "is not a date. Write it as year-month-day, like 2020-03-31."
            : "is not a day number. These data have no dates, so give a number such as 14.";
        throw new InputException($"{place}: '{text}' {advice}");
    }

    /// <summary>A day as a sentence names it: a date, or "day 14".</summary>
    internal string Name(double day) => (IsDated ? "" : "day ") + Label(day);

    /// <summary>Refuses a span so long that one of its dates must be a slip, before anything is sized by it.</summary>
    internal void RequireSpan(double first, double last)
    {
        if (last - first > Limits.SpanDays)
        {
            throw new InputException(
                $"The data run from {Label(first)} to {Label(last)}, which is past the limit of 500 years. "
                    + $"Correct the date that is wrong, or name the right column with {Option.Date}."
            );
        }
    }

    internal static bool TryParseDate(string text, out double day)
    {
        bool read = DateOnly.TryParseExact(
            text.Trim(),
            "yyyy-M-d",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out DateOnly date
        );
        day = date.DayNumber;
        return read;
    }
}
