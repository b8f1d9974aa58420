using Kermack.Data;
using Kermack.Forecasting;
using Kermack.Reports;

namespace Kermack.Cli.Output;

/// <summary>Writes nowcasts to a terminal.</summary>
internal static class NowcastText
{
    private const int DatesOfOne = 14,
        DatesOfEach = 3;

    public static void Write(Terminal terminal, NowcastSet set)
    {
        Nowcast first = set.Nowcasts[0];
        CaseSeries series = first.Series;
        bool isOne = set.Nowcasts.Count == 1;
        string what =
            series.Kind == SeriesKind.Prevalence ? $"'{series.Column}'"
            : first.RollingDays is { } days ? $"new '{series.Column}' in the {Words.Count(days, "day")} up to each date"
            : $"new '{series.Column}' {ForecastText.Per(first.Late.StepDays)}";
        terminal.Say(
            $"Nowcast of {what}{(isOne && series.Name != "" ? $" in {series.Name}" : "")}, as known on "
                + $"{series.Axis.Name(first.ReferenceDay)}.\n"
        );

        int shown = isOne ? DatesOfOne : DatesOfEach;
        terminal.Table(ForecastTables.Steps(set.Nowcasts, shown));
        if (set.Nowcasts.Any(nowcast => nowcast.Steps.Count > shown))
            terminal.Say($"These are the latest dates; {Option.Out} and {Option.Json} give all.");
        if (isOne)
            terminal.Say(Delays(first));
        ForecastText.WriteNotes(terminal, [.. set.Nowcasts.Select(nowcast => (nowcast.Series.Name, nowcast.Notes))]);
    }

    private static string Delays(Nowcast nowcast)
    {
        ReportedShare[] marks =
        [
            .. ((double[])[0, 0.5, 0.9])
                .Select(share => nowcast.Delays.First(delay => delay.Share >= share))
                .Distinct(),
        ];
        IEnumerable<string> parts = marks.Select(mark =>
            Words.Percent(Math.Round(100 * mark.Share) / 100)
            + (mark.Days > 0 ? $" after {Words.Count(mark.Days, "day")}" : " by its date")
        );
        return $"Known of a final count: {string.Join(", ", parts)}.";
    }
}
