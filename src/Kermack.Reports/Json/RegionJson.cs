using System.Text.Json;
using Kermack.Data;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>A region's row as JSON. Batch folders store this form, so fields may be added but never changed.</summary>
internal static class RegionJson
{
    /// <summary>The whole row, as it is stored.</summary>
    public static void Write(Utf8JsonWriter json, RegionSummary region)
    {
        WriteValues(json, region);
        json.Objects("recent", region.Recent, count => WritePeriod(json, region.Axis, count));
        json.Objects("ahead", region.Ahead, count => WritePeriod(json, region.Axis, count));
        json.Objects("warnings", region.Warnings, warning =>
        {
            json.WriteString("code", warning.Code);
            json.WriteString("message", warning.Message);
        });
    }

    public static void WritePeriod(Utf8JsonWriter json, TimeAxis axis, PeriodCount count)
    {
        json.Day("date", axis, count.Day);
        json.Number("days", count.Days);
        json.EstimateFields(count.Count);
        json.Number("known_days", count.KnownDays);
        json.WriteString("fault", count.Fault is { } fault ? Choices.Name(fault) : null);
    }

    /// <summary>The row without its lists, so that rows make a flat table.</summary>
    public static void WriteValues(Utf8JsonWriter json, RegionSummary region)
    {
        void Optional(string name, PeriodCount? count)
        {
            if (count is null)
                json.WriteNull(name);
            else
                json.Object(name, () => WritePeriod(json, region.Axis, count));
        }

        json.WriteString("location", region.Name);
        json.WriteString("failure", region.Failure);
        if (region.Failure is not null)
            return;
        json.WriteString("counted", region.Counted);
        json.WriteString("unit", Choices.Name(region.Unit));
        json.WriteString("unit_words", region.UnitWords);
        json.WriteBoolean("averaged", region.IsAveraged);
        json.WriteBoolean("dated", region.Axis.IsDated);
        json.WriteBoolean("dates_mark_starts", region.DatesMarkStarts);
        Optional("latest", region.Latest);
        json.Number("reported_so_far", region.ReportedSoFar);
        json.Number("population", region.Population);
        json.Number("rate_per_100k", region.Rate);
        json.WriteString("phase", Choices.Name(region.Phase));
        json.WriteString("direction", Choices.Name(region.Direction));
        json.Estimate("weekly_change", region.WeeklyChange);
        json.Estimate("rt", region.Rt);
        json.Day("rt_date", region.Axis, region.RtDay);
        json.Number("level", region.Level);
        json.WriteBoolean("assumes_generation_time", region.AssumesGenerationTime);
        Optional("forecast", region.Forecast);
        json.Number("chance_of_rise", region.ChanceOfRise);
        json.Day("peak_date", region.Axis, region.PeakDay?.Value);
        json.Day("peak_earliest", region.Axis, region.PeakDay?.Lower);
        json.Day("peak_latest", region.Axis, region.PeakDay?.Upper);
        json.Estimate("peak_height", region.PeakHeight);
        json.Number("chance_peak_passed", region.ChancePeakPassed);
    }

    /// <exception cref="FormatException">A date or a word is damaged.</exception>
    public static RegionSummary Read(JsonElement row)
    {
        TimeAxis axis = row.GetProperty("dated").GetBoolean() ? TimeAxis.Dated : TimeAxis.Numbered;
        double? Day(JsonElement from, string name) =>
            from.GetProperty(name).ValueKind == JsonValueKind.String
                ? axis.Parse(Text(from, name), name)
                : Number(from, name);
        PeriodCount? Period(JsonElement from) =>
            from.ValueKind == JsonValueKind.Null
                ? null
                : new(Day(from, "date")!.Value, Number(from, "days")!.Value, EstimateOf(from)!.Value)
                {
                    KnownDays = Number(from, "known_days"),
                    Fault = Added(from, "fault") is { } fault ? Choices.Parse<Doubted>(fault, "fault") : null,
                };
        PeriodCount[] Periods(string name) => [.. row.GetProperty(name).EnumerateArray().Select(one => Period(one)!)];

        try
        {
            return new RegionSummary(Text(row, "location"))
            {
                Axis = axis,
                DatesMarkStarts = row.GetProperty("dates_mark_starts").GetBoolean(),
                Counted = Text(row, "counted"),
                Unit = Added(row, "unit") is { } unit ? Choices.Parse<ValueUnit>(unit, "unit") : ValueUnit.People,
                UnitWords = Added(row, "unit_words") ?? "",
                IsAveraged = row.TryGetProperty("averaged", out JsonElement averaged) && averaged.GetBoolean(),
                Latest = Period(row.GetProperty("latest")),
                ReportedSoFar = Number(row, "reported_so_far"),
                Population = Number(row, "population"),
                Phase = Choices.Parse<OutbreakPhase>(Text(row, "phase"), "phase"),
                Direction = Choices.Parse<Direction>(Text(row, "direction"), "direction"),
                WeeklyChange = EstimateOf(row.GetProperty("weekly_change")),
                Rt = EstimateOf(row.GetProperty("rt")),
                RtDay = Day(row, "rt_date"),
                Level = row.GetProperty("level").GetDouble(),
                AssumesGenerationTime = row.GetProperty("assumes_generation_time").GetBoolean(),
                ChanceOfRise = Number(row, "chance_of_rise"),
                PeakDay = Day(row, "peak_date") is { } peak
                    ? new(peak, Day(row, "peak_earliest"), Day(row, "peak_latest"))
                    : null,
                PeakHeight = EstimateOf(row.GetProperty("peak_height")),
                ChancePeakPassed = Number(row, "chance_peak_passed"),
                Recent = Periods("recent"),
                Ahead = Periods("ahead"),
                Warnings =
                [
                    .. row.GetProperty("warnings")
                        .EnumerateArray()
                        .Select(one => new Warning(Text(one, "code"), Text(one, "message"))),
                ],
            };
        }
        catch (InputException error)
        {
            throw new FormatException(error.Message, error);
        }
    }

    private static string Text(JsonElement from, string name) => from.GetProperty(name).ToString();

    // A text that older folders lack.
    private static string? Added(JsonElement from, string name) =>
        from.TryGetProperty(name, out JsonElement value) ? value.GetString() : null;

    private static double? Number(JsonElement from, string name) =>
        from.TryGetProperty(name, out JsonElement value) && value.ValueKind == JsonValueKind.Number
            ? value.GetDouble()
            : null;

    private static Estimate? EstimateOf(JsonElement from) =>
        Number(from, "value") is { } value ? new(value, Number(from, "lower"), Number(from, "upper")) : null;
}
