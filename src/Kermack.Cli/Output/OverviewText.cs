using Kermack.Reports;
using Kermack.Studies;

namespace Kermack.Cli.Output;

/// <summary>Writes an overview of regions to a terminal.</summary>
internal static class OverviewText
{
    private const int MostRows = 10;

    public static void Write(Terminal terminal, OverviewResult overview)
    {
        var digest = new RegionDigest(overview.Regions);
        terminal.Say($"{digest.Opening()}\n");
        terminal.Table(OverviewTables.Of(digest.Rows.Take(MostRows), digest.IsStale));
        if (digest.Rows.Length > MostRows)
            terminal.Say($"These are the first {MostRows} of {digest.Rows.Length} regions.");
        terminal.Say(
            $"Latest: {(digest.Typical is { IsCount: false } ? $"{digest.Subject}, " : "")}{digest.Period}.{(digest.ForecastPeriod is [_, ..] ahead ? $" Forecast: {ahead}." : "")}"
        );
        terminal.Say(digest.Cautions());
    }
}
