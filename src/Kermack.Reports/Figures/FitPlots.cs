using Kermack.Data;
using Kermack.Fitting;
using Kermack.Models;

namespace Kermack.Reports;

/// <summary>The traces and panels that figures of fitted and simulated models share.</summary>
internal static class FitPlots
{
    /// <summary>The observations, with curves over them.</summary>
    /// <param name="headroom">The axis ends by this many times the highest observation, whatever the curves do.</param>
    public static Panel OverData(FittedSeries series, IEnumerable<Trace> curves, double headroom = 1.6)
    {
        bool isRepaired = series.Series.NewCounts.Any(count =>
            count.Adjustment is not (Adjustment.None or Adjustment.Merged)
        );
        string name =
            !series.IsFlow ? "Observed"
            : isRepaired ? "Reported, after repairs"
            : "Reported";
        Trace[] dots = Dots(series, name, point => Factor(series, point) * point.Observed);
        double highest = dots.SelectMany(trace => trace.Data).Max(datum => datum.Y);
        return new(Unit(series), [.. dots, .. curves])
        {
            Ceiling = headroom * (highest > 0 && !series.Series.IsWhole ? highest : Math.Max(1, highest)),
        };
    }

    public static string Unit(FittedSeries series) =>
        series.IsFlow ? new CountUnit(series.Series).New : new CountUnit(series.Series).Level;

    /// <summary>The fitted curve, with the band in which observations should fall.</summary>
    public static DataPoint[] Predicted(FittedSeries series) =>
        [.. series.Points.Select(point => DataPoint.Of(point.Day, point.Predicted, Factor(series, point)))];

    /// <summary>The fitted curve alone.</summary>
    public static DataPoint[] Expected(FittedSeries series) =>
        [.. series.Points.Select(point => new DataPoint(point.Day, Factor(series, point) * point.Expected.Value))];

    public static DataPoint[] Along(IEnumerable<CurvePoint> points) =>
        [.. points.Select(point => DataPoint.Of(point.Day, point.Estimate))];

    /// <summary>Dots for the fitted observations, and rings for those held out.</summary>
    public static Trace[] Dots(FittedSeries series, string name, Func<FittedPoint, double> value)
    {
        DataPoint[] Part(bool heldOut) =>
            [.. series.Points.Where(p => p.IsHeldOut == heldOut).Select(p => new DataPoint(p.Day, value(p)))];
        return
        [
            new(name, TraceShape.Dots, Palette.Ink, Part(heldOut: false)),
            new("Held out", TraceShape.Rings, Palette.Ink, Part(heldOut: true)),
        ];
    }

    /// <summary>The line between the fitted and the held-out observations, if there are any.</summary>
    public static TimeMarker[] Split(FitResult fit)
    {
        IReadOnlyList<FittedPoint> points = fit.Observations[0].Points;
        return points.FirstOrDefault(point => point.IsHeldOut) is { } first
            ? [new((first.Day + points.Last(point => !point.IsHeldOut).Day) / 2, "held out", ShadesAfter: true)]
            : [];
    }

    public static IEnumerable<Panel> Compartments(Model model, IEnumerable<(string Name, DataPoint[] Data)> curves)
    {
        string[] first = [.. model.Compartments.Where(part => part.IsRemainder).Select(part => part.Name)];
        return Compartments(curves, first, model.InfectedNames);
    }

    /// <summary>S dwarfs the rest and R soon dwarfs I, so each kind has a scale of its own.</summary>
    public static IEnumerable<Panel> Compartments(
        IEnumerable<(string Name, DataPoint[] Data)> curves,
        IEnumerable<string> susceptible,
        IEnumerable<string> infected
    )
    {
        Trace[] Lines(Func<string, bool> belongs, int firstColour) =>
            [
                .. curves
                    .Where(curve => belongs(curve.Name))
                    .Select(
                        (curve, place) =>
                            Trace.Line(curve.Name, place, curve.Data) with
                            {
                                Colour = Palette.Colour(firstColour + place),
                            }
                    ),
            ];
        bool IsOther(string name) => !susceptible.Contains(name) && !infected.Contains(name);
        Panel[] panels =
        [
            new("People infected", Lines(infected.Contains, 0)),
            new("People susceptible", Lines(susceptible.Contains, 2)) { IsShort = true, Scale = PanelScale.Tight },
            new("People in other compartments", Lines(IsOther, 3)) { IsShort = true },
        ];
        return panels.Where(panel => panel.Traces.Count > 0);
    }

    private static double Factor(FittedSeries series, FittedPoint point) =>
        point.Days > 0 ? new CountUnit(series.Series).Factor(point.Days) : 1;
}
