using System.Text.Json;
using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Reports;

public static partial class ResultJson
{
    /// <summary>The quantiles of each step, the peak, and the medians of the members.</summary>
    public static string Of(Forecast forecast) =>
        JsonResult.Write(forecast.Warnings, json => WriteFields(json, forecast));

    /// <summary>The forecast of each place, under <c>forecasts</c>.</summary>
    public static string Of(ForecastSet set) =>
        JsonResult.Write(set.Warnings, json =>
            json.Objects("forecasts", set.Forecasts, forecast => WriteFields(json, forecast))
        );

    /// <summary>The round, and each forecast with the hub's task that it answers.</summary>
    public static string Of(HubSubmission submission) => JsonResult.Write(submission.Warnings, json =>
        {
            json.WriteString("round", submission.Round);
            json.WriteNumber("rows", submission.Rows.Count);
            json.Objects(
                "forecasts",
                submission.Parts.SelectMany(part => part.Set.Forecasts, (part, forecast) => (part.Subject, forecast)),
                one =>
                {
                    json.Object("task", () =>
                    {
                        foreach ((string column, string value) in one.Subject.Labels)
                            json.WriteString(column, value);
                    });
                    WriteFields(json, one.forecast);
                }
            );
        });

    /// <summary>The scores in all, and by horizon, member and place, beside the baseline's.</summary>
    public static string Of(BacktestResult result) =>
        JsonResult.Write(result.Warnings, json => WriteFields(json, result));

    /// <summary>The scores in all, and by horizon, model and place.</summary>
    public static string Of(ScoreResult result) => JsonResult.Write(result.Warnings, json =>
        {
            json.WriteString("target", result.Target);
            json.WriteString("output_type", Choices.Name(result.OutputType));
            json.WriteString("scale", Choices.Name(result.Scale));
            json.Number("log_offset", result.LogOffset);
            json.WriteString("baseline", result.Baseline);
            WriteScore(json, result.Score);
            json.WriteNumber("unmatched", result.Unmatched);
            WriteScores(json, "by_horizon", result.ByHorizon, horizon => json.WriteNumber("horizon", horizon));
            json.Objects("by_model", result.League, model =>
            {
                json.WriteString("model", model.Model);
                WriteScore(json, model.Score);
                json.Number("relative_skill", model.RelativeSkill);
                json.Number("scaled_relative_skill", model.ScaledRelativeSkill);
            });
            WriteScores(json, "by_location", result.ByLocation, name => json.WriteString("location", name));
        });

    internal static void WriteFields(Utf8JsonWriter json, Forecast forecast)
    {
        TimeAxis axis = forecast.Series.Axis;
        json.WriteString("location", forecast.Series.Name);
        json.WriteString("target", forecast.Target);
        json.WriteString("method", forecast.Method);
        json.Day("reference_date", axis, forecast.ReferenceDay);
        json.Number("step_days", forecast.StepDays);
        json.Number("chance_over", forecast.ChanceOver);
        json.Number("chance_over_by_end", forecast.ChanceOverByEnd);
        WriteNumbers(json, "levels", Quantiles.Levels);
        json.Objects("steps", forecast.Steps, step =>
        {
            json.WriteNumber("horizon", step.Horizon);
            json.Day("date", axis, step.Day);
            json.Number("median", step.Quantiles.Median);
            json.Number("lower", step.Quantiles.At(0.025));
            json.Number("upper", step.Quantiles.At(0.975));
            json.Number("chance_of_rise", step.ChanceOfRise);
            WriteNumbers(json, "quantiles", step.Quantiles.Values);
        });
        json.Number("chance_of_rise", forecast.ChanceOfRise);
        if (forecast.Peak is { } peak)
            json.Object("peak", () => WriteFields(json, peak, axis));
        else
            json.WriteNull("peak");
        json.Objects("members", forecast.Members, member =>
        {
            json.WriteString("name", member.Name);
            WriteNumbers(json, "medians", member.Steps.Select(step => step.Quantiles.Median));
        });
        json.Strings("notes", forecast.Notes);
    }

    internal static void WriteFields(Utf8JsonWriter json, BacktestResult result)
    {
        TimeAxis axis = result.Series[0].Axis;
        json.WriteString("method", result.Method);
        json.Number("step_days", result.StepDays);
        json.WriteNumber("origins", result.Origins.Count);
        json.Day("first_origin", axis, result.Origins[0]);
        json.Day("last_origin", axis, result.Origins[^1]);
        WriteScore(json, result.Score);
        json.WriteBoolean("beats_baseline", result.BeatsBaseline);
        json.WriteString("summary", result.Summary);
        json.Object("baseline", () => WriteScore(json, result.Baseline));
        WriteScores(json, "by_horizon", result.ByHorizon, horizon => json.WriteNumber("horizon", horizon));
        WriteScores(json, "by_member", result.ByMember, name => json.WriteString("member", name));
        WriteScores(json, "by_location", result.ByLocation, name => json.WriteString("location", name));
    }

    private static void WriteFields(Utf8JsonWriter json, ForecastPeak peak, TimeAxis axis)
    {
        json.Number("period_days", peak.PeriodDays);
        json.Day("date", axis, peak.Day.Value);
        json.Day("earliest", axis, peak.Day.Lower!.Value);
        json.Day("latest", axis, peak.Day.Upper!.Value);
        json.Number("height", peak.Height.Median);
        json.Number("lower", peak.Height.At(0.025));
        json.Number("upper", peak.Height.At(0.975));
        WriteNumbers(json, "quantiles", peak.Height.Values);
        json.Number("chance_passed", peak.ChancePassed);
        json.Number("chance_later", peak.ChanceLater);
        json.Objects("chances", peak.Chances, one =>
        {
            json.Day("date", axis, one.Day);
            json.Number("chance", one.Chance);
        });
    }

    private static void WriteScores<TKey>(
        Utf8JsonWriter json,
        string name,
        IEnumerable<GroupScore<TKey>> groups,
        Action<TKey> writeKey
    ) => json.Objects(name, groups, group =>
        {
            writeKey(group.Key);
            WriteScore(json, group.Score);
        });

    private static void WriteScore(Utf8JsonWriter json, Score score)
    {
        json.WriteNumber("n", score.N);
        json.Number("wis", score.Wis);
        json.Number("dispersion", score.Dispersion);
        json.Number("overprediction", score.Overprediction);
        json.Number("underprediction", score.Underprediction);
        json.Number("median_error", score.MedianError);
        json.Number("coverage_50", score.Coverage50);
        json.Number("coverage_95", score.Coverage95);
        if (score.BaselineWis is not null)
            json.Number("relative_wis", score.RelativeWis);
    }

    private static void WriteNumbers(Utf8JsonWriter json, string name, IEnumerable<double> values)
    {
        json.WriteStartArray(name);
        foreach (double value in values)
        {
            if (double.IsFinite(value))
                json.WriteNumberValue(value);
            else
                json.WriteNullValue();
        }
        json.WriteEndArray();
    }
}
