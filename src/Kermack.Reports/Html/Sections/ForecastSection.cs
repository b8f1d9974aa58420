using Kermack.Forecasting;

namespace Kermack.Reports.Html;

/// <summary>A forecast, and how such forecasts have done on the same series.</summary>
internal static class ForecastSection
{
    private const int MostUnfoldedRows = 8;

    public static Markup Render(Forecast forecast)
    {
        Markup table = Blocks.Table(
            "Forecast",
            [forecast.Series.Axis.IsDated ? "Date" : "Day", "Median", "50% interval", "95% interval"],
            forecast.Steps.Select(step =>
                new object?[]
                {
                    Blocks.Prose(forecast.Series.Axis.Label(step.Day)),
                    Wording.Count(step.Quantiles.Median),
                    Counts(step.Quantiles.Interval(0.5)),
                    Counts(step.Quantiles.Interval(0.95)),
                }
            )
        );
        return Markup.Join(
            FigureHtml.Render(ResultFigure.Of(forecast)),
            forecast.Steps.Count > MostUnfoldedRows ? Blocks.Folded("The forecast as a table", table) : table,
            Blocks.Aside(forecast.Notes)
        );
    }

    public static Markup TrackRecord(BacktestResult backtest) =>
        Markup.Join(
            Markup.Of($"<h3>How far to trust it</h3>"),
            Blocks.Paragraph(backtest.Summary),
            Blocks.Warnings(backtest.Warnings),
            FigureHtml.Render(ResultFigure.Of(backtest)),
            Blocks.Folded(
                "The track record by how far ahead",
                Blocks.Table(
                    "Track record",
                    ["Days ahead", "Forecasts", "Median's error", "WIS", "Over baseline", "In 50% band", "In 95% band"],
                    backtest.ByHorizon.Select(group =>
                        new object?[]
                        {
                            group.Key * backtest.StepDays,
                            group.Score.N,
                            group.Score.MedianError,
                            group.Score.Wis,
                            group.Score.RelativeWis,
                            Wording.Percent(group.Score.Coverage50),
                            Wording.Percent(group.Score.Coverage95),
                        }
                    )
                ),
                Blocks.Paragraph(
                    "WIS, the weighted interval score, is an error in counts that also charges for wide intervals.",
                    "The baseline repeats the last value; a ratio under 1 beats it."
                )
            )
        );

    public static string Counts(Estimate interval) => Wording.Interval(interval, Wording.Count);
}
