using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>Models by solvers, with what the comparison shows.</summary>
internal static class ComparisonSection
{
    public static Markup Render(ComparisonResult comparison) =>
        Markup.Join(
            FigureHtml.Render(ResultFigure.Of(comparison)),
            Blocks.Bullets(comparison.Findings),
            Tables(comparison)
        );

    public static Markup Tables(ComparisonResult comparison) =>
        Markup.Join(
            TableHtml.Render("The fits", ComparisonTables.Of(comparison.Fits).Transposed()),
            Blocks.Aside(ComparisonTables.Method(comparison), ComparisonTables.Key)
        );
}
