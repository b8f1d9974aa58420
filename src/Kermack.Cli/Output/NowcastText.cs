using Kermack.Data;
using Kermack.Forecasting;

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
        terminal.Out.WriteLine(
            $"Nowcast of {what}{(isOne && series.Name != "" ? $" in {series.Name}" : "")}, as known on "
                + $"{series.Axis.Name(first.ReferenceDay)}.\n"
        );

        string[] header =
        [
            "location",
            series.Axis.IsDated ? "date" : "day",
            "so far",
            "expected",
            "50% interval",
            "95% interval",
        ];
        int skipped = isOne ? 1 : 0,
            shown = isOne ? DatesOfOne : DatesOfEach;
        terminal.Table(
            header[skipped..],
            set.Nowcasts.SelectMany(nowcast =>
                nowcast.Steps.TakeLast(shown).Select(step => Cells(nowcast, step)[skipped..])
            )
        );
        terminal.Out.WriteLine();
        if (set.Nowcasts.Any(nowcast => nowcast.Steps.Count > shown))
            terminal.Out.WriteLine("These are the latest dates; --out and --json give all.");
        if (isOne)
            terminal.Out.WriteLine(Delays(first));
        ForecastText.WriteNotes(terminal, [.. set.Nowcasts.Select(nowcast => (nowcast.Series.Name, nowcast.Notes))]);
    }

    private static string[] Cells(Nowcast nowcast, NowcastStep step) =>
        [
            nowcast.Series.Name,
            nowcast.Series.Axis.Label(step.Day),
            Numbers.Show(step.SoFar),
            Numbers.Show(step.Quantiles.Median),
            ForecastText.Range(step.Quantiles.Interval(0.5)),
            ForecastText.Range(step.Quantiles.Interval(0.95)),
        ];

    private static string Delays(Nowcast nowcast)
    {
        ReportedShare[] marks =
        [
            .. ((double[])[0, 0.5, 0.9])
                .Select(share => nowcast.Delays.First(delay => delay.Share >= share))
                .Distinct(),
        ];
        IEnumerable<string> parts = marks.Select(mark =>
            $"{Numbers.Show(Math.Round(100 * mark.Share))}% "
            + (mark.Days > 0 ? $"after " + $"{Words.Count(mark.Days, "day")}" : "by its date")
        );
        return $"Known of a final count: {string.Join(", ", parts)}.";
    }
}
