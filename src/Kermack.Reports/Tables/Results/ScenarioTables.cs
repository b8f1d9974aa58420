using Kermack.Fitting;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>Scenarios beside the unchanged outbreak.</summary>
internal static class ScenarioTables
{
    // A change of fewer people than this is the solver's error, and is not called an addition.
    private const double LeastChange = 0.005;

    /// <summary>A row for each arm: its totals, what it averts or adds, and its peak.</summary>
    public static ResultTable Outcomes(ScenarioResult result)
    {
        string unit = result.PeakOf == "cases" ? $" a {result.Fit.TimeUnit}" : "";
        return result
            .Outcomes.Prepend(result.Unchanged)
            .ToTable()
            .Text(null, "scenario", arm =>
                arm.Scenario is { } own && own.Name != string.Join("; ", own.Steps) ? $"{own}" : arm.Name
            )
            .ForEach(result.Unchanged.Totals.Select(total => total.Name), AddTotal)
            .WithInterval($"peak {result.PeakOf}{unit}", arm => arm.PeakSize, Wording.People)
            .WithInterval("peak day", arm => arm.PeakDay, day => result.Axis.Label(Math.Round(day)))
            .Text(null, "course", arm => arm.PeakDay.Value >= result.Until ? "still rising"
                : arm.PeakDay.Value <= result.From + 1 ? "falling from the start"
                : "")
            .Chance(null, "chance it is over by the end", arm => arm.ChanceOver);
    }

    /// <summary>The time that the outcomes cover, and where their intervals come from.</summary>
    public static string[] Key(ScenarioResult result)
    {
        string Day(double day) => result.Axis.Name(Math.Round(day));
        string span = $"Totals and peaks are from {Day(result.From + 1)} to {Day(result.Until)}.",
            draws = result.Fit.Options.Stochastic
                ? "chance outbreaks, each with its own parameters"
                : "parameter draws";
        string intervals =
            $"The {Wording.Level(result.Fit.Options.Level)}s are from {Words.Whole(result.Draws)} {draws}";
        return result.Draws == 0 ? [span] : [span, $"{intervals}, the same in every arm."];
    }

    /// <summary>A row for each arm, observation and day.</summary>
    public static ResultTable Curves(ScenarioResult result) =>
        result
            .Outcomes.Prepend(result.Unchanged)
            .SelectMany(arm =>
                arm.Curves.SelectMany(
                    curve => curve.Points,
                    (curve, point) => new CurveRow(arm.Name, curve.Name, point)
                )
            )
            .ToTable()
            .Text("scenario", null, row => row.Arm)
            .Text("observation", null, row => row.Observation)
            .Day(Wording.DayHeading(result.Axis), null, row => result.Axis.Label(row.Point.Day))
            .Estimate("value", row => row.Point.Estimate, prefix: "");

    private static void AddTotal(ResultTable<ScenarioOutcome> table, string name)
    {
        // A count other than the cases is left out where it is nothing.
        ScenarioTotal? Total(ScenarioOutcome arm) =>
            arm.Totals.FirstOrDefault(one =>
                one.Name == name && (one == arm.Cases || one.Total.Value != 0 || one.Averted.Value != 0)
            );
        ScenarioTotal? Changed(ScenarioOutcome arm, bool isAdded) =>
            arm.Scenario is not null
            && Total(arm) is { ShareAverted.Value: not (double.NaN or double.NegativeInfinity) } total
            && (total.Averted.Value < -LeastChange) == isAdded
                ? total
                : null;
        static Estimate? Negated(Estimate? change) =>
            change is { } known ? new(-known.Value, -known.Upper, -known.Lower) : null;

        // For one group of several, a changed arm shows only the change.
        table
            .WithInterval(
                name,
                arm => arm.Scenario is null || !name.Contains('[') ? Total(arm)?.Total : null,
                Wording.People
            )
            .WithInterval($"{name} averted", arm => Changed(arm, isAdded: false)?.Averted, Wording.People)
            .WithInterval($"share of {name} averted", arm => Changed(arm, isAdded: false)?.ShareAverted, Wording.Share)
            .WithInterval($"{name} added", arm => Negated(Changed(arm, isAdded: true)?.Averted), Wording.People)
            .WithInterval(
                $"share of {name} added",
                arm => Negated(Changed(arm, isAdded: true)?.ShareAverted),
                Wording.Share
            );
    }

    private sealed record CurveRow(string Arm, string Observation, CurvePoint Point);
}
