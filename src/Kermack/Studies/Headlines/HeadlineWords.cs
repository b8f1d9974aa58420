using Kermack.Data;

namespace Kermack.Studies;

/// <summary>The phrases in which sentences, tiles and tables give a headline's values.</summary>
internal static class HeadlineWords
{
    /// <summary>The largest rise, as a share, that is written out.</summary>
    public const double LargestChange = 100;

    private const string Unnamed = "values";

    public static string Of(Direction direction) => Choices.Name(direction).Replace('-', ' ');

    public static string Of(Doubted fault) => Choices.Name(fault).Replace('-', ' ');

    /// <summary>What is counted, in the plural.</summary>
    public static string Noun(CaseSeries series) => Nouns(series).Many;

    /// <summary>What rises and falls, such as "number of deaths", "rate of cases" or "share".</summary>
    public static string Measure(CaseSeries series) => Measure(series.Unit.Kind, series.Unit.AddsUp, Noun(series));

    /// <inheritdoc cref="Measure(CaseSeries)"/>
    public static string Measure(ValueUnit unit, bool addsUp, string noun) =>
        addsUp ? $"number of {noun}"
        // A header does not say whether its event is the part or the whole.
        : unit == ValueUnit.Share ? "share"
        : noun == Unnamed ? "rate"
        : $"rate of {noun}";

    /// <summary>A value without its unit. People are whole, but for a few that the file gives in fractions.</summary>
    public static string Digits(double value, CaseSeries series) =>
        series.Unit.IsCounted && (value >= 10 || series.IsWhole) ? Words.Whole(value) : Numbers.Show(value);

    /// <summary>A value in its unit, such as "20", "8.5%" or "3.2 per 100,000".</summary>
    public static string Value(double value, CaseSeries series) => InUnit(Digits(value, series), series.Unit.Words);

    public static string InUnit(string digits, string unit) => unit is "" or "%" ? digits + unit : $"{digits} {unit}";

    /// <summary>A count with its noun, such as "1 death" or "no deaths"; or a rate or a share in its unit.</summary>
    public static string Counted(double count, CaseSeries series) =>
        !series.Unit.AddsUp
            ? Value(count, series)
            : Value(count, series) switch
            {
                "0" => $"no {Noun(series)}",
                "1" => $"1 {Nouns(series).One}",
                var number => $"{number} {Noun(series)}",
            };

    /// <summary>Whether a quoted value is the mean of several reports.</summary>
    public static bool IsMean(QuotedCount count, CaseSeries series) =>
        !series.Unit.AddsUp && count.Days > 1.5 * series.CadenceDays;

    /// <summary>A share with its sign, such as "+28%".</summary>
    public static string Percent(double share) =>
        share > LargestChange
            ? $"over {Percent(LargestChange)}"
            : (share > 0 ? "+" : "")
                + Words.Percent(
                    share is < -0.99 or > 10 ? Math.Ceiling(100 * share) / 100 : share,
                    Math.Abs(share) < 0.01 ? 1 : 2
                );

    /// <summary>A reproduction number, with a third digit only where it tells the number from 1.</summary>
    public static string Number(double value) => Numbers.Show(value, value is > 0.9 and < 2 ? 3 : 2);

    /// <summary>The time that a count covers, such as "in the week to 2020-03-07".</summary>
    public static string When(QuotedCount count, CaseSeries series)
    {
        string day = series.Axis.Name(count.Day),
            span = count.Days == 7 ? "week" : $"{Numbers.Show(count.Days)} days";
        string period = $"the {span} {(series.DatesMarkStarts ? "from" : "to")} {day}";
        return count.Days <= 1 ? $"on {day}"
            : count.KnownDays is { } known ? $"in the {Words.Count(known, "known day")} of {period}"
            : $"in {period}";
    }

    private static (string One, string Many) Nouns(CaseSeries series)
    {
        (string one, string many) = series switch
        {
            { Kind: SeriesKind.Prevalence, Unit.Kind: ValueUnit.Beds, Counted: null or { Lags: false } } => (
                "occupied bed",
                "occupied beds"
            ),
            { Counted: { } counted } => (counted.One, counted.Noun),
            { Unit.AddsUp: false } => ("value", Unnamed),
            { Kind: SeriesKind.Prevalence } => ("person ill", "people ill"),
            { Imported: null } => ("report", "reports"),
            _ => ("case", "cases"),
        };
        return series.Imported is null ? (one, many) : ($"local {one}", $"local {many}");
    }
}
