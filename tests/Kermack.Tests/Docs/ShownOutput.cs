using System.Globalization;
using System.Text.RegularExpressions;

namespace Kermack.Tests.Docs;

/// <summary>Keeps the output that the manual shows true. It checks the page, and not that the numbers are right.</summary>
internal static partial class ShownOutput
{
    /// <param name="shown">Pieces of the output, with a line of three dots between them. Spacing does not matter.</param>
    public static void Check(string shown, string printed)
    {
        string[] all = Tokens(printed);
        foreach (string[] piece in shown.Split("...\n").Select(Tokens))
        {
            bool isThere = Enumerable
                .Range(0, Math.Max(0, all.Length - piece.Length + 1))
                .Any(start => piece.Zip(all.Skip(start), AreAlike).All(alike => alike));
            Assert.True(isThere, $"The manual shows:\n{shown}\nBut the command prints:\n{printed}");
        }
    }

    private static string[] Tokens(string text) => [.. Token().Matches(text).Select(match => match.Value)];

    // Processors round differently, so a number may be one off in its last digit. Zeros at the end are not printed, so
    // the last digit is that of the longer of the two.
    private static bool AreAlike(string shown, string printed) =>
        shown == printed
        || (
            decimal.TryParse(shown, CultureInfo.InvariantCulture, out decimal one)
            && decimal.TryParse(printed, CultureInfo.InvariantCulture, out decimal other)
            && Math.Abs(one - other) <= new decimal(1, 0, 0, false, Math.Max(one.Scale, other.Scale))
        );

    [GeneratedRegex(@"\d{4}-\d\d-\d\d|\d+([,.]\d+)*|\w+|\S")]
    private static partial Regex Token();
}
