using Kermack.Reports;
using Kermack.Studies;

namespace Kermack.Cli.Output;

/// <summary>Writes scenarios to a terminal, with a block of rows for each.</summary>
internal static class ScenarioText
{
    public static void Write(Terminal terminal, ScenarioResult result)
    {
        string now = result.Axis.Name(Math.Round(result.Now));
        terminal.Say($"{result.Fit.Model.Name} fitted to '{result.Fit.Series.Column}' up to {now}.");
        terminal.Say(ScenarioTables.Key(result));
        terminal.Say(TableText.Blocks(ScenarioTables.Outcomes(result)));
        terminal.Say($"\n{ScenarioResult.Caveat}");
        terminal.Say(result.Assumptions);
    }
}
