using System.Globalization;
using System.Text;

namespace Kermack.Reports;

/// <summary>Writes coordinates, of which a report has tens of thousands.</summary>
internal static class ShortNumbers
{
    // Up to here a scaled number is a whole one that a long holds exactly.
    private const double Largest = 1e12;

    /// <summary>
    /// Rounds to one or two decimals, and leaves out zeros at the end. Whole numbers print several times faster.
    /// </summary>
    public static StringBuilder AppendRounded(this StringBuilder text, double number, int decimals)
    {
        if (!(Math.Abs(number) < Largest))
            return text.Append(number.ToString(CultureInfo.InvariantCulture));
        long hundredths = decimals == 1 ? 10 * (long)Math.Round(10 * number) : (long)Math.Round(100 * number);
        if (hundredths < 0)
            text.Append('-');
        (long whole, long part) = Math.DivRem(Math.Abs(hundredths), 100);
        text.Append(whole);
        if (part > 0)
            text.Append('.').Append((char)('0' + part / 10));
        return part % 10 > 0 ? text.Append((char)('0' + part % 10)) : text;
    }
}
