using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>The overview of regions, as the page, <c>report --by</c> and a batch's index all show it.</summary>
internal static class OverviewSection
{
    public const string DirectionKey =
        "A direction is firm where the interval of Rt excludes 1, and probable at odds of 3 to 1. Rt is the number of "
        + "people that each case infects, and the weekly change is the present pace at that Rt.";

    public const string ForecastKey =
        "The forecast is a median with its 95% interval, beside the chance that it ends above the latest count. The "
        + "peak is a median date, with the chance that it has been reached or is to come. Each chart has its own "
        + "scale from zero: the line is the counts as read, a ring is a backlog, and the dashes and the band are the forecast.";

    /// <param name="source">The name of the file of data.</param>
    /// <param name="open">Gives the link or the button that opens a region.</param>
    /// <param name="files">Links to the files that go with the overview.</param>
    public static Markup Render(
        RegionDigest digest,
        string? source,
        Func<RegionSummary, Markup> open,
        Markup? files = null
    )
    {
        string common = digest.CommonCodes is []
            ? ""
            : $"Most regions have these warnings: {string.Join(", ", digest.CommonCodes)}.";
        Markup table = Markup.Of(
            $"""
            <label class="find" data-quiet>Find a region <input type="search" data-find autocomplete="off"></label>
            {new RegionTable(digest, open).Render(digest.Rows)}
            {Blocks.Aside(
                "Growing regions come first.",
                DirectionKey,
                ForecastKey,
                "Open a region before relying on its row."
            )}
            """
        );
        return Markup.Of(
            $"""
            <div class="overview" id="overview">{Head(digest, source)}
            {Blocks.Aside([.. digest.Cautions(), common])}{files}
            {(digest.Rows.Length == 0 ? null : table)}{Missing(digest)}</div>
            """
        );
    }

    /// <summary>The title, the opening words and a tile for each direction.</summary>
    public static Markup Head(RegionDigest digest, string? source)
    {
        string?[] subtitle = [source, digest.Typical is null ? null : $"{digest.Subject}, {digest.Period}"];
        var groups = digest.Groups is [.. var directions, (_, [])] ? directions : digest.Groups;
        return Markup.Of(
            $"""
            {Blocks.Heading(RegionDigest.Title, string.Join(": ", subtitle.OfType<string>()))}
            <div class="opening">{Blocks.Paragraph(digest.Opening())}</div>
            {Blocks.Facts(groups.Select(group => new Fact(group.Name, Numbers.Show(group.Regions.Length))))}
            """
        );
    }

    private static Markup Missing(RegionDigest digest)
    {
        const string heading = "Without a result";
        ResultTable table = digest
            .Missing.ToTable()
            .Text(null, "region", one => one.Name)
            .Add(null, "why", ColumnKind.Text, _ => null, one => new("", Html: Blocks.Prose(one.FailureText!)));
        return digest.Missing.Length == 0
            ? Markup.Empty
            : Blocks.Section("missing", heading, TableHtml.Render(heading, table));
    }
}
