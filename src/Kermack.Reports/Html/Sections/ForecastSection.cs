using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Reports;

/// <summary>A forecast, and how such forecasts have done on the same series.</summary>
internal static class ForecastSection
{
    private const int MostUnfoldedRows = 8;

    /// <param name="hasWave">Whether there is a wave to peak, and not only stray cases.</param>
    public static Markup Render(Forecast forecast, bool hasWave = true)
    {
        Markup table = Blocks.Table(
            "Forecast",
            [
                forecast.Series.Axis.IsDated ? "Date" : "Day",
                "Median",
                "50% interval",
                "95% interval",
                "Chance of a rise",
            ],
            forecast.Steps.Select(step =>
                new object?[]
                {
                    Blocks.Prose(forecast.Series.Axis.Label(step.Day)),
                    Words.Whole(step.Quantiles.Median),
                    Counts(step.Quantiles.Interval(0.5)),
                    Counts(step.Quantiles.Interval(0.95)),
                    step.ChanceOfRise is { } rise ? Words.Chance(rise) : null,
                }
            )
        );
        return Markup.Join(
            Blocks.Paragraph(Rise(forecast), hasWave ? Peak(forecast) : ""),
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
                            Words.Percent(group.Score.Coverage50!.Value),
                            Words.Percent(group.Score.Coverage95!.Value),
                        }
                    )
                ),
                Blocks.Paragraph(
                    "WIS, the weighted interval score, is an error in counts that also charges for wide intervals.",
                    "The baseline repeats the last value; a ratio under 1 beats it."
                )
            )
        );

    private static string Rise(Forecast forecast) =>
        forecast.ChanceOfRise is { } chance
            ? $"The chance that counts are higher on {forecast.Series.Axis.Name(forecast.QuotedStep.Day)} than now is {Words.Chance(chance)}."
            : "";

    private static string Peak(Forecast forecast)
    {
        if (forecast.Peak is not { } peak)
            return "";
        Func<double, string> name = forecast.Series.Axis.Name;
        string per = forecast.Series.Kind == SeriesKind.Prevalence ? "" : " " + CountUnit.Per(peak.PeriodDays),
            reached = $"The chance that this wave has already peaked is {Words.Chance(peak.ChancePassed)}.";
        string range = peak.Height.At(0.025) < peak.Height.At(0.975) ? $" ({Counts(peak.Height.Interval(0.95))})" : "";
        string height = $", at {Words.Whole(peak.Height.Median)}{per}{range}",
            end = peak.Day.Upper == peak.LastDay ? " or later" : "";
        return peak.Day.Lower == peak.Day.Upper
            ? $"{reached} Its top is on {name(peak.Day.Value)}{end}{height}."
            : $"{reached} Its top is put at {name(peak.Day.Value)} (95% interval {Words.Interval(peak.Day, name)}{end}){height}.";
    }

    public static string Counts(Estimate interval) => Words.Interval(interval, Words.Whole);
}
