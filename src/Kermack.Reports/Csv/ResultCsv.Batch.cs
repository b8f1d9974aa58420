namespace Kermack.Reports;

public static partial class ResultCsv
{
    /// <summary>Writes a row for each series, whatever became of it.</summary>
    public static void Write(TextWriter writer, BatchResult result)
    {
        writer.Row(["location", "status", "reason", .. SummaryColumns.Names, "report"]);
        foreach (BatchEntry entry in result.Entries)
        {
            var values = SummaryColumns.Names.Select(column => entry.Summary.GetValueOrDefault(column));
            writer.Row([entry.Name, Choices.Name(entry.Status), entry.Reason, .. values, entry.Report]);
        }
    }
}
