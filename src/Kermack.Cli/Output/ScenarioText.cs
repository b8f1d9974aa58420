using Kermack.Reports;
using Kermack.Studies;
using static Kermack.Reports.Wording;

namespace Kermack.Cli.Output;

/// <summary>Writes scenarios to a terminal, with a block of rows for each.</summary>
internal static class ScenarioText
{
    public static void Write(Terminal terminal, ScenarioResult result)
    {
        string Day(double day) => result.Axis.Name(Math.Round(day));

        terminal.Out.WriteLine(
            $"{result.Fit.Model.Name} fitted to '{result.Fit.Series.Column}' up to {Day(result.Now)}. Totals and "
                + $"peaks are from {Day(result.From + 1)} to {Day(result.Until)}."
        );
        if (result.Draws > 0)
        {
            terminal.Out.WriteLine(
                $"In brackets, {Numbers.Show(100 * result.Fit.Options.Level)}% intervals from "
                    + $"{Wording.Draws(result)}, the same in every arm."
            );
        }
        int width = result.Unchanged.Totals.Max(total => Math.Max(total.Name.Length + 9, 17));
        foreach (ScenarioOutcome outcome in result.Outcomes.Prepend(result.Unchanged))
        {
            bool isNamed = outcome.Scenario is { } own && own.Name != string.Join("; ", own.Steps);
            terminal.Out.WriteLine($"\n{(isNamed ? outcome.Scenario : outcome.Name)}");
            foreach ((string name, string value) in Totals(outcome).Concat(Peak(outcome, result)))
                terminal.Out.WriteLine($"  {name.PadRight(width)} {value}");
        }
        terminal.Out.WriteLine($"\n{ScenarioResult.Caveat}");
        foreach (string assumption in result.Assumptions)
            terminal.Out.WriteLine(assumption);
    }

    private static IEnumerable<(string, string)> Totals(ScenarioOutcome outcome) =>
        outcome
            .Totals.Where(total => total == outcome.Cases || total.Total.Value != 0 || total.Averted.Value != 0)
            .SelectMany(total => Lines(total, outcome.Scenario is not null));

    private static (string, string)[] Peak(ScenarioOutcome outcome, ScenarioResult result)
    {
        string unit = result.PeakOf == "cases" ? $" a {result.Fit.TimeUnit}" : "";
        string edge =
            outcome.PeakDay.Value >= result.Until ? ", still rising"
            : outcome.PeakDay.Value <= result.From + 1 ? ", falling from the start"
            : "";
        return
        [
            ($"peak {result.PeakOf}{unit}", Words.WithInterval(outcome.PeakSize, People)),
            ("peak day", Words.WithInterval(outcome.PeakDay, day => result.Axis.Label(Math.Round(day))) + edge),
            .. outcome.ChanceOver is { } over
                ? [("over by the end", $"a chance of {Words.Chance(over)}")]
                : Array.Empty<(string, string)>(),
        ];
    }

    private static IEnumerable<(string, string)> Lines(ScenarioTotal total, bool isChanged)
    {
        if (!isChanged || !total.Name.Contains('['))
            yield return (total.Name, Words.WithInterval(total.Total, People));
        if (!isChanged || total.ShareAverted.Value is double.NaN or double.NegativeInfinity)
            yield break;
        double sign = total.Averted.Value < -0.005 ? -1 : 1;
        Estimate Signed(Estimate change) =>
            sign > 0 ? change : new Estimate(-change.Value, -change.Upper, -change.Lower);
        yield return (
            $"{total.Name} {(sign > 0 ? "averted" : "added")}",
            $"{Words.WithInterval(Signed(total.Averted), People)}, or {Words.WithInterval(Signed(total.ShareAverted), Share)}"
        );
    }
}
