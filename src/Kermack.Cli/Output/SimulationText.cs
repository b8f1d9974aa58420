using Kermack.Reports;
using Kermack.Studies;
using static Kermack.Reports.Wording;

namespace Kermack.Cli.Output;

/// <summary>Writes a simulation to a terminal.</summary>
internal static class SimulationText
{
    private const int MostSensitivities = 30;

    public static void Write(Terminal terminal, SimulationResult result)
    {
        TextWriter text = terminal.Out;
        string people = result.Population is { } population
            ? $"{Numbers.Show(population)} people"
            : "an unlimited population";
        string method = result.Stochastic is { } runs
            ? $"chance ({runs.Method}; runs: {Numbers.Show(runs.Runs)})"
            : Choices.Name(result.Options.Solver);
        text.WriteLine(
            $"{result.Model.Name} in {people} for {Numbers.Show(result.Days[^1] - result.Days[0], 5)} "
                + $"days, by {method}"
        );
        text.WriteLine(string.Join(", ", Rates(result)));
        foreach (var change in result.Options.Changes)
            text.WriteLine($"Change: {change}");
        text.WriteLine();
        foreach ((string name, string value) in Facts(result))
            text.WriteLine($"{name, -25}{value}");
        text.WriteLine();
        terminal.Table(SimulationTables.Compartments(result));
        if (result.Sensitivities.Count > 0)
        {
            terminal.Say("What a small rise in each value does, with the others held:");
            terminal.Table(SimulationTables.Sensitivities(result.Sensitivities.Take(MostSensitivities)));
        }
        if (result.Sensitivities.Count > MostSensitivities)
            terminal.Say($"For {result.Sensitivities.Count - MostSensitivities} more, see {Option.Json}.");
        terminal.Say(result.Assumptions);
    }

    // A rate that is the same in every group is given once.
    private static IEnumerable<string> Rates(SimulationResult result) =>
        result
            .Parameters.Where(pair => !pair.Key.Contains("_init", StringComparison.Ordinal))
            .GroupBy(pair => pair.Key.Split('[')[0])
            .SelectMany(same =>
                same.All(pair => pair.Value == same.First().Value)
                    ? [KeyValuePair.Create(same.Key, same.First().Value)]
                    : same.ToArray()
            )
            .Select(pair => $"{pair.Key} = {Numbers.Show(pair.Value, 4)}");

    private static IEnumerable<(string Name, string Value)> Facts(SimulationResult result)
    {
        if (result.R0 is { } r0)
            yield return ("R0", Numbers.Show(r0));
        if (result.GrowthRate is { } growth)
        {
            string pace =
                Math.Abs(growth) < 1e-9
                    ? ""
                    : $", {(growth > 0 ? "doubling" : "halving")} in "
                        + $"{Numbers.Show(Math.Log(2) / Math.Abs(growth))} days";
            yield return ("Growth at the start", $"{Numbers.Show(Math.Round(growth, 9))} a day{pace}");
        }
        if (result.HerdImmunityThreshold is { } threshold)
            yield return ("Herd-immunity threshold", Share(threshold));
        if (result.Stochastic is { DiedOut: var died } chance && result.FinalSize is not null)
        {
            string size = double.IsFinite(chance.MinorSize)
                ? $", before {Numbers.Show(chance.MinorSize)} infections"
                : "";
            yield return ("Chance of dying out", Words.WithInterval(died, Share) + size);
            yield return (
                died.Value < 1 ? "Of the other runs" : "Of all runs",
                $"median ({Share(result.Options.Level)} range):"
            );
        }
        if (result is { PeakSize: { } peak, PeakDay: { } day, FinalSize: { } final })
        {
            bool hasSettled = result.HasSettled,
                isRising = day.Value >= result.Days[^1];
            yield return (
                hasSettled ? "Endemic prevalence"
                : isRising ? "Prevalence, still rising"
                : "Peak prevalence",
                Words.WithInterval(peak, People)
            );
            if (!hasSettled)
            {
                yield return (
                    isRising ? "Last day" : "Peak day",
                    Words.WithInterval(day, at =>
                        result.Axis.IsDated ? result.Axis.Label(at) : Numbers.Show(Math.Round(at, 1), 7)
                    )
                );
            }
            string share = final.Value / result.Population is { } part
                ? $", {Share(part)} of the population{(part > 1 ? " (counting reinfections)" : "")}"
                : "";
            yield return (
                isRising || hasSettled ? "Size so far" : "Final size",
                $"{Words.WithInterval(final, People)} infections{share}"
            );
        }
        foreach (
            SimulatedCurve flow in result.Observations.Where(curve =>
                curve.IsFlow && curve.Name != "cases" && !curve.Name.Contains('[')
            )
        )
            yield return (
                $"{(result.Stochastic is null ? "Total" : "Mean total")} {flow.Name} ",
                People(flow.Values.Sum())
            );
    }
}
