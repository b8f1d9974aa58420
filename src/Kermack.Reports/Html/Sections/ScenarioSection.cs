using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>What each scenario averts, and what that rests on.</summary>
internal static class ScenarioSection
{
    public static Markup Render(ScenarioResult result) =>
        Markup.Join(
            FigureHtml.Render(ResultFigure.Of(result)),
            TableHtml.Render("Scenarios", ScenarioTables.Outcomes(result).Transposed()),
            Blocks.Aside(ScenarioTables.Key(result)),
            Blocks.Bullets(FitSection.Method(result.Fit), result.Assumptions)
        );
}
