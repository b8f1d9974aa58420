using System.Text.Json;
using Kermack.Data;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>
/// Writes results as the commands' JSON. Each is one object with <c>schema</c> and <c>warnings</c>. Dates are ISO, a
/// number that does not exist is null, and a released field keeps its name and meaning.
/// </summary>
/// <example>
/// <code>File.WriteAllText("forecast.json", ResultJson.Of(Forecaster.Forecast(series)));</code>
/// </example>
public static partial class ResultJson
{
    /// <summary>
    /// The headline and its summary, then the fit, forecast, nowcast and backtest, each null if not made.
    /// </summary>
    public static string Of(AnalysisResult analysis) => JsonResult.Write(analysis.Warnings, json =>
        {
            json.WriteString("location", analysis.Series.Name);
            WritePart(json, "headline", analysis.Headline, WriteFields);
            json.Strings("summary", analysis.Summary);
            json.WriteString("choice", analysis.Choice);
            WritePart(json, "fit", analysis.Fit, WriteFields);
            WritePart(json, "forecast", analysis.Forecast, WriteFields);
            WritePart(json, "nowcast", analysis.Nowcast, WriteFields);
            WritePart(json, "backtest", analysis.Backtest, WriteFields);
            json.Strings("omissions", analysis.Omissions);
        });

    private static void WriteFields(Utf8JsonWriter json, Headline headline)
    {
        void Optional(string name, Estimate? estimate)
        {
            if (estimate is null)
                json.WriteNull(name);
            else
                json.Estimate(name, estimate);
        }

        TimeAxis axis = headline.Counts.Series.Axis;
        void Count(Utf8JsonWriter into, QuotedCount count)
        {
            into.Day("date", axis, count.Day);
            into.Number("days", count.Days);
            into.Number("value", count.Value);
            into.Number("known_days", count.KnownDays);
            into.WriteString("fault", count.Backlog is null ? null : Choices.Name(Doubted.Backlog));
        }

        json.WriteString("direction", Choices.Name(headline.Direction));
        json.WriteString("phase", Choices.Name(headline.Phase));
        json.WriteString("counted", HeadlineWords.Noun(headline.Counts.Series));
        json.WriteString("unit", Choices.Name(headline.Counts.Series.Unit.Kind));
        json.WriteString("unit_words", headline.Counts.Series.Unit.Words);
        json.Day("date", axis, headline.Day);
        Optional("r0", headline.R0);
        json.WriteString("why_no_r0", headline.WhyNoR0);
        Optional("rt", headline.Rt);
        Optional("weekly_change", headline.WeeklyChange);
        WritePart(json, "latest", headline.Counts.Latest, Count);
        WritePart(json, "peak", headline.Counts.Peak, Count);
        json.Number("generation_days", headline.GenerationDays);
        json.WriteString("disagreement", headline.Disagreement);
        json.Objects("rt_curve", headline.RtCurve, point =>
        {
            json.Day("date", axis, point.Day);
            json.EstimateFields(point.Estimate);
        });
    }

    private static void WritePart<T>(Utf8JsonWriter json, string name, T? part, Action<Utf8JsonWriter, T> write)
        where T : class
    {
        if (part is null)
            json.WriteNull(name);
        else
            json.Object(name, () => write(json, part));
    }
}
