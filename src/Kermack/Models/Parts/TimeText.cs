using Kermack.Data;

namespace Kermack.Models;

/// <summary>Tells the two ways to write a time apart: an ISO date, or the number of a day.</summary>
internal static class TimeText
{
    public static bool IsDate(string text) => TimeAxis.TryParseDate(text, out _);

    /// <summary>A fraction is no day number, since 3/2020 is more likely to be meant as a date.</summary>
    public static bool IsDay(string text) => !text.Contains('/') && Numbers.TryParse(text, out _);

    public static bool IsDateOrDay(string text) => IsDate(text) || IsDay(text);
}
