using System.Text;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>Writes an overview of regions as HTML files that need no network.</summary>
public static class HtmlOverview
{
    /// <summary>
    /// The sortable table, which opens into each region's forecast, nowcast and warnings. The file also holds the table
    /// as CSV, and the brief.
    /// </summary>
    /// <param name="command">The command line that reproduces the overview, to show at its end.</param>
    /// <param name="source">The name of the file of data, for the heading.</param>
    public static string Render(OverviewResult overview, string? command = null, string? source = null) =>
        Render(overview, command, source, commandOf: null);

    /// <summary>The overview on one printed page, for a reader who has a minute.</summary>
    /// <param name="source">The name of the file of data, for the heading.</param>
    public static string RenderBrief(OverviewResult overview, string? source = null) =>
        Brief.Render(new RegionDigest(overview.Regions), source);

    /// <param name="commandOf">Gives, for a region's name, the command line that makes its full report.</param>
    internal static string Render(
        OverviewResult overview,
        string? command,
        string? source,
        Func<string, string>? commandOf
    )
    {
        var digest = new RegionDigest(overview.Regions);
        Dictionary<string, string> ids = overview
            .Regions.Index()
            .ToDictionary(one => one.Item.Name, one => $"region-{one.Index + 1}");
        string table = OverviewTables.Of(overview.Regions).ToCsv();
        Markup files = Markup.Of(
            $"""
            <p class="files">{Held("The table (CSV)", "regions.csv", "text/csv", table)}
            {Held("The one-page brief", "brief.html", "text/html", Brief.Render(digest, source))}</p>
            """
        );
        RegionDetail[] details = [.. overview.Details.Where(one => one.Row.Failure is null)];
        var regions = new Markup[details.Length];
        Cores.For(details.Length, i =>
            regions[i] = Region(details[i], ids[details[i].Row.Name], commandOf?.Invoke(details[i].Row.Name))
        );
        Markup body = Markup.Join([
            OverviewSection.Render(
                digest,
                source,
                one => Blocks.Link("#" + ids[one.Name], RegionDigest.NameOf(one)),
                files
            ),
            command is null ? Markup.Empty : Blocks.Section("reproduce", "Reproduce this", Blocks.Command(command)),
            .. regions,
        ]);
        return Document.Render(source is null ? RegionDigest.Title : $"{RegionDigest.Title} ({source})", body);
    }

    private static Markup Held(string label, string name, string type, string text)
    {
        string bytes = Convert.ToBase64String(Encoding.UTF8.GetBytes(text));
        return Markup.Of($"""<a download="{name}" href="data:{type};charset=utf-8;base64,{bytes}">{label}</a>""");
    }

    // The style shows only the region that the address names, so Back works with no script.
    private static Markup Region(RegionDetail region, string id, string? command)
    {
        const string more = "Its full report adds Rt over time, a fitted model and the forecast's track record:";
        return Markup.Of(
            $"""
            <article class="region" id="{id}"><p>{Blocks.Link("#overview", "← All regions")}</p>
            <h1>{RegionDigest.NameOf(region.Row)}</h1><div class="opening">{Blocks.Paragraph(region.OpeningText)}</div>
            {Blocks.Warnings(region.Row.Warnings)}{Blocks.Paragraph(region.ForecastNoteText)}
            {(
                region.Forecast is { } forecast
                    ? ForecastSection.Render(forecast, region.Row.PeakDay is not null)
                    : null
            )}
            {(region.Nowcast is { } nowcast ? NowcastSection.Render(nowcast) : null)}
            {(command is null ? null : Markup.Join(Blocks.Paragraph(more), Blocks.Command(command)))}</article>

            """
        );
    }
}
