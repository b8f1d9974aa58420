using Kermack.Forecasting;

namespace Kermack.Reports;

public static partial class ResultCsv
{
    /// <summary>Writes a row for each window.</summary>
    public static void Write(TextWriter writer, RtResult result) => Write(writer, [result]);

    internal static void Write(TextWriter writer, IEnumerable<RtResult> results)
    {
        writer.Row("location", "date", "mean", "lower", "upper", "days", "cases", "marks");
        foreach (RtResult result in results)
        {
            foreach (RtWindow window in result.Windows)
            {
                writer.Row(
                    result.Series.Name,
                    result.Series.Axis.Label(window.Day),
                    window.Rt?.Value,
                    window.Rt?.Lower,
                    window.Rt?.Upper,
                    window.Days,
                    window.Cases,
                    string.Join(' ', window.Marks)
                );
            }
        }
    }
}
