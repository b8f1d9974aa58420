using System.Text.Json;
using Kermack.Forecasting;

namespace Kermack.Reports;

public static partial class ResultJson
{
    /// <summary>The estimate for each window, dated by its end.</summary>
    public static string Of(RtResult result) => JsonResult.Write(result.Warnings, json => WriteFields(json, result));

    internal static string Of(IEnumerable<RtResult> results, IEnumerable<Warning> warnings) =>
        JsonResult.Write(warnings, json => json.Objects("results", results, result => WriteFields(json, result)));

    internal static void WriteFields(Utf8JsonWriter json, RtResult result)
    {
        json.WriteString("location", result.Series.Name);
        json.Number("level", result.Options.Level);
        json.Object("serial_interval", () =>
        {
            json.Number("mean", result.Options.SerialInterval.Mean);
            json.Number("sd", result.Options.SerialInterval.Sd);
            if (result.Options.SerialIntervalUncertainty is { } uncertainty)
            {
                json.Number("mean_error", uncertainty.MeanError);
                json.Number("sd_error", uncertainty.SdError);
            }
        });
        if (result.Options.Delay is { } delay)
        {
            json.Object("delay", () =>
            {
                json.Number("mean", delay.Mean);
                json.Number("sd", delay.Sd);
            });
        }
        json.Objects("estimates", result.Windows, window =>
        {
            json.Day("date", result.Series.Axis, window.Day);
            json.Number("mean", window.Rt?.Value);
            json.Number("lower", window.Rt?.Lower);
            json.Number("upper", window.Rt?.Upper);
            json.Number("days", window.Days);
            json.Number("cases", window.Cases);
            json.Strings("marks", window.Marks);
        });
    }
}
