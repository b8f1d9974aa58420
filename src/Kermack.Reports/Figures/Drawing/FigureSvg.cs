namespace Kermack.Reports;

/// <summary>
/// Lays a figure out as an image of its own: title, then each panel's unit, legend and plot, then caption.
/// </summary>
internal static class FigureSvg
{
    // Fonts differ between viewers, so text is given the room of a wide one.
    private const double Inset = 16,
        LetterWidth = 7.2,
        LineHeight = 18;

    public static Markup Whole(Figure figure)
    {
        AxisScale across = AxisScale.Across(figure);
        return Frame(figure, across, panel => new Plot(figure, panel, across, AxisScale.Linear(panel)).Draw());
    }

    /// <param name="draw">
    /// Fills a panel's slot. A page leaves the slots empty, and on export puts in what it shows.
    /// </param>
    public static Markup Frame(Figure figure, AxisScale across, Func<Panel, Markup> draw)
    {
        double left = Inset + Plot.Margin(figure),
            width = left + Plot.Width + 2 * Inset,
            y = 12;
        var parts = new List<Markup>();
        AddLines(figure.Title, 1.5, Markup.Of($"font-size=\"17\" font-weight=\"bold\""));
        foreach (Panel panel in figure.Panels)
        {
            y += 26;
            parts.Add(Markup.Of($"""<text x="{Inset}" y="{y}" font-weight="bold">{panel.Unit}</text>"""));
            AddLegend(panel, Inset + 1.15 * LetterWidth * panel.Unit.Length + 24);
            parts.Add(
                Markup.Of(
                    $"""
                    <svg class="slot" x="{left}" y="{y + 14}" width="{Plot.Width}" height="{Plot.Height(panel)}"
                     overflow="visible">{draw(panel)}</svg>
                    """
                )
            );
            y += Plot.Height(panel) + 38;
        }
        y += LineHeight;
        parts.Add(
            Markup.Of(
                $"""
                <text x="{left + Plot.Width / 2}" y="{y}" text-anchor="middle">{Plot.AcrossLabel(figure, across)}</text>
                """
            )
        );
        y += 6;
        AddLines(figure.Caption, 1, Markup.Of($"font-size=\"12\" fill=\"{Palette.Grey}\""));
        y += Inset;
        return Markup.Of(
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{y}" viewBox="0 0 {width} {y}" role="img"
             font-family="Helvetica, Arial, sans-serif" font-size="13" fill="{Palette.Ink}">
            <title>{figure.Title}</title>
            <rect width="100%" height="100%" fill="#fff"/>{parts}</svg>

            """
        );

        void AddLines(string text, double size, Markup style)
        {
            foreach (string line in Wrap(text, (int)((width - 2 * Inset) / (size * 0.9 * LetterWidth))))
            {
                y += Math.Sqrt(size) * LineHeight;
                parts.Add(Markup.Of($"""<text x="{Inset}" y="{y}" {style}>{line}</text>"""));
            }
        }

        void AddLegend(Panel panel, double x)
        {
            foreach (Legend entry in Legend.Of(panel))
            {
                double length = Legend.SwatchWidth + 6 + LetterWidth * entry.Name.Length;
                if (x + length > width - Inset)
                    (x, y) = (Inset, y + LineHeight);
                parts.Add(
                    Markup.Of(
                        $"""
                        <g transform="translate({x},{y - 10})">{entry.Swatch}
                        <text x="{Legend.SwatchWidth + 6}" y="10">{entry.Name}</text></g>
                        """
                    )
                );
                x += length + 14;
            }
        }
    }

    private static List<string> Wrap(string text, int letters)
    {
        var lines = new List<string>();
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && lines[^1].Length + word.Length < letters)
                lines[^1] += " " + word;
            else
                lines.Add(word);
        }
        return lines;
    }
}
