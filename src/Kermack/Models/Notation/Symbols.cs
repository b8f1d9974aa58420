namespace Kermack.Models;

/// <summary>Writes a model's names and numbers as mathematics.</summary>
internal static class Symbols
{
    private const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    private static readonly string[] GreekNames = (
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi "
        + "omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
    ).Split(' ');

    public static string Name(string name, Style style)
    {
        if (style == Style.Plain)
            return name;
        string[] halves = name.Split('[', 2);
        string bare = halves[0],
            stem = bare.Split('_')[0].TrimEnd("0123456789".ToCharArray());
        int greek = stem.Length == 1 ? GreekLetters.IndexOf(stem[0]) : Array.IndexOf(GreekNames, stem);
        if (style == Style.Textbook)
            return greek >= 0 ? GreekLetters[greek] + name[stem.Length..] : name;
        stem = greek >= 0 || stem.Length == 1 ? stem : bare;
        string[] below =
        [
            .. new[] { bare[stem.Length..].TrimStart('_'), halves is [_, var group] ? group[..^1] : "" }.Where(part =>
                part != ""
            ),
        ];
        string symbol =
            greek >= 0 ? "\\" + GreekNames[greek]
            : stem.Length == 1 && char.IsAsciiLetter(stem[0]) ? stem
            : Text(stem);
        return below.Length == 0 ? symbol : $"{symbol}_{{{Text(string.Join(',', below))}}}";
    }

    public static string Number(double value, Style style)
    {
        if (value == Math.PI)
            return Name("pi", style);
        if (value == 2 * Math.PI)
            return style == Style.Plain ? "(2 * pi)" : "2" + Name("pi", style);
        string digits = value.ToString(
            style == Style.Plain ? "G15" : "G6",
            System.Globalization.CultureInfo.InvariantCulture
        );
        return digits.Split('E') is not [var mantissa, var exponent] ? digits
            : style == Style.Latex ? $"{mantissa} \\times 10^{{{Numbers.Parse(exponent, "exponent")}}}"
            : $"{mantissa}e{Numbers.Parse(exponent, "exponent")}";
    }

    /// <summary>A user's words as LaTeX that can only ever be text.</summary>
    public static string Text(string words) =>
        "\\text{"
        + string.Concat(
            words.Select(letter =>
                letter switch
                {
                    '\\' => "\\textbackslash{}",
                    '^' => "\\textasciicircum{}",
                    '~' => "\\textasciitilde{}",
                    '<' => "\\textless{}",
                    '>' => "\\textgreater{}",
                    '{' or '}' or '$' or '&' or '#' or '%' or '_' => "\\" + letter,
                    _ => char.IsControl(letter) ? " " : letter.ToString(),
                }
            )
        )
        + "}";
}
