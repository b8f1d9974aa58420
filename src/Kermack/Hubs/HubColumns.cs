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

    /// <summary>
    /// Fills in the options that the user left out from the hubs' names for columns. In a hub's own file the values are
    /// new counts, whatever their shape.
    /// </summary>
    /// <param name="header">Finds the file's header for any of some names, or gives null.</param>
    public static ReadOptions WithDefaults(ReadOptions reading, Func<string[], string?> header)
    {
        string? location = header([Location]),
            value = header(Observed);
        bool isOfHub = location is not null && value is not null && (reading.Column ?? value) == value;
        return reading with
        {
            By = reading.By ?? location,
            Date = reading.Date ?? header(ObservedDate),
            Column = reading.Column ?? value,
            Kind = reading.Kind ?? (isOfHub ? SeriesKind.Incidence : null),
        };
    }

    public static bool IsBlank(string value) => value is "" or "NA";

    /// <summary>Whether a target's name says that it is a running total, as <c>cum death</c> does.</summary>
    public static bool IsCumulative(string target) => target.Split(' ', '_').Any(word => word is "cum" or "cumulative");
}
