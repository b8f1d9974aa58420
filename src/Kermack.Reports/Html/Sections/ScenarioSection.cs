using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>What each scenario averts, and what that rests on.</summary>
internal static class ScenarioSection
{
    public static Markup Render(ScenarioResult result)
    {
        string Day(double day) => result.Axis.Label(Math.Round(day));
        string[] counts = result.Unchanged.Deaths is null ? ["Cases"] : ["Cases", "Deaths"];
        object?[] Row(ScenarioOutcome arm) =>
            [
                arm.Name,
                .. new[] { arm.Cases, arm.Deaths }
                    .OfType<ScenarioTotal>()
                    .SelectMany(count =>
                        new[]
                        {
                            Cell(count.Total, Words.Whole),
                            arm.Scenario is null ? null : Cell(count.Averted, Words.Whole),
                        }
                    ),
                Cell(arm.PeakSize, size => Numbers.Show(Math.Round(size, 1))),
                Cell(arm.PeakDay, Day),
                .. arm.ChanceOver is { } chance ? [Words.Chance(chance)] : Array.Empty<string>(),
            ];
        string peak = result.PeakOf == "cases" ? $"Peak cases a {result.Fit.TimeUnit}" : $"Peak {result.PeakOf}";
        string[] over = result.Unchanged.ChanceOver is null ? [] : ["Chance that it is over by the end"];
        string start = result.Axis.Name(Math.Round(result.From + 1));
        string intervals =
            $"Below each is its {Words.Percent(result.Fit.Options.Level)} interval, from "
            + $"{Wording.Draws(result)}, the same in every scenario.";
        return Markup.Join(
            FigureHtml.Render(ResultFigure.Of(result)),
            Blocks.Table(
                "Scenarios",
                ["", .. counts.SelectMany(count => new[] { count, $"{count} averted" }), peak, "Peak day", .. over],
                result.Outcomes.Prepend(result.Unchanged).Select(Row)
            ),
            Blocks.Aside(
                $"Totals and peaks are from {start} to {Day(result.Until)}.",
                result.Draws > 0 ? intervals : ""
            ),
            Blocks.Bullets([FitSection.Method(result.Fit), .. result.Assumptions])
        );
    }

    private static Markup Cell(Estimate estimate, Func<double, string> show) =>
        Markup.Of($"{show(estimate.Value)}<br><span class=\"quiet\">{Words.Interval(estimate, show)}</span>");
}
