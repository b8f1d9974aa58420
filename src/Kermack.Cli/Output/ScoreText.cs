using Kermack.Data;
using Kermack.Forecasting;
using Kermack.Reports;

namespace Kermack.Cli.Output;

/// <summary>Writes the scores of forecasts to a terminal.</summary>
internal static class ScoreText
{
    public static void Write(Terminal terminal, BacktestResult result)
    {
        TimeAxis axis = result.Series[0].Axis;
        terminal.Say(
            $"Backtest of the {ForecastText.Method(result.Method)} on "
                + $"'{result.Series[0].Column}' {ForecastText.Per(result.StepDays)}, from origins between "
                + $"{axis.Label(result.Origins[0])} and {axis.Label(result.Origins[^1])}.\n"
        );
        if (result.ByLocation.Count > 1)
            terminal.Table(ScoreTables.By("location", result.ByLocation));
        terminal.Table(ScoreTables.By("horizon", ScoreTables.Horizons(result.ByHorizon)));
        var members = result.ByMember.Select(member => new GroupScore<string>("  " + member.Key, member.Score));
        terminal.Table(
            ScoreTables.By("method", [new(result.Method, result.Score), .. members, new("baseline", result.Baseline)])
        );
        terminal.Say(ScoreTables.Key(), ScoreTables.RelativeKey, $"\n{result.Summary}");
    }

    public static void Write(Terminal terminal, ScoreResult result)
    {
        OutputType type = result.OutputType;
        if (result.Target != "")
            terminal.Say($"Scores for '{result.Target}'.\n");
        if (result.ByLocation.Count > 1)
            terminal.Table(ScoreTables.By("location", result.ByLocation, type));
        terminal.Table(
            ScoreTables.By("horizon", [.. ScoreTables.Horizons(result.ByHorizon), new("all", result.Score)], type)
        );
        if (result.League.Count > 1)
            terminal.Table(ScoreTables.League(result));
        string units = result.LogOffset is { } offset ? $"log(value + {Numbers.Show(offset)})" : "the target's units";
        terminal.Say(ScoreTables.Key(units, type));
        if (result.League.Count > 1)
        {
            terminal.Say(
                "'Skill' compares a model with each other one on the tasks that both forecast; below 1 is better.",
                result.Baseline is null ? "" : $"'Scaled' is its skill over that of {result.Baseline}."
            );
        }
    }
}
