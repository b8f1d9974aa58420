using System.Text.Json;
using Kermack.Data;
using Kermack.Studies;

namespace Kermack.Reports;

public static partial class ResultJson
{
    /// <summary>
    /// How a file was read: the values as they stand in <c>series</c>, what speaks against any in <c>doubts</c>,
    /// and the counts after the rules in <c>new_counts</c>.
    /// </summary>
    /// <param name="estimate">S, I and R as estimated from the series, if wanted.</param>
    public static string Of(CaseSeries series, PrevalenceEstimate? estimate = null) =>
        JsonResult.Write(series.Warnings, json =>
        {
            TimeAxis axis = series.Axis;
            json.WriteString("location", series.Name);
            json.SeriesOutline(series);
            json.Objects("series", series.Readings, reading =>
            {
                json.Day("date", axis, reading.Day);
                json.Number("value", reading.Value);
            });
            json.Objects("doubts", new CountsAsRead(series).All.Where(one => one.Fault is not null), doubt =>
            {
                json.Day("date", axis, doubt.Count.Day);
                json.WriteString("fault", Choices.Name(doubt.Fault!.Value));
                json.Number("chance", doubt.Chance);
            });
            json.Objects("new_counts", series.NewCounts, count =>
            {
                json.Day("date", axis, count.Day);
                json.Number("days", count.Days);
                json.Number("value", count.Value);
                json.WriteString(
                    "adjustment",
                    count.Adjustment == Adjustment.None ? null : Choices.Name(count.Adjustment)
                );
            });
            if (estimate is not null)
                WriteCompartments(json, axis, estimate.Rows);
        });

    /// <summary>An outline of each series of a file, in <c>results</c>.</summary>
    public static string Of(IReadOnlyList<SeriesOutcome> outcomes) =>
        JsonResult.Write(
            outcomes.SelectMany(outcome =>
                (outcome.Series?.Warnings ?? []).Select(warning => warning.Of(outcome.Name))
            ),
            json => json.Objects("results", outcomes, outcome =>
                {
                    json.WriteString("location", outcome.Name);
                    json.WriteString("error", outcome.Failure);
                    if (outcome.Series is { } series)
                        json.SeriesOutline(series);
                })
        );

    private static void WriteCompartments(Utf8JsonWriter json, TimeAxis axis, IEnumerable<PrevalenceRow> rows) =>
        json.Objects("compartments", rows, row =>
        {
            json.Day("date", axis, row.Day);
            json.Number("S", row.Susceptible);
            json.Number("I", row.Infectious);
            json.Number("R", row.Removed);
        });

    private static void SeriesOutline(this Utf8JsonWriter json, CaseSeries series)
    {
        json.WriteString("column", series.Column);
        json.WriteString("kind", Choices.Name(series.Kind));
        json.WriteString("unit", Choices.Name(series.Unit.Kind));
        json.WriteString("unit_words", series.Unit.Words);
        json.Number("cadence_days", series.CadenceDays);
        json.Number("observations", series.Observations);
        json.Day("first_date", series.Axis, series.Readings[0].Day);
        json.Day("last_date", series.Axis, series.Readings[^1].Day);
        json.Number("total", CountsAsRead.TotalOf(series));
        json.Number("opening_total", series.Kind == SeriesKind.Cumulative ? series.OpeningTotal : null);
        json.Number("population", series.Population);
        json.Strings("notes", series.Notes);
    }
}
