using Kermack.Data;

namespace Kermack.Reports;

public static partial class ResultCsv
{
    /// <summary>
    /// A row for each value as it was read, with the new count that was made of it and the days that covers.
    /// </summary>
    public static void Write(TextWriter writer, CaseSeries series)
    {
        var counts = series.NewCounts.ToLookup(count => count.Day, count => (NewCount?)count);
        writer.Row("location", "date", series.Column, "new", "days", "adjustment");
        foreach (Reading reading in series.Readings)
        {
            NewCount? count = counts[reading.Day].FirstOrDefault();
            string? adjustment = count is { Adjustment: not Adjustment.None and var made } ? Choices.Name(made) : null;
            writer.Row(
                series.Name,
                series.Axis.Label(reading.Day),
                reading.Value,
                count?.Value,
                count?.Days,
                adjustment
            );
        }
    }
}
