using System.Text.Json;
using Kermack.Data;
using Kermack.Studies;

namespace Kermack.Reports;

public static partial class ResultJson
{
    /// <summary>Each arm's totals and peak, and the fit behind them. The curves are in the CSV.</summary>
    public static string Of(ScenarioResult result) => JsonResult.Write(result.Warnings, json =>
        {
            json.WriteString("caveat", ScenarioResult.Caveat);
            json.Day("first_date", result.Axis, result.From + 1);
            json.Day("last_fitted_date", result.Axis, result.Now);
            json.Day("last_date", result.Axis, result.Until);
            json.WriteString("peak_of", result.PeakOf);
            json.Number("level", result.Fit.Options.Level);
            json.Number("draws", result.Draws);
            json.Object("unchanged", () => WriteOutcome(json, result.Unchanged, result.Axis));
            json.Objects("scenarios", result.Outcomes, outcome => WriteOutcome(json, outcome, result.Axis));
            json.Strings("assumptions", result.Assumptions);
            json.Object("fit", () => WriteFields(json, result.Fit));
        });

    private static void WriteOutcome(Utf8JsonWriter json, ScenarioOutcome outcome, TimeAxis axis)
    {
        json.WriteString("name", outcome.Name);
        json.Strings("steps", outcome.Scenario?.Steps ?? []);
        json.Estimate("cases_averted", outcome.Cases.Averted);
        json.Estimate("deaths_averted", outcome.Deaths?.Averted);
        json.Number("chance_over", outcome.ChanceOver);
        json.Estimate("peak_size", outcome.PeakSize);
        json.Object("peak_date", () => WriteDays(json, axis, outcome.PeakDay));
        json.Object("totals", () =>
        {
            foreach (ScenarioTotal total in outcome.Totals)
            {
                json.Object(total.Name, () =>
                {
                    json.EstimateFields(total.Total);
                    json.Estimate("averted", total.Averted);
                    json.Estimate("share_averted", total.ShareAverted);
                });
            }
        });
    }
}
