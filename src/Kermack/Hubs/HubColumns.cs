using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>The names that hubs give their columns, the usual one first, and how their values are compared.</summary>
internal static class HubColumns
{
    public const string Target = "target",
        Location = "location",
        Horizon = "horizon";

    public static readonly string[] End = ["target_end_date", "target_date"];
    public static readonly string[] Reference = ["reference_date", "origin_date", "forecast_date", "nowcast_date"];
    public static readonly string[] ObservedDate = [.. End, "truth_date"];
    public static readonly string[] Observed = ["oracle_value", "observation", "observed", "value"];

    /// <summary>The name by which a column is matched between files.</summary>
    public static string Key(string header) => Phrase.Key(header) is var key && key == "targetvariable" ? Target : key;

    /// <summary>
    /// The form in which values are compared. A spreadsheet drops the zero of "01", and an apostrophe guards a name
    /// that looks like a formula.
    /// </summary>
    public static string Plain(string value)
    {
        value = value.Trim().TrimStart('\'');
        return IsBlank(value) ? ""
            : value.All(char.IsAsciiDigit) ? value[..^1].TrimStart('0') + value[^1]
            : value.ToLowerInvariant();
    }

    public static bool IsBlank(string value) => value is "" or "NA";

    /// <summary>Whether a target's name says that it is a running total, as <c>cum death</c> does.</summary>
    public static bool IsCumulative(string target) => target.Split(' ', '_').Any(word => word is "cum" or "cumulative");
}
