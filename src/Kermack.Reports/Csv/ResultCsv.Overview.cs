using Kermack.Studies;

namespace Kermack.Reports;

public static partial class ResultCsv
{
    /// <summary>Writes a row for each region, with one plain value in each cell.</summary>
    public static void Write(TextWriter writer, OverviewResult overview) => WriteRegions(writer, overview.Regions);

    internal static void WriteRegions(TextWriter writer, IEnumerable<RegionSummary> regions)
    {
        // More digits would only hide the ones that mean something.
        static double? Round(double? value) => value is { } known ? Math.Round(known, 3) : null;
        static string? Date(RegionSummary region, double? day) => day is { } known ? region.Axis.Label(known) : null;
        static (string, Func<RegionSummary, object?>)[] Interval(string name, Func<RegionSummary, Estimate?> read) =>
            [
                (name, one => Round(read(one)?.Value)),
                ($"{name}_lower", one => Round(read(one)?.Lower)),
                ($"{name}_upper", one => Round(read(one)?.Upper)),
            ];

        (string Name, Func<RegionSummary, object?> Value)[] columns =
        [
            ("location", one => one.Name),
            ("date", one => Date(one, one.Latest?.Day)),
            ("days", one => Round(one.Latest?.Days)),
            ("count", one => Round(one.Latest?.Count.Value)),
            ("reported_so_far", one => Round(one.ReportedSoFar)),
            ("population", one => one.Population),
            ("rate_per_100k", one => Round(one.Rate)),
            ("direction", one => one.Failure is null ? Choices.Name(one.Direction) : null),
            .. Interval("weekly_change", one => one.WeeklyChange),
            ("rt_date", one => Date(one, one.RtDay)),
            .. Interval("rt", one => one.Rt),
            ("forecast_date", one => Date(one, one.Forecast?.Day)),
            ("forecast_days", one => Round(one.Forecast?.Days)),
            .. Interval("forecast", one => one.Forecast?.Count),
            ("chance_of_rise", one => Round(one.ChanceOfRise)),
            ("peak_date", one => Date(one, one.PeakDay?.Value)),
            ("peak_date_lower", one => Date(one, one.PeakDay?.Lower)),
            ("peak_date_upper", one => Date(one, one.PeakDay?.Upper)),
            .. Interval("peak_height", one => one.PeakHeight),
            ("chance_peak_passed", one => Round(one.ChancePeakPassed)),
            ("warnings", one => string.Join(' ', RegionDigest.CodesOf(one))),
            ("failure", one => one.Failure),
        ];
        writer.Row(columns.Select(column => column.Name));
        foreach (RegionSummary region in regions)
            writer.Row(columns.Select(column => column.Value(region)));
    }
}
