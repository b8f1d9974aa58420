using Kermack.Data;

namespace Kermack.Reports;

/// <summary>Draws results: <c>ResultFigure.Of(fit).Save("fit.svg")</c>.</summary>
public static partial class ResultFigure
{
    private const int MostMarkedGaps = 3;

    /// <summary>The counts as they were read.</summary>
    public static Figure Of(CaseSeries series)
    {
        var unit = new CountUnit(series);
        DataPoint[] readings = [.. series.Readings.Select(reading => new DataPoint(reading.Day, reading.Value))];
        Trace asRead = new("As in the file", TraceShape.Dots, Palette.Blue, readings);
        string title = unit.Title("The data");
        if (series.Kind == SeriesKind.Prevalence)
            return new(title, series.Axis, new Panel(unit.Level, [asRead]));

        DataPoint[] bars =
        [
            .. series.NewCounts.Select(c => Scaled(c, unit) with { Span = (c.Start + 0.5, c.End + 0.5) }),
        ];
        var replaced = series.NewCounts.Where(count => count.Adjustment is Adjustment.Correction or Adjustment.Backlog);
        DataPoint[] marks = [.. replaced.Select(count => Scaled(count, unit))];
        Panel counts = new(
            unit.New,
            [
                new("Reported", TraceShape.Bars, Palette.Blue, bars),
                new("Correction or backlog", TraceShape.Dots, Palette.Vermilion, marks),
            ]
        );
        TimeMarker[] gaps =
        [
            .. series
                .NewCounts.Zip(series.NewCounts.Skip(1), (before, after) => (before.End, after.Start))
                .Where(gap => gap.Start > gap.End)
                .Select(gap => new TimeMarker((gap.End + gap.Start + 1) / 2, "no report")),
        ];
        Panel total = new("Running total", [asRead]) { IsShort = true };
        return new(title, series.Axis, series.Kind == SeriesKind.Cumulative ? [counts, total] : [counts])
        {
            Markers = gaps.Length <= MostMarkedGaps ? gaps : [],
            Caption = unit.ScalingNote + (gaps.Length > MostMarkedGaps ? "Periods with no report are left blank." : ""),
        };
    }

    /// <summary>S, I and R as estimated from the reported cases.</summary>
    public static Figure Of(CaseSeries series, PrevalenceEstimate estimate)
    {
        (string, DataPoint[]) Curve(string name, Func<PrevalenceRow, double?> value) =>
            (name, [.. estimate.Rows.Select(row => new DataPoint(row.Day, value(row) ?? double.NaN))]);
        (string, DataPoint[])[] curves =
        [
            Curve("I", row => row.Infectious),
            Curve("R", row => row.Removed),
            Curve("S", row => row.Susceptible),
        ];
        var panels = FitPlots.Compartments(series.Population is null ? curves[..^1] : curves, ["S"], ["I"]);
        return new(new CountUnit(series).Title("Estimated compartments"), series.Axis, panels)
        {
            Caption = $"I is the cases reported within a window of {estimate.Window}, and R is those before it.",
        };
    }

    private static DataPoint Scaled(NewCount count, CountUnit unit) =>
        new(count.Day, count.Value * unit.Factor(count.Days));
}
