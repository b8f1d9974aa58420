namespace Kermack.Reports;

/// <summary>Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.</summary>
internal static class Palette
{
    public const string Blue = "#0072b2",
        Vermilion = "#d55e00",
        Green = "#009e73",
        Orange = "#e69f00";
    public const string Purple = "#cc79a7",
        Sky = "#56b4e9",
        Ink = "#1c2530",
        Grey = "#56616e",
        Rule = "#e3e7eb";

    private static readonly string[] Colours = [Blue, Vermilion, Green, Purple, Orange, Sky, Ink];
    private static readonly string[] Patterns = ["none", "8 4", "2 4", "10 4 2 4"];

    public static string Colour(int place) => Colours[place % Colours.Length];

    public static string Dashes(int place) => Patterns[place % Patterns.Length];
}
