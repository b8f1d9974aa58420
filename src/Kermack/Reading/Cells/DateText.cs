namespace Kermack.Data;

/// <summary>The ways in which a cell can name a time, and what its numbers A, B and C then are.</summary>
internal enum DateForm
{
    None,

    /// <summary>A is the year, B the month and C the day.</summary>
    Full,

    /// <summary>Three numbers as written, in an order that only the whole column can settle.</summary>
    Unordered,

    /// <summary>A is the year and B the month.</summary>
    Month,

    /// <summary>A is the year and B the week.</summary>
    Week,

    /// <summary>A is the year, and B is either a month or a week.</summary>
    YearPart,

    /// <summary>A is a month that was given by name, and B is either its day or its year.</summary>
    NamedMonth,

    /// <summary>A and B are a day and a month in the order written, without a year.</summary>
    Yearless,

    /// <summary>A is the number of a day, as in "Day 3".</summary>
    DayNumber,

    /// <summary>A is the number of a week, as in "Week 3".</summary>
    WeekNumber,
}

/// <summary>
/// One cell taken apart as a date. A time of day and its zone are dropped: the date stands as written.
/// </summary>
internal readonly record struct DateText(DateForm Form, int A = 0, int B = 0, int C = 0)
{
    /// <summary>Whether a cell has the shape of a date, a month or a numbered period. A bare number has not.</summary>
    public static bool IsDate(ReadOnlySpan<char> text) => Parse(text).Form != DateForm.None;

    /// <summary>The day that three numbers name; NaN if there is no such day, or the cell has another form.</summary>
    /// <param name="order">The order of the numbers, if the cell itself leaves it open.</param>
    public double Day(DateOrder order) =>
        Form switch
        {
            DateForm.Full => Calendars.Day(A, B, C),
            DateForm.Unordered when order == DateOrder.Dmy => Calendars.Day(Calendars.FullYear(C), B, A),
            DateForm.Unordered when order == DateOrder.Mdy => Calendars.Day(Calendars.FullYear(C), A, B),
            DateForm.Unordered => Calendars.Day(Calendars.FullYear(A), B, C),
            _ => double.NaN,
        };

    public static DateText Parse(ReadOnlySpan<char> text)
    {
        if (text.Length is < 2 or > 64 || text.ContainsAny(";|\t") || text.Contains("   ", StringComparison.Ordinal))
            return default;
        text = FullWidth.Narrow(text);
        Span<int> numbers = stackalloc int[8],
            lengths = stackalloc int[8];
        int count = 0,
            month = 0;
        bool week = false,
            day = false;
        for (int at = 0, end; at < text.Length; at = end)
        {
            end = EndOfToken(text, at);
            if (char.IsAsciiDigit(text[at]))
            {
                if (count > 0 && end < text.Length && text[end] == ':')
                    end = EndOfTime(text, end, hasYear: count >= 3);
                else if (count == numbers.Length || !NumberText.IsWhole(text[at..end], out numbers[count]))
                    return default;
                else
                    lengths[count++] = end - at;
            }
            else if (char.IsLetter(text[at]) && !ReadWord(text[at..end], ref month, ref week, ref day))
            {
                return default;
            }
        }
        // Of a span such as 2020-03-02/2020-03-08 or 2-8 Mar 2020, the second date ends the interval.
        int first =
            count == 6 || (count == 4 && month > 0 && lengths[3] == 4) ? count / 2
            : month > 0 && lengths[..count] is [<= 2, <= 2, 4] ? 1
            : 0;
        numbers = numbers[first..count];
        lengths = lengths[first..count];
        return month > 0 && numbers.Length < 3 ? WithMonth(month, numbers, lengths)
            : numbers.Length == 1 && week ? OneWeek(numbers[0], lengths[0])
            : numbers.Length == 1 && day ? new DateText(DateForm.DayNumber, numbers[0])
            : numbers.Length == 2 && week ? WithWeek(numbers, lengths)
            : NumberText.IsNumber(text) || text.IndexOf(',') is > 0 and int comma && JoinsNumbers(text, comma) ? default
            : InDigits(text, numbers, lengths);
    }

    // "2020,3,14" is three cells, but "14/3/2020, 12:00" is one.
    private static bool JoinsNumbers(ReadOnlySpan<char> text, int comma) =>
        char.IsAsciiDigit(text[comma - 1]) && !text[comma..].Contains(':');

    private static DateText WithMonth(int month, ReadOnlySpan<int> n, ReadOnlySpan<int> lengths) =>
        lengths switch
        {
            [4] => new(DateForm.Month, n[0], month),
            [<= 2] => new(DateForm.NamedMonth, month, n[0]),
            [4, <= 2] => new(DateForm.Full, n[0], month, n[1]),
            [<= 2, 4] => new(DateForm.Full, n[1], month, n[0]),
            [<= 2, 2] => new(DateForm.Full, Calendars.FullYear(n[1]), month, n[0]),
            _ => default,
        };

    private static DateText OneWeek(int number, int length) =>
        length switch
        {
            6 => new(DateForm.Week, number / 100, number % 100),
            <= 3 => new(DateForm.WeekNumber, number),
            _ => default,
        };

    private static DateText WithWeek(ReadOnlySpan<int> n, ReadOnlySpan<int> lengths) =>
        lengths switch
        {
            [4, <= 2] => new(DateForm.Week, n[0], n[1]),
            [<= 2, 4] => new(DateForm.Week, n[1], n[0]),
            _ => default,
        };

    private static DateText InDigits(ReadOnlySpan<char> text, ReadOnlySpan<int> n, ReadOnlySpan<int> lengths) =>
        lengths switch
        {
            [4, <= 2, 1] when text.Contains('W') => new(DateForm.Week, n[0], n[1]),
            [4, <= 2, <= 2] => new(DateForm.Full, n[0], n[1], n[2]),
            [<= 2, <= 2, 2 or 4] => new(DateForm.Unordered, n[0], n[1], n[2]),
            [4, <= 2] when text.ContainsAny('M', '月', '월') => new(DateForm.Month, n[0], n[1]),
            [4, <= 2] => new(DateForm.YearPart, n[0], n[1]),
            [<= 2, 4] => new(DateForm.YearPart, n[1], n[0]),
            [<= 2, <= 2] when text.ContainsAny('月', '월') => new(DateForm.NamedMonth, n[0], n[1]),
            // With a hyphen it would more likely be an age band.
            [<= 2, <= 2] when text.Contains('/') || text[^1] == '.' => new(DateForm.Yearless, n[0], n[1]),
            _ => default,
        };

    private static int EndOfToken(ReadOnlySpan<char> text, int start)
    {
        int end = start + 1;
        while (
            end < text.Length
            && (
                char.IsAsciiDigit(text[start])
                    ? char.IsAsciiDigit(text[end])
                    : char.IsLetter(text[start]) && char.IsLetter(text[end])
            )
        )
        {
            end++;
        }
        return end;
    }

    // The year can follow the time: "Mon Mar 2 00:00:00 UTC 2020".
    private static int EndOfTime(ReadOnlySpan<char> text, int colon, bool hasYear) =>
        !hasYear && text[colon..] is [.., ' ', '1' or '2', _, _, _] ? text.Length - 4 : text.Length;

    private static bool ReadWord(ReadOnlySpan<char> letters, ref int month, ref bool week, ref bool day)
    {
        char[] folded = letters.ToArray();
        for (int i = 0; i < folded.Length; i++)
            folded[i] = Phrase.Fold(folded[i]);
        string word = new(folded);
        if (DateWords.Month(word) is > 0 and int named)
            month = named;
        else if (DateWords.IsWeek(word))
            week = true;
        else if (DateWords.IsDay(word))
            day = true;
        else
            return DateWords.IsIgnored(word);
        return true;
    }
}
