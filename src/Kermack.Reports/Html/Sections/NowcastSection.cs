using Kermack.Forecasting;

namespace Kermack.Reports;

/// <summary>What the recent counts will come to, and how late reports come.</summary>
internal static class NowcastSection
{
    private const int LatestRows = 7;

    public static Markup Render(Nowcast nowcast)
    {
        var set = new NowcastSet([nowcast], []);
        return Markup.Join(
            FigureHtml.Render(ResultFigure.Of(set)),
            Blocks.Table(
                "Nowcast",
                [
                    nowcast.Series.Axis.IsDated ? "Date" : "Day",
                    "Reported so far",
                    "Final count, median",
                    "95% interval",
                ],
                nowcast
                    .Steps.TakeLast(LatestRows)
                    .Select(step =>
                        (object?[])
                            [
                                Blocks.Prose(nowcast.Series.Axis.Label(step.Day)),
                                step.SoFar,
                                step.Quantiles.Median,
                                Words.Interval(step.Quantiles.Interval(0.95)),
                            ]
                    )
            ),
            Blocks.Folded("How late the reports come", FigureHtml.Render(ResultFigure.OfDelays(set))),
            Blocks.Aside(nowcast.Notes)
        );
    }
}
