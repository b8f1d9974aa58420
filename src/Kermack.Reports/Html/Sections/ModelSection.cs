using Kermack.Models;

namespace Kermack.Reports;

/// <summary>A model as a textbook gives it: its flow diagram, its equations and its R0.</summary>
internal static class ModelSection
{
    // Longer lists, as of many groups, stay folded.
    private const int MostOpenLines = 16;

    public static Markup Render(Model model)
    {
        string[] lines =
        [
            .. Equations.Lines(model, Style.Textbook),
            .. Equations.R0(model, Style.Textbook) is { } r0 ? ["", $"R0 = {r0}"] : Array.Empty<string>(),
        ];
        Markup equations = Blocks.Code(string.Join('\n', lines));
        return Markup.Join(
            FlowDiagram.Draw(model) ?? Markup.Empty,
            lines.Length <= MostOpenLines ? equations : Blocks.Folded("The equations", equations),
            Blocks.Folded("The equations in LaTeX", Blocks.Code(Equations.Latex(model)))
        );
    }
}
