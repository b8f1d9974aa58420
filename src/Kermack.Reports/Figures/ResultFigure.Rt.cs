using Kermack.Fitting;
using Kermack.Forecasting;
using Kermack.Studies;

namespace Kermack.Reports;

public static partial class ResultFigure
{
    private const string RtTitle = "Reproduction number, Rt";

    /// <summary>The reproduction number over time, read from the counts.</summary>
    public static Figure Of(RtResult rt) =>
        new(new CountUnit(rt.Series).Title(RtTitle), rt.Series.Axis, RtPanel(WindowTraces(rt, 0)))
        {
            Caption =
                RtNote(rt.Options.Level)
                + (rt.Options.Delay is null ? "" : "Dates are those of infection. ")
                + DoubtNote(rt),
        };

    /// <summary>A headline's reproduction number over time.</summary>
    /// <param name="fit">A compartmental fit, whose Rt is drawn beside it with no band.</param>
    public static Figure Of(Headline headline, FitResult? fit)
    {
        Trace own = Trace.Line("Headline", 0, [.. BrokenAtGaps(FitPlots.Along(headline.RtCurve))]);
        DataPoint[] modelled = [.. (fit?.Rt ?? []).Select(point => new DataPoint(point.Day, point.Estimate.Value))];
        Panel panel = RtPanel([own]) with { Traces = [Trace.Line("Compartmental model", 1, modelled), own] };
        return new(new CountUnit(headline.Counts.Series).Title(RtTitle), headline.Counts.Series.Axis, panel)
        {
            Caption = RtNote(headline.Level),
        };
    }

    // The renewal model leaves out the middle of a very long series, and a line across it would pass for an estimate.
    private static IEnumerable<DataPoint> BrokenAtGaps(DataPoint[] curve)
    {
        const double longestDaysBetweenKnots = 100;
        for (int i = 0; i < curve.Length; i++)
        {
            if (i > 0 && curve[i].X - curve[i - 1].X > longestDaysBetweenKnots)
                yield return new(curve[i].X - 1, double.NaN);
            yield return curve[i];
        }
    }

    // The bands at either end are wide, and must not flatten what happens around 1.
    private static Panel RtPanel(Trace[] traces) =>
        new("Infections caused by each case", traces)
        {
            Reference = 1,
            Ceiling = 1.3 * traces.SelectMany(trace => trace.Data).Select(point => point.Y).Append(1.5).Max(),
        };

    private static Trace[] WindowTraces(RtResult rt, int place)
    {
        DataPoint[] Windows(bool doubtful) =>
            [
                .. rt.Windows.Select(window =>
                    window.Rt is { } estimate && window.Marks.Any() == doubtful
                        ? DataPoint.Of(window.Day, estimate)
                        : new DataPoint(window.Day, double.NaN)
                ),
            ];

        // A doubtful window can be far too high, and would squash all the others.
        DataPoint[] sound = Windows(doubtful: false),
            known = [.. sound.Where(point => double.IsFinite(point.Y))];
        double ceiling = known.Length < 3 ? double.MaxValue : Math.Max(4, 1.5 * known.Max(point => point.Y));
        DataPoint[] doubtful =
        [
            .. Windows(doubtful: true)
                .Where(point => point.Y <= ceiling)
                .Select(point => new DataPoint(point.X, point.Y)),
        ];
        return
        [
            new("Doubtful", TraceShape.Rings, Palette.Colour(place), doubtful),
            Trace.Line("From the counts", place, known.Length == 0 ? [] : sound),
        ];
    }

    private static string RtNote(double level) =>
        $"Above 1 the outbreak grows. Bands are {Words.Percent(level)} intervals. ";

    private static string DoubtNote(RtResult? rt) =>
        rt?.Windows.Any(window => window.Rt is not null && window.Marks.Any()) != true
            ? ""
            : "Rings mark estimates that rest on few cases, on the first days or on a gap; "
                + "any far off the scale are left out.";
}
