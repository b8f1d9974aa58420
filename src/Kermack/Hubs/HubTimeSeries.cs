using System.Text;
using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>Opens a hub's time series as a file of counts, though the hub may keep it in many files.</summary>
public static class HubTimeSeries
{
    /// <summary>Joins the parts into one table, with a column for each of the folders' partitions.</summary>
    /// <param name="folder">The folder of a hub, of its target data or of the series' partitions.</param>
    /// <exception cref="InputException">There is no time series, or its parts have different columns.</exception>
    public static CaseFile Open(string folder)
    {
        string[] paths = HubFolder.TimeSeries(folder);
        if (paths is [var only] && HubFolder.Partitions(only, folder) is [])
            return CaseFile.Open(only);

        var text = new StringBuilder();
        void Add(IEnumerable<string> cells) =>
            text.AppendJoin(',', cells.Select(cell => $"\"{cell.Replace("\"", "\"\"")}\"")).Append('\n');
        string[]? header = null;
        foreach (string path in paths)
        {
            var table = HubTable.Open(path, folder);
            if (header is null)
                Add(header = [.. table.Header.Distinct()]);
            int[] columns = Array.ConvertAll(header, name => table.Require(name));
            foreach (var row in table.Rows)
                Add(columns.Select(column => table.Text(row, column)));
        }
        return CaseFile.FromBytes(Encoding.UTF8.GetBytes(text.ToString()), folder);
    }
}
