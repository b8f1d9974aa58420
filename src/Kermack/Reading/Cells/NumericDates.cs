namespace Kermack.Data;

/// <summary>
/// Reads dates that are written as one number, such as Excel serials and Unix times. Their size tells them from day
/// numbers, as no outbreak has a day 20,000.
/// </summary>
internal static class NumericDates
{
    // These are the day numbers of 1899-12-30, from which Excel counts, and of 1970-01-01.
    private const int ExcelEpoch = 693_593,
        UnixEpoch = 719_162;

    public static DateText Read(string text, Phrase header)
    {
        double number = NumberText.ParseEither(text);
        int whole = number is >= 0 and < 1e9 ? (int)number : 0;
        // A day and a month, as in 13.03, look like a fraction.
        bool isDayAndMonth =
            header.Has(Meaning.Date)
            && !header.Text.StartsWith("tim", StringComparison.OrdinalIgnoreCase)
            && text is [_, .., '.', '0' or '1', >= '0' and <= '9']
            && text[^2..] != "00";
        // Digits that run together, as in 202011, 20200313 and 13032020, are split from the right.
        (int lastTwo, int lastFour) = (whole % 100, whole % 10_000);
        return number switch
        {
            < 32 when isDayAndMonth => new(DateForm.Yearless, whole, (int)Math.Round(100 * (number - whole))),
            _ when header.Has(Meaning.Year) && Calendars.IsYear(number) => new(DateForm.Month, whole, 12),
            >= 20_000 and < 80_000 => FromDay(ExcelEpoch + whole),
            >= 190_000 and < 210_000 when lastTwo is >= 1 and <= 53 => new(DateForm.YearPart, whole / 100, lastTwo),
            _ when text.Length == 8 && (whole / 10_000) is >= 1800 and < 2100 && lastFour / 100 <= 12 => new(
                DateForm.Full,
                whole / 10_000,
                lastFour / 100,
                lastTwo
            ),
            _ when text.Length == 8 && lastFour is >= 1900 and < 2100 => new(
                DateForm.Unordered,
                whole / 1_000_000,
                whole / 10_000 % 100,
                lastFour
            ),
            // Unix times are in seconds or in milliseconds.
            >= 3e8 and < 4e9 => FromDay(UnixEpoch + (int)(number / 86_400)),
            >= 3e11 and < 4e12 => FromDay(UnixEpoch + (int)(number / 86_400_000)),
            _ => default,
        };
    }

    private static DateText FromDay(int day)
    {
        var date = DateOnly.FromDayNumber(day);
        return new DateText(DateForm.Full, date.Year, date.Month, date.Day);
    }
}
