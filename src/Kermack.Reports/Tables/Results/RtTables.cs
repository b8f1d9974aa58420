using Kermack.Forecasting;

namespace Kermack.Reports;

/// <summary>Rt by Cori's method.</summary>
internal static class RtTables
{
    /// <summary>A row for each window, or for only the latest of each place.</summary>
    public static ResultTable Windows(IReadOnlyList<RtResult> results, bool onlyLatest = false) =>
        results
            .SelectMany(
                result => onlyLatest ? result.Windows.TakeLast(1) : result.Windows,
                (result, window) => new { result.Series, window }
            )
            .ToTable()
            .Place(row => row.Series.Name, isShown: onlyLatest)
            .Day("date", Wording.DayHeading(results[0].Series.Axis), row => row.Series.Axis.Label(row.window.Day))
            .Number("mean", "Rt", row => row.window.Rt?.Value, Wording.TwoDecimals)
            .Number("lower", "lower", row => row.window.Rt?.Lower, Wording.TwoDecimals)
            .Number("upper", "upper", row => row.window.Rt?.Upper, Wording.TwoDecimals)
            .Number("days", null, row => row.window.Days)
            .Number(
                "cases",
                "cases",
                row => row.window.Cases,
                cases => cases < 1 ? Numbers.Show(cases) : Words.Whole(cases)
            )
            .Text("marks", "marks", row => string.Join(' ', row.window.Marks));
}
