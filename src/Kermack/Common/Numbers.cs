using System.Globalization;

namespace Kermack;

/// <summary>Numbers as people type them in options and read them in messages, the same in every locale.</summary>
internal static class Numbers
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>Reads <c>0.25</c>, <c>1/120</c>, <c>6.7e6</c>, <c>50k</c>, <c>6.7M</c> or <c>1.4B</c>.</summary>
    public static bool TryParse(string text, out double value)
    {
        int slash = text.IndexOf('/');
        if (slash < 0)
            return TryParseScaled(text, out value);
        bool read =
            TryParseScaled(text[..slash], out double above) & TryParseScaled(text[(slash + 1)..], out double below);
        value = above / below;
        return read && double.IsFinite(value);
    }

    /// <param name="place">Where the text stood, for the message: <c>--set beta</c>.</param>
    public static double Parse(string text, Message place) =>
        TryParse(text, out double value)
            ? value
            : throw new InputException($"{place}: '{text}' is not a number. Write it like 0.25, 1/120, 6.7e6 or 6.7M.");

    /// <summary>
    /// Rounds to significant digits, but keeps every digit of a whole part, with thousands separators.
    /// </summary>
    public static string Show(double value, int digits = 3)
    {
        double size = Math.Abs(value);
        if (!double.IsFinite(value))
            return double.IsNaN(value) ? "undefined"
                : value > 0 ? "infinite"
                : "-infinite";
        if (size == 0)
            return "0";
        if (size >= 1e12 || size < 1e-4)
            return value.ToString("0." + new string('#', digits - 1) + "e0", Invariant);
        int decimals = Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size)));
        return value.ToString("#,0." + new string('#', decimals), Invariant);
    }

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => value.ToString("R", Invariant);

    private static bool TryParseScaled(string text, out double value)
    {
        text = text.Trim();
        string exponent =
            text.Length < 2
                ? ""
                : text[^1] switch
                {
                    'k' or 'K' => "e3",
                    'M' => "e6",
                    'B' => "e9",
                    _ => "",
                };
        if (exponent != "")
            text = text[..^1] + exponent;
        return double.TryParse(text, NumberStyles.Float, Invariant, out value) && double.IsFinite(value);
    }
}
