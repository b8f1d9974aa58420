using Kermack.Data;

namespace Kermack.Studies;

/// <summary>The phrases in which sentences, tiles and tables give a headline's values.</summary>
internal static class HeadlineWords
{
    public static string Of(Direction direction) => Choices.Name(direction).Replace('-', ' ');

    /// <summary>What is counted, in the plural.</summary>
    public static string Noun(CaseSeries series) =>
        (series.Imported is null ? "" : "local ")
        + (
            series.Counted?.Noun
            ?? (
                series.Kind == SeriesKind.Prevalence ? "people ill"
                : series.Imported is null ? "reports"
                : "cases"
            )
        );

    /// <summary>A count with its noun, such as "1 death" or "20 deaths".</summary>
    public static string Counted(double count, CaseSeries series) =>
        Words.Count(Math.Round(count), Noun(series).Replace("people", "person").TrimEnd('s'), Noun(series));

    /// <summary>A share with its sign, such as "+28%".</summary>
    public static string Percent(double share) =>
        (share > 0 ? "+" : "")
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
        // Some files name each week by its first day.
        bool namesStart = series.NewCounts is [.., var last] && last.Day < last.End;
        return count.Days <= 1 ? $"on {day}" : $"in the {span} {(namesStart ? "from" : "to")} {day}";
    }
}
