using Kermack.Data;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>Draws results: <c>ResultFigure.Of(fit).Save("fit.svg")</c>.</summary>
public static partial class ResultFigure
{
    private const int MostMarkedGaps = 3;

    /// <summary>The counts as they were read, with a ring on each that is probably faulty.</summary>
    public static Figure Of(CaseSeries series)
    {
        var unit = new CountUnit(series);
        DataPoint[] readings = [.. series.Readings.Select(reading => new DataPoint(reading.Day, reading.Value))];
        Trace asRead = new("As in the file", TraceShape.Dots, Palette.Blue, readings);
        string title = unit.Title("The data");
        List<ReadCount> read = new CountsAsRead(series).All;
        if (series.Kind == SeriesKind.Prevalence)
            return new(
                title,
                series.Axis,
                new Panel(unit.Level, [asRead with { Data = Sound(read, series) }, .. Doubts(read, series)])
            );

        DataPoint[] bars =
        [
            .. read.Select(one =>
                AsRead(one, series, unit) with
                {
                    Span = (one.Count.Start + 0.5, one.Count.End + 0.5),
                }
            ),
        ];
        Panel counts = new(unit.New, [new("Reported", TraceShape.Bars, Palette.Blue, bars), .. Doubts(read, series)]);
        TimeMarker[] gaps =
        [
            .. series
                .AsReported.Zip(series.AsReported.Skip(1), (before, after) => (before.End, after.Start))
                .Where(gap => gap.Start > gap.End)
                .Select(gap => new TimeMarker((gap.End + gap.Start + 1) / 2, "no value")),
        ];
        Panel total = new("Running total", [asRead]) { IsShort = true };
        return new(title, series.Axis, series.Kind == SeriesKind.Cumulative ? [counts, total] : [counts])
        {
            Markers = gaps.Length <= MostMarkedGaps ? gaps : [],
            Caption = unit.ScalingNote + (gaps.Length > MostMarkedGaps ? "Periods with no value are left blank." : ""),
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

    private static DataPoint AsRead(ReadCount read, CaseSeries series, CountUnit unit) =>
        new(read.Count.Day, read.Count.Value * (series.Judged.IsLevel ? 1 : unit.Factor(read.Count.Days)))
        {
            IsDoubted = read.Likely is not null,
        };

    private static DataPoint[] Sound(List<ReadCount> read, CaseSeries series) => With(null, read, series);

    private static DataPoint[] With(Doubted? fault, List<ReadCount> read, CaseSeries series)
    {
        var unit = new CountUnit(series);
        return [.. read.Where(one => one.Likely == fault).Select(one => AsRead(one, series, unit))];
    }

    private static IEnumerable<Trace> Doubts(List<ReadCount> read, CaseSeries series)
    {
        Trace Rings(Doubted fault, string name, string colour) =>
            new(name, TraceShape.Rings, colour, With(fault, read, series));
        Trace[] traces =
        [
            Rings(Doubted.NoReport, "Probably no report", Palette.Grey),
            Rings(Doubted.Backlog, "Probably a backlog", Palette.Vermilion),
            Rings(Doubted.Unfinished, "Probably unfinished", Palette.Green),
            Rings(Doubted.Correction, "Correction", Palette.Purple),
        ];
        return traces.Where(trace => trace.Data.Count > 0);
    }
}
