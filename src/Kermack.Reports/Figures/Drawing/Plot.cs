using System.Text;

namespace Kermack.Reports;

/// <summary>
/// Draws a panel on given scales. Text and dots are placed by percentages and shapes are stretched, so one drawing
/// fills a box of any size, on a phone or on paper, with no script. Labels lie outside the box.
/// </summary>
internal sealed class Plot(Figure figure, Panel panel, AxisScale across, AxisScale up)
{
    /// <summary>The size of the box in a saved image, where nothing is stretched.</summary>
    public const double Width = 800;

    public static double Height(Panel panel) =>
        panel.Cells is not null ? 440
        : panel.IsShort ? 150
        : 300;

    /// <summary>The room that the widest tick label of a figure needs to the left of its plots.</summary>
    public static double Margin(Figure figure) =>
        12
        + 7.5
            * figure
                .Panels.SelectMany(panel => AxisScale.Linear(panel).Ticks.Concat(AxisScale.Log(panel)?.Ticks ?? []))
                .Aggregate("000", (widest, tick) => tick.Label.Length > widest.Length ? tick.Label : widest)
                .Length;

    /// <summary>The name of the horizontal axis, with the year where the ticks leave it out.</summary>
    public static string AcrossLabel(Figure figure, AxisScale across)
    {
        if (!figure.Axis.IsDated || across.Ticks.Count == 0)
            return figure.Across;
        int first = Tick.Date(across.Ticks[0].Value).Year,
            last = Tick.Date(across.Ticks[^1].Value).Year;
        return across.Ticks[0].Label.EndsWith($"{first}", StringComparison.Ordinal) ? figure.Across
            : first == last ? $"{figure.Across} in {first}"
            : $"{figure.Across} in {first} and {last}";
    }

    public Markup Draw() =>
        Markup.Of(
            $"""
            {figure.Markers.Where(marker => marker.ShadesAfter).Select(Shade)}{(
                figure.Shaded is { } shaded ? Shade(shaded) : null
            )}
            <g stroke="{Palette.Rule}">{up.Ticks.Select(tick => Level(tick.Value))}</g>
            {Stretched(Cells().Concat(panel.Traces.Select(Areas)))}
            <g stroke="{Palette.Grey}">{(panel.Reference is { } level ? Level(level) : null)}
            <line x2="100%" y1="100%" y2="100%"/>{across.Ticks.Select(Notch)}</g>
            {panel.Traces.Select(Dots)}
            {Stretched(panel.Traces.Select(Line))}
            <g font-size="12" fill="{Palette.Grey}"><g text-anchor="end">{up.Ticks.Select(UpLabel)}</g>
            <g text-anchor="middle">{across.Ticks.Select(AcrossLabel)}</g>{figure.Markers.Select(Mark)}</g>{Names()}
            """
        );

    private Markup Stretched(IEnumerable<Markup> shapes) =>
        Markup.Of(
            $"""
            <svg viewBox="0 0 {Width} {Height(panel)}" width="100%" height="100%" preserveAspectRatio="none"
             fill="none" stroke-linejoin="round">{shapes}</svg>
            """
        );

    private double Left(double x) => 100 * across.Place(x);

    private double Top(double y) => 100 * (1 - up.Place(y));

    private Markup Level(double y) => Markup.Of($"""<line x2="100%" y1="{Top(y)}%" y2="{Top(y)}%"/>""");

    private Markup Notch(Tick tick) =>
        Markup.Of(
            $"""
            <line x1="{Left(tick.Value)}%" x2="{Left(tick.Value)}%" y1="100%" y2="{100 + 500 / Height(panel)}%"/>
            """
        );

    private Markup UpLabel(Tick tick) =>
        Markup.Of($"""<text x="-7" y="{Top(tick.Value)}%" dy="4">{tick.Label}</text>""");

    private Markup AcrossLabel(Tick tick, int place)
    {
        // A narrow screen shows every second label.
        string rank = place % 2 == 1 && across.Ticks.Count > 3 ? "minor" : "major";
        return Markup.Of($"""<text class="{rank}" x="{Left(tick.Value)}%" y="100%" dy="20">{tick.Label}</text>""");
    }

    private Markup Shade(TimeMarker marker)
    {
        double left = Math.Clamp(Left(marker.Day), 0, 100);
        return Markup.Of($"""<rect x="{left}%" width="{100 - left}%" height="100%" fill="#f3f5f7"/>""");
    }

    private Markup Shade(ShadedDays days)
    {
        (double left, double right) = (Math.Clamp(Left(days.From), 0, 100), Math.Clamp(Left(days.To), 0, 100));
        return right <= left
            ? Markup.Empty
            : Markup.Of(
                $"""
                <rect x="{left}%" width="{right - left}%" height="100%" fill="{Palette.Sky}" fill-opacity="0.16"/>
                <text x="{(left + right)
                    / 2}%" y="12" text-anchor="middle" font-size="12" fill="{Palette.Grey}">{days.Label}</text>
                """
            );
    }

    // Where two names would overlap, the later line's is left to the legend.
    private IEnumerable<Markup> Names()
    {
        const double nearAcross = 3,
            nearUp = 6;
        List<(double Left, double Top)> taken = [];
        foreach (Trace trace in panel.Traces.Where(trace => trace.IsLabelled))
        {
            if (trace.Data.Where(point => double.IsFinite(point.Y)).MaxBy(point => point.Y) is not { Y: > 0 } highest)
                continue;
            // A line that levels off is named at its end.
            highest = trace.Data[^1].Y > 0.99 * highest.Y ? trace.Data[^1] : highest;
            (double left, double top) = (Math.Clamp(Left(highest.X), 2, 98), Top(highest.Y));
            if (
                top is < 0 or > 100
                || taken.Exists(other => Math.Abs(other.Left - left) < nearAcross && Math.Abs(other.Top - top) < nearUp)
            )
                continue;
            taken.Add((left, top));
            yield return Markup.Of(
                $"""<text class="name" x="{left}%" y="{top}%" dy="-7" text-anchor="middle" font-size="15" font-weight="bold" fill="{trace.Colour}">{trace.Name}</text>"""
            );
        }
    }

    private Markup Mark(TimeMarker marker, int place)
    {
        double left = Left(marker.Day);
        bool turned = left > 70;
        string label = panel != figure.Panels[0] ? "" : marker.Label + (marker.ShadesAfter ? " →" : "");
        return left is < 0 or > 100
            ? Markup.Empty
            : Markup.Of(
                $"""
                <line x1="{left}%" x2="{left}%" y2="100%" stroke="{Palette.Grey}" stroke-dasharray="3 3"/>
                <text x="{left}%" dx="{(turned ? -6 : 6)}" y="{13 + 16 * (place % 5)}"
                 text-anchor="{(turned ? "end" : "start")}">{label}</text>
                """
            );
    }

    private Markup Dots(Trace trace)
    {
        if (trace.Shape is not (TraceShape.Dots or TraceShape.Rings))
            return Markup.Empty;
        double radius = panel.Traces.Max(one => one.Data.Count) switch
        {
            > 400 => 1.4,
            > 100 => 2,
            > 30 => 2.8,
            _ => 3.5,
        };
        var dots = trace
            .Data.Where(point => up.Place(point.Y) is >= 0 and <= 1)
            .Select(point => Markup.Of($"""<circle cx="{Left(point.X)}%" cy="{Top(point.Y)}%" r="{radius}"/>"""));
        return Markup.Of($"<g {Legend.DotPaint(trace)}>{dots}</g>{(up.IsLog ? null : Markup.Join(Beyond(trace)))}");
    }

    // A doubted value that the axis does not reach gets an arrow at the edge, and its number where there is room.
    private IEnumerable<Markup> Beyond(Trace trace)
    {
        const double nearAcross = 9;
        double named = double.MinValue;
        foreach (DataPoint point in trace.Data.Where(point => point.IsDoubted && up.Place(point.Y) is < 0 or > 1))
        {
            (double left, bool isAbove) = (Left(point.X), up.Place(point.Y) > 1);
            (string arrow, int top, int shift) = isAbove ? ("▲", 0, 9) : ("▼", 100, -1);
            string number = left - named > nearAcross ? Numbers.Show(point.Y) : "";
            named = number == "" ? named : left;
            yield return Markup.Of(
                $"""
                <g font-size="12" fill="{trace.Colour}" stroke="#fff" stroke-width="3" paint-order="stroke">
                <text x="{left}%" y="{top}%" dy="{shift}" text-anchor="middle">{arrow}</text>
                <text x="{left}%" y="{top}%" dy="{shift}" dx="-9" text-anchor="end">{number}</text></g>
                """
            );
        }
    }

    private Markup Line(Trace trace)
    {
        if (trace.Shape != TraceShape.Line)
            return Markup.Empty;
        var path = new StringBuilder();
        foreach (List<DataPoint> run in Runs(trace, point => double.IsFinite(point.Y)))
            Append(path, run.Select(point => Coordinates(point.X, point.Y)));
        return Markup.Of(
            $"""
            <path d="{path.ToString()}" {Legend.LinePaint(trace)} vector-effect="non-scaling-stroke"/>
            """
        );
    }

    private Markup Areas(Trace trace)
    {
        var path = new StringBuilder();
        if (trace.Shape == TraceShape.Bars)
        {
            foreach (DataPoint bar in trace.Data.Where(point => double.IsFinite(point.Y)))
            {
                double gap = trace.Data.Count > 200 ? 0 : 0.6 / Width * (across.High - across.Low);
                Box(path, bar.Span.From + gap, bar.Span.To - gap, 0, bar.Y);
            }
        }
        foreach (List<DataPoint> run in Runs(trace, point => point.HasInterval))
        {
            var back = run.Select(point => Coordinates(point.X, point.Lower)).Reverse();
            Append(path, run.Select(point => Coordinates(point.X, point.Upper)).Concat(back));
        }
        return path.Length == 0
            ? Markup.Empty
            : Markup.Of($"""<path d="{path.ToString()}" {Legend.AreaPaint(trace)}/>""");
    }

    // Each colour is one path, with neighbours in a row merged, which keeps a map of ten thousand cells small.
    private IEnumerable<Markup> Cells()
    {
        if (panel.Cells is not { } map)
            return [];
        StringBuilder[] paths = [.. map.Limits.Select(_ => new StringBuilder())];
        for (int row = 0; row < map.Up.Count; row++)
        {
            for (int start = 0, end = 1; start < map.Across.Count; start = end++)
            {
                int colour = map.ClassOf(start, row);
                while (end < map.Across.Count && map.ClassOf(end, row) == colour)
                    end++;
                (double left, double right) = (HeatMap.Edge(map.Across, start), HeatMap.Edge(map.Across, end));
                if (colour >= 0)
                    Box(paths[colour], left, right, HeatMap.Edge(map.Up, row), HeatMap.Edge(map.Up, row + 1));
            }
        }
        return paths.Select(
            (path, colour) =>
                Markup.Of(
                    $"""<path d="{path.ToString()}" fill="{HeatMap.Colour(colour)}" shape-rendering="crispEdges"/>"""
                )
        );
    }

    private void Box(StringBuilder path, double left, double right, double bottom, double top) =>
        Append(
            path,
            [Coordinates(left, bottom), Coordinates(left, top), Coordinates(right, top), Coordinates(right, bottom)]
        );

    private Place Coordinates(double x, double y) => new(Width * across.Place(x), Height(panel) * (1 - up.Place(y)));

    private static void Append(StringBuilder path, IEnumerable<Place> points)
    {
        char lead = 'M';
        foreach (Place point in points)
        {
            path.Append(lead).AppendRounded(point.X, decimals: 1).Append(',').AppendRounded(point.Y, decimals: 1);
            lead = ' ';
        }
    }

    private List<List<DataPoint>> Runs(Trace trace, Func<DataPoint, bool> isKnown)
    {
        List<List<DataPoint>> runs =
        [
            [],
        ];
        foreach (DataPoint point in trace.Data)
        {
            if (isKnown(point))
                runs[^1].Add(point);
            else
                runs.Add([]);
        }

        // A value with no neighbour would be invisible, so it gets a little width.
        double half = 3 / Width * (across.High - across.Low);
        return runs.FindAll(run => run.Count > 0)
            .ConvertAll(run =>
                run is [var only] ? [only with { X = only.X - half }, only with { X = only.X + half }] : run
            );
    }

    private sealed record Place(double X, double Y);
}
