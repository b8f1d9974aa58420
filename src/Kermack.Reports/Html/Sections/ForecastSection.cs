using Kermack.Data;
using Kermack.Forecasting;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>A forecast, and how such forecasts have done on the same series.</summary>
internal static class ForecastSection
{
    private const int MostUnfoldedRows = 8;

    /// <param name="hasWave">Whether there is a wave to peak, and not only stray cases.</param>
    public static Markup Render(Forecast forecast, bool hasWave = true)
    {
        Markup table = TableHtml.Render("Forecast", ForecastTables.Steps([forecast]));
        return Markup.Join(
            Blocks.Paragraph(NoReport(forecast), Rise(forecast), hasWave ? Peak(forecast) : ""),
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
                TableHtml.Render(
                    "Track record",
                    ScoreTables.By("days ahead", ScoreTables.Horizons(backtest.ByHorizon, backtest.StepDays))
                ),
                Blocks.Paragraph(ScoreTables.Key(), ScoreTables.RelativeKey)
            )
        );

    /// <summary>Whether the median is zero because reports have been missing, and may stay away.</summary>
    public static bool ExpectsNoReport(Forecast forecast) =>
        forecast.QuotedStep.Quantiles.Median == 0
        && new CountsAsRead(forecast.Series).Tail.Exists(one => one.Likely == Doubted.NoReport);

    private static string NoReport(Forecast forecast) =>
        ExpectsNoReport(forecast)
            ? "This is a forecast of what will be reported. Its median is zero because the missing reports will "
                + "probably stay away, and not because the outbreak is expected to end. The upper part of its range is "
                + "what may come if they resume."
            : "";

    private static string Rise(Forecast forecast) =>
        forecast.ChanceOfRise is { } chance
            ? $"The chance that {(forecast.Series.Unit.AddsUp ? "counts are" : $"the {HeadlineWords.Measure(forecast.Series)} is")} higher on {forecast.Series.Axis.Name(forecast.QuotedStep.Day)} than now is "
                + $"{Words.Chance(chance)}."
            : "";

    private static string Peak(Forecast forecast)
    {
        if (forecast.Peak is not { } peak)
            return "";
        Func<double, string> name = forecast.Series.Axis.Name;
        CaseSeries series = forecast.Series;
        Estimate top = peak.Height.Interval(0.95);
        string per = series.Judged.IsLevel
                ? ""
                : " " + CountUnit.Per(series.Unit.AddsUp ? peak.PeriodDays : series.CadenceDays),
            reached = $"The chance that this wave has already peaked is {Words.Chance(peak.ChancePassed)}.";
        string range = top.Lower < top.Upper ? $" ({Counts(top, series)})" : "";
        string height = $", at {HeadlineWords.Value(top.Value, series)}{per}{range}",
            end = peak.Day.Upper == peak.LastDay ? " or later" : "";
        return peak.Day.Lower == peak.Day.Upper
            ? $"{reached} Its top is on {name(peak.Day.Value)}{end}{height}."
            : $"{reached} Its top is put at {name(peak.Day.Value)} "
                + $"(95% interval {Words.Interval(peak.Day, name)}{end}){height}.";
    }

    public static string Counts(Estimate interval, CaseSeries series) =>
        Words.Interval(interval, value => HeadlineWords.Digits(value, series));
}
