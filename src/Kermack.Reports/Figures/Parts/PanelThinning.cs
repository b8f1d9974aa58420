namespace Kermack.Reports;

/// <summary>
/// Leaves out points that a plot is too narrow to show. The highest and lowest of each narrow strip are kept, so no
/// peak is lost, and every point that is drawn or read under the pointer is a real one.
/// </summary>
internal static class PanelThinning
{
    public const string Note = "So long a series is drawn by the highest and lowest values in each short stretch.";

    // A strip is two pixels of a plot, and a trace is thinned once it has five points to a strip.
    private const int Strips = 400,
        MostPoints = 5 * Strips;

    public static bool IsNeeded(Panel panel) => panel.Traces.Any(IsLong);

    public static Panel Of(Panel panel)
    {
        Trace[] traces = [.. panel.Traces.Where(IsLong)];
        if (traces.Length == 0)
            return panel;
        double first = traces.Min(trace => trace.Data[0].X),
            width = (traces.Max(trace => trace.Data[^1].X) - first) / Strips;
        DataPoint[][] InStrips(Trace trace) =>
            [.. trace.Data.GroupBy(point => (int)((point.X - first) / width)).Select(strip => strip.ToArray())];

        // All traces keep the same days, so that the pointer can read them side by side.
        HashSet<double> days = [.. traces.SelectMany(InStrips).SelectMany(Extremes).Select(point => point.X)];
        days.UnionWith(traces.SelectMany(trace => new[] { trace.Data[0].X, trace.Data[^1].X }));
        return panel with
        {
            Traces =
            [
                .. panel.Traces.Select(trace =>
                    !IsLong(trace) ? trace
                    : trace.Shape == TraceShape.Bars ? trace with { Data = [.. InStrips(trace).SelectMany(Widened)] }
                    : trace with { Data = [.. trace.Data.Where(point => days.Contains(point.X))] }
                ),
            ],
        };
    }

    // A curve that turns back, as in a phase plane, has no strips.
    private static bool IsLong(Trace trace) =>
        trace.Data.Count > MostPoints
        && trace.Data[^1].X > trace.Data[0].X
        && trace.Data.Zip(trace.Data.Skip(1)).All(pair => pair.First.X <= pair.Second.X);

    // A missing value is kept too, since it breaks a line.
    private static IEnumerable<DataPoint> Extremes(DataPoint[] strip)
    {
        DataPoint[] known = Array.FindAll(strip, point => !double.IsNaN(point.Y)),
            banded = Array.FindAll(strip, point => point.HasInterval);
        return new[]
        {
            known.MinBy(point => point.Y),
            known.MaxBy(point => point.Y),
            banded.MinBy(point => point.Lower),
            banded.MaxBy(point => point.Upper),
            Array.Find(strip, point => double.IsNaN(point.Y) && !point.HasInterval),
        }.OfType<DataPoint>();
    }

    // The tallest bar on each side of zero fills its strip, as all of them together would have done.
    private static IEnumerable<DataPoint> Widened(DataPoint[] strip) =>
        strip
            .Where(bar => !double.IsNaN(bar.Y))
            .GroupBy(bar => bar.Y < 0)
            .Select(side => side.MaxBy(bar => Math.Abs(bar.Y))! with { Span = (strip[0].Span.From, strip[^1].Span.To) })
            .OrderBy(bar => bar.X);
}
