using Kermack.Forecasting;

namespace Kermack.Reports;

/// <summary>What the recent counts will come to, and how late reports come.</summary>
internal static class NowcastSection
{
    private const int LatestRows = 7;

    public static Markup Render(Nowcast nowcast)
    {
        var set = new NowcastSet([nowcast], []);
        return Markup.Join(
            FigureHtml.Render(ResultFigure.Of(set)),
            TableHtml.Render("Nowcast", ForecastTables.Steps([nowcast], LatestRows)),
            Blocks.Folded("How late the reports come", FigureHtml.Render(ResultFigure.OfDelays(set))),
            Blocks.Aside(nowcast.Notes)
        );
    }
}
