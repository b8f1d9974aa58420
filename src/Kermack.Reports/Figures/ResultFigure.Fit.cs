using Kermack.Fitting;
using Kermack.Forecasting;

namespace Kermack.Reports;

public static partial class ResultFigure
{
    /// <summary>The data and the fitted curve, with the split if rows were held out.</summary>
    public static Figure Of(FitResult fit) => Beside(fit, null);

    /// <summary>The fits of the first 60 places.</summary>
    public static Figure Of(IReadOnlyList<FitResult> places)
    {
        if (places is [var only])
            return Of(only);
        var panels =
            from series in places.Take(MostPanels).Select(fit => fit.Observations[0])
            let panel = FitPlots.OverData(series, [Trace.Line("Fitted", 0, FitPlots.Predicted(series))])
            select panel with
            {
                Unit = series.Series.Name,
                IsShort = true,
            };
        return new($"The fits: {FitPlots.Unit(places[0].Observations[0])}", places[0].Axis, panels)
        {
            Caption = BandNote(places[0]) + LeftOutNote(places.Count),
        };
    }

    /// <summary>The people in each compartment, with the susceptible on a scale of their own.</summary>
    public static Figure Compartments(FitResult fit)
    {
        var curves = fit.Compartments.Select(curve => (curve.Name, FitPlots.Along(curve.Points))).ToList();
        string caption =
            "These are the model's numbers, not observations. Each plot has its own scale."
            + (
                fit.Filter is null || fit.Options.Intervals == IntervalMethod.None
                    ? ""
                    : $" The bands hold {Words.Percent(fit.Options.Level)} of the chance outbreaks that could have "
                        + "given the data."
            );
        return About(
            fit,
            fit.Filter is null ? "Compartments" : "Filtered compartments",
            FitPlots.Compartments(fit.Model, curves),
            caption
        );
    }

    /// <summary>How far each observation lies from the fit, in standard deviations.</summary>
    public static Figure Residuals(FitResult fit)
    {
        Panel Panel(FittedSeries series)
        {
            DataPoint[] usual = [.. series.Points.Select(point => new DataPoint(point.Day, double.NaN, -2, 2))];
            Trace[] dots = FitPlots.Dots(series, "Residual", point => point.Residual);
            Trace band = new("Usual range", TraceShape.Band, Palette.Sky, usual);
            return new(
                $"Standard deviations from {(fit.Filter is null ? "the curve" : "what the earlier data predicted")}",
                [band, .. dots]
            )
            {
                Scale = PanelScale.Tight,
                Reference = 0,
                IsShort = true,
            };
        }

        const string caption =
            "If the model is right, about 19 in 20 lie within the band, with no pattern. "
            + "A long run on one side is something that the model misses.";
        return About(fit, "Residuals", Named(fit, fit.Observations.Select(Panel)), caption);
    }

    /// <summary>The fitted model's reproduction number over time.</summary>
    /// <param name="fromCounts">An estimate that needs no model, to draw beside it.</param>
    public static Figure Rt(FitResult fit, RtResult? fromCounts = null)
    {
        Trace[] counted = fromCounts is null ? [] : WindowTraces(fromCounts, 1);
        Panel panel = RtPanel([.. counted, Trace.Line("From the model", 0, FitPlots.Along(fit.Rt))]);
        return About(fit, RtTitle, [panel], RtNote(fit.Options.Level) + DoubtNote(fromCounts));
    }

    /// <summary>Each parameter that changes over time; null if none does.</summary>
    public static Figure? Varying(FitResult fit)
    {
        var panels = fit.Varying.Select(curve => new Panel(
            curve.Name,
            [Trace.Line("Value", 0, FitPlots.Along(curve.Points))]
        )
        {
            IsShort = true,
        });
        return fit.Varying.Count == 0 ? null : About(fit, "Parameters that change", panels, "");
    }

    /// <summary>A fit, with the curve of the one that it was weighed against.</summary>
    internal static Figure Beside(FitResult fit, FitResult? other)
    {
        string name = other is null ? "Fitted" : Wording.Transmission(fit) + " (chosen)";
        Trace[] Rival(int i) =>
            other is null ? [] : [Trace.Line(Wording.Transmission(other), 1, FitPlots.Expected(other.Observations[i]))];
        var panels = fit.Observations.Select(
            (series, i) => FitPlots.OverData(series, [.. Rival(i), Trace.Line(name, 0, FitPlots.Predicted(series))])
        );
        string scaling = fit.Observations[0].IsFlow
            ? new CountUnit(fit.Series).ScalingNoteOf(fit.Series.NewCounts)
            : "";
        return About(fit, "The data and the fitted curve", Named(fit, panels), BandNote(fit) + scaling);
    }

    /// <summary>The curve of values that were set by hand, on an axis that stays still while they change.</summary>
    internal static Figure Guess(FitResult guess)
    {
        FittedSeries series = guess.Observations[0];
        Trace curve = new("Your guess", TraceShape.Line, Palette.Vermilion, FitPlots.Expected(series));
        return About(guess, "Your guess", [FitPlots.OverData(series, [curve], headroom: 1.15)], "");
    }

    private static Figure About(FitResult fit, string subject, IEnumerable<Panel> panels, string caption)
    {
        bool isOnePlace = fit.Observations.All(series => series.Series.Name == fit.Series.Name);
        return new(isOnePlace ? new CountUnit(fit.Series).Title(subject) : subject, fit.Axis, panels)
        {
            Markers = FitPlots.Split(fit),
            Caption = caption,
        };
    }

    private static IEnumerable<Panel> Named(FitResult fit, IEnumerable<Panel> panels) =>
        fit.Observations.Count == 1
            ? panels
            : panels.Zip(fit.Observations, (panel, series) =>
                panel with
                {
                    Unit = $"{series.Observation}: {panel.Unit}",
                }
            );

    private static string BandNote(FitResult fit) =>
        fit.Observations[0].Points[0].Predicted.Lower is null
            ? ""
            : $"If the model is right, {Words.Percent(fit.Options.Level)} of the values fall in the band. ";
}
