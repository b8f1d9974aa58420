using Kermack.Data;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>The overview of a batch, which leads to each report.</summary>
internal static class BatchIndex
{
    public static RegionSummary[] Rows(BatchResult result) =>
        [
            .. result.Entries.Select(entry =>
                entry.Status == BatchStatus.Done
                    ? entry.Row ?? FromSummary(entry)
                    : new RegionSummary(entry.Name) { Failure = entry.Reason ?? "Not finished. Run the batch again." }
            ),
        ];

    public static string Render(RegionDigest digest)
    {
        Markup files = Markup.Of(
            $"""
            <p class="files">{Blocks.Link(BatchFolder.RegionsFile, "The table (CSV)")}
            {Blocks.Link(BatchFolder.BriefFile, "The one-page brief")}
            {Blocks.Link(BatchFolder.SummaryFile, "Each report's summary (CSV)")}
            {Blocks.Link(BatchFolder.ForecastFile, "All forecasts (CSV)")}</p>
            """
        );
        static Markup Open(RegionSummary region) =>
            Blocks.Link($"{BatchFolder.PlaceOf(region.Name)}/{BatchFolder.ReportFile}", RegionDigest.NameOf(region));
        return Document.Render(
            RegionDigest.Title,
            OverviewSection.Render(digest, source: null, Open, files),
            BatchFolder.Assets
        );
    }

    // A record that an earlier version stored has no row, but its summary holds much of one.
    private static RegionSummary FromSummary(BatchEntry entry)
    {
        double? Number(string column) => entry.Summary.GetValueOrDefault(column) as double?;
        Estimate? Interval(string column) =>
            Number(column) is { } value ? new(value, Number($"{column}_lower"), Number($"{column}_upper")) : null;
        string Text(string column) => entry.Summary.GetValueOrDefault(column) as string ?? "";

        bool isDated = TimeAxis.TryParseDate(Text("forecast_date"), out double day);
        bool hasForecast = isDated || Numbers.TryParse(Text("forecast_date"), out day);
        return new RegionSummary(entry.Name)
        {
            Axis = isDated ? TimeAxis.Dated : TimeAxis.Numbered,
            Direction =
                Text("direction") is [_, ..] word ? Choices.Parse<Direction>(word, "The batch folder")
                : Number("latest_growth_rate_lower") > 0 ? Direction.Growing
                : Number("latest_growth_rate_upper") < 0 ? Direction.Shrinking
                : Direction.Unclear,
            WeeklyChange = Interval("weekly_change"),
            Rt = Interval("latest_rt"),
            Ahead =
                hasForecast && Interval("forecast") is { } count
                    ? [new(day, Number("forecast_step_days") ?? 0, count)]
                    : [],
            Warnings =
            [
                .. Text("warnings")
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(code => new Warning(code, "The report says more.")),
            ],
        };
    }
}
