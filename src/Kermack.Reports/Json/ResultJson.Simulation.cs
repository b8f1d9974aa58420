using System.Text.Json;
using Kermack.Studies;

namespace Kermack.Reports;

public static partial class ResultJson
{
    /// <summary>The outbreak's figures and its last state. The curves are in the CSV.</summary>
    public static string Of(SimulationResult result) => JsonResult.Write(result.Warnings, json =>
        {
            json.WriteString("model", result.Model.Name);
            json.Number("population", result.Population);
            json.Number("days", result.Days[^1] - result.Days[0]);
            json.Day("origin", result.Axis, result.Days[0]);
            if (result.Stochastic is null)
                json.WriteString("solver", Choices.Name(result.Options.Solver));
            json.Strings("changes", result.Options.Changes.Select(change => change.ToString()));
            json.Object("parameters", () =>
            {
                foreach ((string name, double value) in result.Parameters)
                    json.Object(name, () => json.Number("value", value));
            });
            json.Object("r0", () => json.Number("value", result.R0));
            json.Object("growth_rate", () => json.Number("value", result.GrowthRate));
            json.Object("herd_immunity_threshold", () => json.Number("value", result.HerdImmunityThreshold));
            json.Estimate("peak_size", result.PeakSize);
            json.Object("peak_day", () =>
            {
                double origin = result.Axis.IsDated ? result.Days[0] : 0;
                json.EstimateFields(
                    result.PeakDay is { } day ? new(day.Value - origin, day.Lower - origin, day.Upper - origin) : null
                );
                json.Day("date", result.Axis, result.Axis.IsDated ? result.PeakDay?.Value : null);
            });
            json.Estimate("final_size", result.FinalSize);
            json.Object("final", () =>
            {
                foreach (SimulatedCurve curve in result.Compartments)
                    json.Number(curve.Name, curve.Values[^1]);
            });
            json.Object("totals", () =>
            {
                foreach (SimulatedCurve curve in result.Observations.Where(curve => curve.IsFlow))
                    json.Number(curve.Name, curve.Values.Sum());
            });
            json.Object("sensitivities", () =>
            {
                foreach (Sensitivity slopes in result.Sensitivities)
                    json.Object(slopes.Parameter, () => WriteSlopes(json, slopes));
            });
            if (result.Stochastic is { } chance)
                json.Object("stochastic", () => WriteChance(json, chance, result.Options));
            json.Strings("assumptions", result.Assumptions);
        });

    private static void WriteSlopes(Utf8JsonWriter json, Sensitivity slopes)
    {
        json.Number("r0", slopes.R0);
        json.Number("herd_immunity_threshold", slopes.HerdImmunityThreshold);
        json.Number("peak_size", slopes.PeakSize);
        json.Number("peak_day", slopes.PeakDay);
        json.Number("final_size", slopes.FinalSize);
    }

    private static void WriteChance(Utf8JsonWriter json, StochasticSummary chance, SimulationOptions options)
    {
        json.WriteString("method", chance.Method);
        json.WriteNumber("runs", chance.Runs);
        json.WriteNumber("seed", options.Seed);
        json.Number("level", options.Level);
        json.Estimate("died_out", chance.DiedOut);
        json.Number("minor_size", chance.MinorSize);
        json.Number("ended", chance.Ended);
    }
}
