using Kermack.Reports;
using Kermack.Studies;

namespace Kermack.Cli.Output;

/// <summary>Writes an overview of regions to a terminal.</summary>
internal static class OverviewText
{
    private const int MostRows = 10;

    public static void Write(Terminal terminal, OverviewResult overview)
    {
        static string Known(double? value, Func<double, string> show) => value is { } known ? show(known) : "";
        static string Count(double count) => Numbers.Show(count);

        var digest = new RegionDigest(overview.Regions);
        terminal.Out.WriteLine($"{digest.Opening()}\n");
        terminal.Table(
            ["region", "latest", "per 100,000", "direction", "a week", "Rt", "forecast", "95% interval", "rise"],
            digest
                .Rows.Take(MostRows)
                .Select(one =>
                    (string[])
                        [
                            one.Name,
                            Known(one.Latest?.Count.Value, Count),
                            Known(one.Rate, rate => Numbers.Show(rate, 2)),
                            digest.IsStale(one) ? "out of date" : HeadlineWords.Of(one.Direction),
                            Known(one.WeeklyChange?.Value, HeadlineWords.Percent),
                            Known(one.Rt?.Value, HeadlineWords.Number),
                            Known(one.Forecast?.Count.Value, Count),
                            one.Forecast is { } forecast ? Words.Interval(forecast.Count, Count) : "",
                            Known(one.ChanceOfRise, Words.Chance),
                        ]
                )
        );
        terminal.Out.WriteLine();
        if (digest.Rows.Length > MostRows)
            terminal.Out.WriteLine($"These are the first {MostRows} of {digest.Rows.Length} regions.");
        terminal.Out.WriteLine(
            $"Latest: {digest.Period}.{(digest.ForecastPeriod is [_, ..] ahead ? $" Forecast: {ahead}." : "")}"
        );
        foreach (string caution in digest.Cautions())
            terminal.Out.WriteLine(caution);
    }
}
