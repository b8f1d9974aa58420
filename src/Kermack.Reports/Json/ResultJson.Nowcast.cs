using System.Text.Json;
using Kermack.Forecasting;

namespace Kermack.Reports;

public static partial class ResultJson
{
    /// <summary>The quantiles of each date's final count, and the share known after each delay.</summary>
    public static string Of(Nowcast nowcast) => JsonResult.Write(nowcast.Warnings, json => WriteFields(json, nowcast));

    /// <summary>The nowcast of each place, under <c>nowcasts</c>.</summary>
    public static string Of(NowcastSet set) =>
        JsonResult.Write(set.Warnings, json => json.Objects("nowcasts", set.Nowcasts, one => WriteFields(json, one)));

    private static void WriteFields(Utf8JsonWriter json, Nowcast nowcast)
    {
        json.WriteString("location", nowcast.Series.Name);
        json.WriteString("target", nowcast.Target);
        json.Day("reference_date", nowcast.Series.Axis, nowcast.ReferenceDay);
        json.Number("max_delay_days", nowcast.MaxDelayDays);
        json.Number("rolling_days", nowcast.RollingDays);
        WriteNumbers(json, "levels", Quantiles.Levels);
        json.Objects("steps", nowcast.Steps, step =>
        {
            json.Day("date", nowcast.Series.Axis, step.Day);
            json.Number("horizon", step.Horizon);
            json.Number("so_far", step.SoFar);
            json.Number("median", step.Quantiles.Median);
            json.Number("lower", step.Quantiles.At(0.025));
            json.Number("upper", step.Quantiles.At(0.975));
            WriteNumbers(json, "quantiles", step.Quantiles.Values);
        });
        json.Objects("delays", nowcast.Delays, delay =>
        {
            json.Number("days", delay.Days);
            json.Number("share_known", delay.Share);
        });
        json.Strings("notes", nowcast.Notes);
    }
}
