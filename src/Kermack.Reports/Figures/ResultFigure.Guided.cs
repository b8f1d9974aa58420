using Kermack.Fitting;

namespace Kermack.Reports;

public static partial class ResultFigure
{
    /// <summary>A fitted curve over its data, with no band.</summary>
    internal static Figure Plain(FitResult fit, string title)
    {
        FittedSeries series = fit.Observations[0];
        Trace curve = Trace.Line($"I in {fit.Model.Name}", 0, FitPlots.Expected(series));
        string caption = fit.Test is null ? "" : "The fit saw only the values to the left of the dashed line.";
        return About(fit, title, [FitPlots.OverData(series, [curve], headroom: 2.5)], caption);
    }

    /// <summary>One set of rates as each solver follows it.</summary>
    internal static Figure SameRates(IReadOnlyList<FitResult> solved)
    {
        var curves = solved.Select(
            (fit, place) => Trace.Line(Choices.Name(fit.Options.Solver), place, FitPlots.Expected(fit.Observations[0]))
        );
        string scores = string.Join(
            " and ",
            solved.Select(fit => $"{Numbers.Show(fit.Train.Sse)} with {Choices.Name(fit.Options.Solver)}")
        );
        return About(
            solved[0],
            "The same rates, solved in two ways",
            [FitPlots.OverData(solved[0].Observations[0], curves, headroom: 2.5)],
            $"Both have the rates that least squares found, so the gap is Euler's error. The SSE is {scores}."
        );
    }
}
