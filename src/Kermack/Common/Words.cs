namespace Kermack;

/// <summary>The small phrases of every message, table and figure, so that each is written one way.</summary>
internal static class Words
{
    /// <summary>A share as a percentage: "12.5%" for 0.125.</summary>
    /// <param name="digits">Significant digits, though a whole part is never rounded away.</param>
    public static string Percent(double share, int digits = 3) => Numbers.Show(100 * share, digits) + "%";

    /// <summary>
    /// A chance in whole percent. It is never shown as certain or impossible, since neither a sample of runs nor a set
    /// of quantiles can tell that.
    /// </summary>
    public static string Chance(double chance) =>
        chance < 0.01 ? "under 1%"
        : chance > 0.99 ? "over 99%"
        : Percent(Math.Round(100 * chance) / 100);

    /// <summary>"1.2 to 3.4", "1.2 or more", "up to 3.4", or nothing where there is no interval.</summary>
    /// <param name="show">Writes an end; <see cref="Numbers.Show"/> by default.</param>
    public static string Interval(double? lower, double? upper, Func<double, string>? show = null)
    {
        show ??= value => Numbers.Show(value);
        return (lower, upper) switch
        {
            ({ } low, { } high) => $"{show(low)} to {show(high)}",
            ({ } low, null) => $"{show(low)} or more",
            (null, { } high) => $"up to {show(high)}",
            _ => "",
        };
    }

    /// <inheritdoc cref="Interval(double?, double?, Func{double, string}?)"/>
    public static string Interval(Estimate? estimate, Func<double, string>? show = null) =>
        Interval(estimate?.Lower, estimate?.Upper, show);

    /// <summary>A value with its interval in brackets, if it has one: "2.1 (1.2 to 3.4)".</summary>
    public static string WithInterval(Estimate estimate, Func<double, string>? show = null) =>
        (show?.Invoke(estimate.Value) ?? Numbers.Show(estimate.Value))
        + (Interval(estimate, show) is [_, ..] interval ? $" ({interval})" : "");

    /// <summary>A number of people or cases, rounded to a whole one.</summary>
    public static string Whole(double count) => Numbers.Show(Math.Round(count));

    /// <summary>The form of a word that suits a number: "is" or "are", "row" or "rows".</summary>
    /// <param name="many">The plural, if it is not made by adding an s.</param>
    public static string Plural(double count, string one, string? many = null) => count == 1 ? one : many ?? one + "s";

    /// <summary>A number with its noun: "1 row", "2 rows".</summary>
    public static string Count(double count, string one, string? many = null) =>
        $"{Numbers.Show(count)} {Plural(count, one, many)}";
}
