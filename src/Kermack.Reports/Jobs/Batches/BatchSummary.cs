using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>
/// The files that speak for a whole batch: the summary table, the joined forecasts, and the overview in its three
/// forms.
/// </summary>
internal static class BatchSummary
{
    public static void WriteAssets(BatchFolder folder) =>
        Document.SaveAssets(Directory.CreateDirectory(folder.PathOf(BatchFolder.Assets)).FullName);

    public static void Write(BatchFolder folder, BatchResult result)
    {
        folder.WriteMerged(BatchFolder.ForecastFile, writer => JoinForecasts(writer, folder, result));
        folder.WriteMerged(BatchFolder.SummaryFile, SummaryColumns.Table(result).WriteCsv);
        RegionSummary[] rows = BatchIndex.Rows(result);
        var digest = new RegionDigest(rows);
        folder.WriteMerged(BatchFolder.RegionsFile, OverviewTables.Of(rows).WriteCsv);
        folder.WriteMerged(BatchFolder.BriefFile, writer => writer.Write(Brief.Render(digest, source: null)));
        folder.WriteMerged(BatchFolder.IndexFile, writer => writer.Write(BatchIndex.Render(digest)));
    }

    private static void JoinForecasts(TextWriter writer, BatchFolder folder, BatchResult result)
    {
        HubTables.Of(forecasts: []).WriteCsv(writer); // With no forecasts, this writes only the header.
        foreach (BatchEntry entry in result.Entries.Where(entry => entry.Status == BatchStatus.Done))
        {
            string path = folder.PathOf(BatchFolder.PlaceOf(entry.Name), BatchFolder.ForecastFile);
            if (!File.Exists(path))
                continue;
            using var rows = new StreamReader(path);
            rows.ReadLine();
            writer.Write(rows.ReadToEnd());
        }
    }
}
