namespace Kermack.Reports;

/// <summary>The range of an axis, and its ticks.</summary>
internal sealed record AxisScale(double Low, double High, IReadOnlyList<Tick> Ticks, bool IsLog = false)
{
    /// <summary>An interval may stretch the axis to this many times the highest value; the rest is cut off.</summary>
    private const double BandReach = 2.5;

    /// <summary>A doubted value may stretch the axis by this share of its range; one beyond is named at the edge.</summary>
    private const double DoubtedReach = 0.5;

    private const int MostDecades = 9;

    /// <summary>
    /// The position of a value, from 0 at the low end to 1 at the high end. A value that a log scale cannot show lies
    /// far below 0.
    /// </summary>
    public double Place(double value) =>
        Math.Clamp(
            IsLog
                ? Math.Log(Math.Max(value, double.Epsilon) / Low) / Math.Log(High / Low)
                : (value - Low) / (High - Low),
            -5,
            5
        );

    public static AxisScale Across(Figure figure)
    {
        if (figure.Panels[0].Cells is { } cells)
            return OfCells(cells.Across);
        var days = new List<double>(figure.AcrossIncludes);
        foreach (Trace trace in figure.Panels.SelectMany(panel => panel.Traces).Where(trace => trace.Data.Count > 0))
        {
            bool bars = trace.Shape == TraceShape.Bars;
            days.Add(bars ? trace.Data[0].Span.From : trace.Data[0].X);
            days.Add(bars ? trace.Data[^1].Span.To : trace.Data[^1].X);
        }
        (double first, double last) = Range(days);
        double room = last > first ? 0.01 * (last - first) : 1;
        (first, last) = (first - room, last + room);
        return new(first, last, figure.Axis.IsDated ? Tick.Dates(first, last) : Tick.Even(first, last, 10));
    }

    public static AxisScale Linear(Panel panel)
    {
        if (panel.Cells is { } cells)
            return OfCells(cells.Up);
        (double low, double high) = Range([
            .. Values(panel, withDoubted: false),
            .. panel.Includes is { } value ? [value] : Array.Empty<double>(),
        ]);
        if (panel.Scale == PanelScale.Amounts)
            low = Math.Min(low, 0);
        (double floor, double roof) =
            high > low
                ? (low - DoubtedReach * (high - low), high + DoubtedReach * (high - low))
                : (double.MinValue, double.MaxValue);
        (low, high) = Range([low, high, .. Values(panel).Where(one => one >= floor && one <= roof)]);
        (double lowest, double highest) = Range([low, high, .. Ends(panel)]);
        double reach = high > low && !panel.ShowsWholeBands ? (BandReach - 1) * (high - low) : double.PositiveInfinity;
        (low, high) = (Math.Max(lowest, low - reach), Math.Min(Math.Min(highest, high + reach), panel.Ceiling));
        double room = high - low > 1e-9 * Math.Abs(high) ? 0.05 * (high - low) : Math.Max(1, 1e-6 * Math.Abs(high));
        (low, high) = (low == 0 && panel.Scale == PanelScale.Amounts ? 0 : low - room, high + room);
        return new(low, high, Tick.Even(low, high, panel.IsShort ? 6 : 8));
    }

    /// <returns>The logarithmic scale, or null where it would show nothing.</returns>
    public static AxisScale? Log(Panel panel)
    {
        List<double> positive = Values(panel).FindAll(value => value > 0);
        if (panel.Scale != PanelScale.Amounts || panel.Cells is not null || positive.Count == 0)
            return null;
        (double low, double high) = Range(positive);
        high = Math.Min(Range([high, .. Ends(panel)]).High, Math.Min(10 * high, 100 * panel.Ceiling));
        // Beside counts of people, a model's hundredths of a person are not worth the room.
        low = Math.Max(low, high > 100 ? Math.Max(0.1, high / Math.Pow(10, MostDecades)) : high / 1e4);
        (low, high) = (low / 1.5, high * 1.5);
        return new(low, high, Tick.Logarithmic(low, high, panel.IsShort ? 4 : 7), IsLog: true);
    }

    private static AxisScale OfCells(IReadOnlyList<double> centres)
    {
        (double low, double high) = (HeatMap.Edge(centres, 0), HeatMap.Edge(centres, centres.Count));
        return new(low, high, Tick.Even(Math.Min(low, high), Math.Max(low, high), 7));
    }

    private static List<double> Values(Panel panel, bool withDoubted = true)
    {
        var values = new List<double> { panel.Reference ?? double.NaN };
        foreach (DataPoint point in panel.Traces.SelectMany(trace => trace.Data))
            values.Add(withDoubted || !point.IsDoubted ? point.Y : double.NaN);
        return values.FindAll(double.IsFinite);
    }

    private static List<double> Ends(Panel panel)
    {
        var ends = new List<double>();
        foreach (DataPoint point in panel.Traces.SelectMany(trace => trace.Data))
            ends.AddRange(point.Lower, point.Upper);
        return ends.FindAll(double.IsFinite);
    }

    private static (double Low, double High) Range(List<double> values) =>
        values.Count == 0 ? (0, 0) : (values.Min(), values.Max());
}
