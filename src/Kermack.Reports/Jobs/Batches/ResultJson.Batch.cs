using System.Text.Json;

namespace Kermack.Reports;

public static partial class ResultJson
{
    /// <summary>Each series of a batch with its status and its headline results.</summary>
    public static string Of(BatchResult result) => JsonResult.Write(result.Warnings, json =>
        {
            json.WriteString("folder", result.Folder);
            json.WriteNumber("analysed", result.Analysed);
            json.Objects("series", result.Entries, entry =>
            {
                json.WriteString("location", entry.Name);
                json.WriteString("status", Choices.Name(entry.Status));
                json.WriteString("reason", entry.Reason);
                json.WriteString("report", entry.Report);
                WriteSummary(json, entry);
            });
        });

    internal static void WriteSummary(Utf8JsonWriter json, BatchEntry entry)
    {
        foreach ((string column, object value) in entry.Summary)
        {
            if (value is double number)
                json.Number(column, number);
            else
                json.WriteString(column, (string)value);
        }
    }
}
