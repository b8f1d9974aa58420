using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>An overview on one sheet of A4 or Letter, however many regions there are.</summary>
internal static class Brief
{
    // These limits are what fits on the sheet, which a browser test prints.
    private const int MostRows = 10,
        MostLettersInGroup = 170;

    public static string Render(RegionDigest digest, string? source)
    {
        RegionSummary[] shown = [.. digest.Rows.Where(one => !digest.IsStale(one)).Take(MostRows)];
        Markup[] others =
        [
            .. digest
                .Groups.Select(group => (group.Name, Regions: group.Regions.Except(shown).ToArray()))
                .Where(group => group.Regions.Length > 0)
                .Select(group => Markup.Of($"<p><b>{group.Name}:</b> {Names(group.Regions)}.</p>\n")),
        ];
        int warned = digest.Rows.Count(one => one.Warnings.Count > 0);
        string order =
            $"growing first, then by {(digest.HasRates ? "rate" : digest.Typical is { IsAveraged: true } ? "value" : "count")}";
        Markup body = Markup.Of(
            $"""
            <div class="brief">{OverviewSection.Head(digest, source)}
            <h2>{(others.Length == 0 ? "The regions" : "Regions to watch")} <span class="quiet">{order}</span></h2>
            {new RegionTable(digest).Render(shown)}
            {(others.Length == 0 ? null : Markup.Of($"<h2>The other regions</h2>{others}"))}
            <footer>{Blocks.Aside([
                OverviewSection.DirectionKey,
                OverviewSection.ForecastKey,
                "A change in testing or reporting would pass for a change in spread.",
                .. digest.Cautions(advises: false),
                warned == 0 ? "" : $"The full overview has warnings for {Words.Count(warned, "region")}.",
            ])}</footer></div>
            """
        );
        return Document.Render($"{RegionDigest.Title}, in brief", body);
    }

    private static string Names(RegionSummary[] regions)
    {
        int letters = 0;
        string[] names =
        [
            .. regions
                .Select(RegionDigest.NameOf)
                .TakeWhile(name => (letters += name.Length + 2) <= MostLettersInGroup),
        ];
        return names.Length == regions.Length ? string.Join(", ", names)
            : names.Length == 0 ? Words.Count(regions.Length, "region")
            : $"{string.Join(", ", names)} and {regions.Length - names.Length} more";
    }
}
