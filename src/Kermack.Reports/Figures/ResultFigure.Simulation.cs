using Kermack.Solvers;
using Kermack.Studies;

namespace Kermack.Reports;

public static partial class ResultFigure
{
    /// <summary>The compartments and the daily flows, with bands if there were many chance outbreaks.</summary>
    public static Figure Of(SimulationResult simulation)
    {
        DataPoint[] PointsOf(SimulatedCurve curve) =>
            (curve.TakenOff ?? curve.Band) is { } band
                ? [.. simulation.Days.Zip(band, (day, estimate) => DataPoint.Of(day, estimate))]
                : [.. simulation.Days.Zip(curve.Values, (day, value) => new DataPoint(day, value))];

        // With no population, S is infinite. A flow has no value at the origin.
        var compartments = simulation
            .Compartments.Where(curve => double.IsFinite(curve.Values[0]))
            .Select(curve => (curve.Name, PointsOf(curve)))
            .ToList();
        Trace[] flows =
        [
            .. simulation
                .Observations.Where(curve => curve.IsFlow)
                .Select((curve, place) => Trace.Line(curve.Name, place, PointsOf(curve)[1..])),
        ];
        List<Panel> panels = [.. FitPlots.Compartments(simulation.Model, compartments)];
        if (flows.Length > 0)
            panels.Add(new("New each day", flows) { IsShort = true });
        panels = panels.ConvertAll(panel => panel with { ShowsWholeBands = true });
        return new($"Simulation of {simulation.Model.Name}", simulation.Axis, panels)
        {
            Markers = [.. Switches(simulation.Options.Changes, new Clock(simulation.Axis, simulation.Days[0]))],
            Caption = "Each plot has its own scale. " + RunsDrawn(simulation),
        };
    }

    private static string RunsDrawn(SimulationResult simulation)
    {
        if (simulation is not { Stochastic: { } runs, Compartments: [{ Band: not null } first, ..] })
            return "";
        string bands = $"and bands hold {Words.Percent(simulation.Options.Level)} of them.";
        return first.TakenOff is null
            ? $"Lines are the median of the runs, {bands}"
            : $"{Words.Percent(runs.DiedOut.Value)} of the runs died out and are not drawn. Lines are the median "
                + $"of the others, {bands}";
    }

    private static IEnumerable<TimeMarker> Switches(IEnumerable<Change> changes, Clock clock)
    {
        foreach (Change change in changes)
        {
            string label = $"{change.Parameter} {(change.Replaces ? '=' : '×')} {Numbers.Show(change.Amount)}";
            yield return new(clock.Day(clock.Parse(change.From, atStart: true, Option.Change)), label);
            if (change.To is { } end)
                yield return new(clock.Day(clock.Parse(end, atStart: false, Option.Change)), "ends");
        }
    }
}
