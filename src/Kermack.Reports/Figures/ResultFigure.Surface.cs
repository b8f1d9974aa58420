using Kermack.Data;
using Kermack.Fitting;

namespace Kermack.Reports;

public static partial class ResultFigure
{
    /// <summary>A heat map of the loss, with its lowest point marked.</summary>
    public static Figure Of(LossSurface surface)
    {
        (double[] across, double[] up) = (Values(surface.First), Values(surface.Second));
        double[] losses = [.. up.SelectMany((_, row) => across.Select((_, column) => surface[column, row]))];
        int best = Array.IndexOf(losses, losses.Where(double.IsFinite).DefaultIfEmpty().Min());
        DataPoint[] lowest = best < 0 ? [] : [new(across[best % across.Length], up[best / across.Length])];
        var panel = new Panel(surface.Second.Parameter, [new("Lowest", TraceShape.Dots, Palette.Vermilion, lowest)])
        {
            Cells = new HeatMap(surface.Loss == Loss.Sse ? "SSE" : "Negative log-likelihood", across, up, losses),
        };
        return new("Loss surface", TimeAxis.Numbered, panel)
        {
            Across = surface.First.Parameter,
            Caption =
                "Lighter is a better fit. A long valley means that the data fix a combination of the two, and "
                + "neither alone. Blank cells could not be solved.",
        };

        static double[] Values(GridAxis axis) => [.. Enumerable.Range(0, axis.Count).Select(i => axis[i])];
    }
}
