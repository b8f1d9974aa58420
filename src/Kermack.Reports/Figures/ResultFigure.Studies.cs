using Kermack.Fitting;
using Kermack.Studies;

namespace Kermack.Reports;

public static partial class ResultFigure
{
    /// <summary>Each model's curve over the fitted and the held-out values.</summary>
    public static Figure Of(ComparisonResult comparison) => Compared(comparison, "The models compared");

    internal static Figure Compared(ComparisonResult comparison, string title)
    {
        FitResult first = comparison.Fits[0].Fit;
        Trace[] curves =
        [
            .. comparison.Fits.Select(
                (one, place) =>
                    Trace.Line(
                        one.Name,
                        place,
                        [.. FitPlots.Expected(one.Fit.Observations[0]).TakeWhile(point => point.Y > -1)]
                    )
            ),
        ];
        string caption = first.Test is null ? "" : "The models saw only the values to the left of the dashed line. ";
        if (Array.Exists(curves, curve => curve.Data.Count < first.Observations[0].Points.Count))
            caption += "A curve ends where its solver failed or went below zero.";
        return About(first, title, [FitPlots.OverData(first.Observations[0], curves, 2.5)], caption);
    }

    /// <summary>Each scenario's curve beside the unchanged one.</summary>
    public static Figure Of(ScenarioResult scenarios)
    {
        (FitResult fit, string drawn) = (scenarios.Fit, scenarios.PeakOf);
        var arms = scenarios
            .Outcomes.Prepend(scenarios.Unchanged)
            .Select(
                (arm, place) =>
                    Trace.Line(arm.Name, place, FitPlots.Along(arm.Curves.First(curve => curve.Name == drawn).Points))
            );

        // The curves are per unit of the model's time, which need not be the data's step.
        double PerUnit(FittedPoint point) =>
            point.Observed / (point.Days > 0 && fit.TimeUnit == "day" ? point.Days : 1);
        var dots = fit
            .Observations.Where(series => series.Observation == drawn)
            .SelectMany(series => FitPlots.Dots(series, "Reported", PerUnit));
        var panel = new Panel(
            drawn == "cases" ? $"New cases a {fit.TimeUnit}" : $"People ({drawn})",
            [.. dots, .. arms]
        );
        string bands = scenarios.Draws > 0 ? $" Bands are {Words.Percent(fit.Options.Level)} intervals." : "";
        return new(new CountUnit(fit.Series).Title("Scenarios"), scenarios.Axis, panel)
        {
            Markers = scenarios.Until > scenarios.Now ? [new(scenarios.Now, "after the data", ShadesAfter: true)] : [],
            Caption = ScenarioResult.Caveat + bands,
        };
    }
}
