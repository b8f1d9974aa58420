using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>
/// A region's recent counts and its forecast, at the size of a word and on a scale of its own from zero.
/// </summary>
internal static class Sparkline
{
    private const double Width = 120,
        Height = 34,
        Margin = 3;

    // A wide interval is cut off at this many times the highest count, or it would flatten the counts.
    private const double BandReach = 1.5;

    public static Markup Of(RegionSummary region)
    {
        if (region.Recent is not [var first, .., var now])
            return Markup.Empty;
        PeriodCount[] all = [.. region.Recent, .. region.Ahead];
        // A backlog is cut off likewise.
        double top = Math.Min(
            all.Max(one => one.Count.Upper ?? one.Count.Value),
            BandReach * all.Where(one => one.Fault is null).DefaultIfEmpty(now).Max(one => one.Count.Value)
        );
        double X(PeriodCount one) => Margin + (Width - 2 * Margin) * (one.Day - first.Day) / (all[^1].Day - first.Day);
        double Y(double? value) =>
            Height - Margin - (top > 0 ? (Height - 2 * Margin) * Math.Min(1, value!.Value / top) : 0);
        Markup Points(IEnumerable<PeriodCount> counts, Func<Estimate, double?> part) =>
            Markup.Join(counts.Select(one => Markup.Of($"{X(one)},{Y(part(one.Count) ?? one.Count.Value)} ")));

        var rings = region
            .Recent.Where(one => one.Fault is not null)
            .Select(one =>
                Markup.Of(
                    $"""<circle cx="{X(one)}" cy="{Y(one.Count.Value)}" r="2.4" style="fill:#fff;stroke:{Palette.Vermilion}"/>"""
                )
            );
        PeriodCount[] ahead = [now, .. region.Ahead];
        string words =
            $"From {Numbers.Show(first.Count.Value)} to {Numbers.Show(now.Count.Value)} since {region.Axis.Name(first.Day)}";
        return Markup.Of(
            $"""
            <svg class="spark" viewBox="0 0 {Width} {Height}" role="img" aria-label="{words}">
            <polygon points="{Points(ahead, count => count.Upper)}{Points(Enumerable.Reverse(ahead), count =>
                count.Lower
            )}"/>
            <polyline class="ahead" points="{Points(ahead, count => count.Value)}"/>
            <polyline points="{Points(region.Recent, count => count.Value)}"/>
            <circle cx="{X(now)}" cy="{Y(now.Count.Value)}" r="2"/>{rings}</svg>
            """
        );
    }
}
