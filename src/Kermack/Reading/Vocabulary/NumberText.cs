using System.Globalization;

namespace Kermack.Data;

/// <summary>Reads one cell as a number, under either decimal mark.</summary>
internal static class NumberText
{
    private static readonly string[] MissingWords =
    [
        "na",
        "n/a",
        "n.a.",
        "n.a",
        "nan",
        "null",
        "none",
        "nil",
        "x",
        "#n/a",
        "#na",
        "<na>",
        "\\n",
        "nd",
        "n.d.",
        "n/d",
        "s/d",
        "nr",
        "nc",
        "nv",
        "#nv",
        "k.a.",
        "missing",
        "unknown",
        "no data",
        "no report",
        "not reported",
        "not available",
        "suppressed",
        "pending",
        "tbd",
        "nat",
        "[x]",
        "[c]",
        "[z]",
    ];

    /// <summary>
    /// Whether a cell is blank, a word or sign for missing, or a small count that was withheld (<c>&lt;5</c>).
    /// </summary>
    public static bool IsMissing(ReadOnlySpan<char> text)
    {
        if (text.TrimStart(" -–—.…?*:_/").IsEmpty)
            return true;
        if (text[0] is '<' or '≤' && IsWhole(text[1..].TrimStart("= "), out _))
            return true;
        if (char.IsAsciiDigit(text[0]))
            return false;
        foreach (string word in MissingWords)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
                return true;
        }
        return false;
    }

    /// <summary>
    /// Reads a text of one to nine digits and nothing else. This is the fast path, which nearly every count takes.
    /// </summary>
    public static bool IsWhole(ReadOnlySpan<char> text, out int value)
    {
        value = 0;
        if (text.Length is 0 or > 9)
            return false;
        foreach (char digit in text)
        {
            if (!char.IsAsciiDigit(digit))
                return false;
            value = 10 * value + (digit - '0');
        }
        return true;
    }

    public static bool IsNumber(ReadOnlySpan<char> text) => !double.IsNaN(ParseEither(text));

    /// <summary>Reads a number with a decimal point, or failing that with a comma. NaN if it is neither.</summary>
    public static double ParseEither(ReadOnlySpan<char> text) =>
        Parse(text, DecimalMark.Point) is var point and not double.NaN ? point : Parse(text, DecimalMark.Comma);

    /// <returns>The number, or NaN if the text is not one under this mark.</returns>
    public static double Parse(ReadOnlySpan<char> text, DecimalMark mark)
    {
        if (IsWhole(text, out int plain))
            return plain;
        // A spreadsheet may put ', = or " before a number to keep it as text. Footnote signs and units come after it.
        text = FullWidth.Narrow(text).TrimStart("'=\"").TrimEnd("*†‡%\" \u00A0");
        if (text.Length is 0 or > 64)
            return double.NaN;
        double sign = text is ['-' or '−' or '–', ..] or ['(', .., ')'] ? -1 : 1;
        text =
            text is ['(', .. var inner, ')'] ? inner
            : sign < 0 || text[0] == '+' ? text[1..]
            : text;

        int point = text.IndexOf(mark == DecimalMark.Point ? '.' : ',');
        int wholeLength =
            point >= 0 ? point
            : text.IndexOfAny('e', 'E') is >= 0 and int e ? e
            : text.Length;
        Span<char> digits = stackalloc char[64];
        int count = Ungroup(text[..wholeLength], digits);
        if (count < 0)
            return double.NaN;
        text[wholeLength..].CopyTo(digits[count..]);
        if (point >= 0)
            digits[count] = '.';
        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        digits = digits[..(count + text.Length - wholeLength)];
        return double.TryParse(digits, Style, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? sign * value + 0.0
            : double.NaN;
    }

    /// <summary>
    /// Reads a count, or gives NaN. A count is whole, so of the two readings of 6.700 or 6,700 the larger is meant.
    /// </summary>
    public static double ParseCount(ReadOnlySpan<char> text) =>
        double.MaxNumber(Parse(text, DecimalMark.Point), Parse(text, DecimalMark.Comma));

    /// <summary>
    /// Rewrites a number from a workbook or JSON so that its point cannot pass for a thousands separator: 1.234 becomes
    /// 1.2340.
    /// </summary>
    public static string Unambiguous(string number) =>
        number.Length > 4 && number[^4] == '.' && char.IsAsciiDigit(number[^2]) ? number + "0" : number;

    // Copies the digits of a whole part, and returns their count. It returns -1 unless the separators are alike and
    // well placed: before each three digits, or in the Indian style before each further two.
    private static int Ungroup(ReadOnlySpan<char> whole, Span<char> digits)
    {
        int count = 0,
            group = 0;
        char separator = '\0';
        foreach (char letter in whole)
        {
            if (char.IsAsciiDigit(letter))
            {
                digits[count++] = letter;
                group++;
                continue;
            }
            bool fits =
                separator == '\0'
                    ? group is >= 1 and <= 3 && digits[0] != '0' && ",. '’\u00A0\u202F\u2009".Contains(letter)
                    : letter == separator && (group == 3 || (group == 2 && letter == ','));
            if (!fits)
                return -1;
            (separator, group) = (letter, 0);
        }
        return separator == '\0' || group == 3 ? count : -1;
    }
}
