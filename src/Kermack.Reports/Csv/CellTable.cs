namespace Kermack.Reports;

/// <summary>Takes the place of a CSV file, for a caller that wants the cells themselves. The first row is the header.</summary>
internal sealed class CellTable : StringWriter
{
    public List<object?[]> Rows { get; } = [];
}
