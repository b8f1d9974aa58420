namespace Kermack.Reports;

/// <summary>
/// A figure inside a page. It shows without scripts; figure.js works the buttons and the hover values.
/// </summary>
internal static class FigureHtml
{
    public static Markup Render(Figure figure)
    {
        AxisScale across = AxisScale.Across(figure);
        Markup? logSwitch = figure.Panels.Any(panel => AxisScale.Log(panel) is not null)
            ? Markup.Of($"""<button type="button" data-figure="log" aria-pressed="false">Log scale</button>""")
            : null;
        return Markup.Of(
            $"""
            <figure class="figure" style="--margin:{Plot.Margin(figure)}px">
            <div class="figure-head"><h3>{figure.Title}</h3><div class="figure-tools">{logSwitch}
            <button type="button" data-figure="svg" aria-label="Save as SVG: {figure.Title}">SVG</button>
            <button type="button" data-figure="png" aria-label="Save as PNG: {figure.Title}">PNG</button></div></div>
            {figure.Panels.Select(panel => Render(figure, panel, across))}
            <p class="across">{Plot.AcrossLabel(figure, across)}</p>
            <template>{FigureSvg.Frame(figure, across, _ => Markup.Empty)}</template>
            <figcaption>{figure.Caption}</figcaption></figure>

            """
        );
    }

    private static Markup Render(Figure figure, Panel panel, AxisScale across)
    {
        AxisScale? log = AxisScale.Log(panel);
        Markup Drawn(string kind, AxisScale up) =>
            Markup.Of($"""<svg class="{kind}" aria-hidden="true">{new Plot(figure, panel, across, up).Draw()}</svg>""");
        return Markup.Of(
            $"""
            <div class="legend"><b>{panel.Unit}</b>{Legend.Of(panel).Select(Entry)}</div>
            <div class="plot" style="--height:{Plot.Height(panel)}px" tabindex="0" role="application"
             aria-roledescription="chart" aria-label="{figure.Title}: {panel.Unit}. Arrow keys read the values.">
            {Drawn(log is null ? "only" : "linear", AxisScale.Linear(panel))}{(log is null ? null : Drawn("log", log))}
            {HoverValues.Script(figure, panel, across)}</div>
            """
        );
    }

    private static Markup Entry(Legend entry) =>
        Markup.Of(
            $"""
            <span><svg width="{Legend.SwatchWidth}" height="{Legend.SwatchHeight}">{entry.Swatch}</svg>{entry.Name}</span>
            """
        );
}
