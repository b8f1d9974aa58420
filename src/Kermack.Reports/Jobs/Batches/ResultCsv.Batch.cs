namespace Kermack.Reports;

public static partial class ResultCsv
{
    /// <summary>A row for each series of a batch, whatever became of it.</summary>
    public static void Write(TextWriter writer, BatchResult result) => SummaryColumns.Table(result).WriteCsv(writer);
}
