namespace Kermack.Reports;

/// <summary>An entry of a panel's legend, and the paint that it shares with the plot.</summary>
/// <param name="Swatch">SVG shapes that fill 24 by 12 pixels.</param>
internal sealed record Legend(string Name, Markup Swatch)
{
    public const double SwatchWidth = 24,
        SwatchHeight = 12;

    private const int MostEntries = 24;

    public static IEnumerable<Legend> Of(Panel panel)
    {
        Trace? faint = panel.Traces.FirstOrDefault(trace => trace.IsFaint);
        Trace[] shown =
        [
            .. panel.Traces.Where(trace => trace.Data.Count > 0 && (!trace.IsFaint || ReferenceEquals(trace, faint))),
        ];
        AxisScale up = AxisScale.Linear(panel);
        IEnumerable<Legend> entries = shown
            .Take(MostEntries)
            .Select(trace => new Legend(trace.Name, Markup.Join(Arrow(trace, up), Sample(trace))));
        if (shown.Length > MostEntries)
            return entries.Append(new($"and {shown.Length - MostEntries} more", Markup.Empty));
        return panel.Cells is not { } map
            ? entries
            : entries.Concat(
                map.Limits.Select(
                    (_, place) => new Legend(map.Label(place), Block(Markup.Of($"fill=\"{HeatMap.Colour(place)}\"")))
                )
            );
    }

    public static Markup LinePaint(Trace trace)
    {
        if (trace.IsFaint)
            return Markup.Of($"stroke=\"{trace.Colour}\" stroke-width=\"1\" stroke-opacity=\"0.35\"");
        double width = trace.Data.Count > 400 ? 1.4 : 2.2;
        return Markup.Of($"stroke=\"{trace.Colour}\" stroke-width=\"{width}\" stroke-dasharray=\"{trace.Dashes}\"");
    }

    public static Markup DotPaint(Trace trace) =>
        trace.Shape == TraceShape.Rings
            ? Markup.Of($"fill=\"#fff\" stroke=\"{trace.Colour}\" stroke-width=\"1.2\"")
            : Markup.Of($"fill=\"{trace.Colour}\"");

    public static Markup AreaPaint(Trace trace)
    {
        double opacity = trace.Shape == TraceShape.Bars ? 0.8 : 0.2;
        return Markup.Of($"fill=\"{trace.Colour}\" fill-opacity=\"{opacity}\"");
    }

    // A value beyond the axis is drawn as an arrow, and as a dot again on the log scale, so its entry shows both.
    private static Markup Arrow(Trace trace, AxisScale up) =>
        trace.Shape is TraceShape.Dots or TraceShape.Rings
        && trace.Data.FirstOrDefault(point => point.IsDoubted && up.Place(point.Y) is < 0 or > 1) is { } beyond
            ? Markup.Of(
                $"""<path d="{(up.Place(beyond.Y) > 1 ? "M0,10h10l-5,-9z" : "M0,2h10l-5,9z")}" fill="{trace.Colour}"/>"""
            )
            : Markup.Empty;

    private static Markup Sample(Trace trace) =>
        trace.Shape switch
        {
            TraceShape.Dots or TraceShape.Rings => Markup.Of($"""<circle cx="16" cy="6" r="3.5" {DotPaint(trace)}/>"""),
            TraceShape.Line => Markup.Join(
                trace.Data.Any(point => point.HasInterval) ? Block(AreaPaint(trace)) : Markup.Empty,
                Markup.Of($"""<path d="M0,6h{SwatchWidth}" {LinePaint(trace)}/>""")
            ),
            _ => Block(AreaPaint(trace)),
        };

    private static Markup Block(Markup paint) =>
        Markup.Of($"""<rect width="{SwatchWidth}" height="{SwatchHeight}" {paint}/>""");
}
