using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>
/// The overview of regions, for files, frames and the terminal. Its HTML is <c>RegionTable</c>, which adds charts,
/// links and sorting.
/// </summary>
internal static class OverviewTables
{
    /// <summary>A row for each region, with one plain value in each cell.</summary>
    /// <param name="isStale">Tells the regions whose direction readers must not be given.</param>
    public static ResultTable Of(IEnumerable<RegionSummary> regions, Func<RegionSummary, bool>? isStale = null)
    {
        static string? Date(RegionSummary region, double? day) => day is { } known ? region.Axis.Label(known) : null;

        // Frames have always had these two ends as text where days are numbered, and their types are a promise.
        ColumnKind peakEnds = regions.Any(one => one.PeakDay is not null && one.Axis.IsDated)
            ? ColumnKind.Day
            : ColumnKind.Text;
        // More decimals would only hide the ones that mean something, but a small share needs them.
        return new ResultTable<RegionSummary>(regions) { Decimals = regions.All(one => one.IsCount) ? 3 : 8 }
            .Add("location", "region", ColumnKind.Place, one => one.Name)
            .Day("date", null, one => Date(one, one.Latest?.Day))
            .Number("days", null, one => one.Latest?.Days)
            .Number("count", "latest", one => one.Latest?.Count.Value)
            .Number("reported_so_far", null, one => one.ReportedSoFar)
            .Add("population", null, ColumnKind.Number, one => one.Population)
            .Number("rate_per_100k", "per 100,000", one => one.Rate, Wording.Digits(2))
            .Text("direction", null, one => one.Failure is null ? Choices.Name(one.Direction) : null)
            .Text(null, "direction", one =>
                isStale?.Invoke(one) == true ? "out of date" : HeadlineWords.Of(one.Direction)
            )
            .Number("weekly_change", "a week", one => one.WeeklyChange?.Value, HeadlineWords.Percent)
            .Interval("weekly_change_", null, one => one.WeeklyChange)
            .Day("rt_date", null, one => Date(one, one.RtDay))
            .Number("rt", "Rt", one => one.Rt?.Value, HeadlineWords.Number)
            .Interval("rt_", null, one => one.Rt)
            .Day("forecast_date", null, one => Date(one, one.Forecast?.Day))
            .Number("forecast_days", null, one => one.Forecast?.Days)
            .Number("forecast", "forecast", one => one.Forecast?.Count.Value)
            .Interval("forecast_", Wording.Level(0.95), one => one.Forecast?.Count)
            .Chance("chance_of_rise", "rise", one => one.ChanceOfRise)
            .Day("peak_date", null, one => Date(one, one.PeakDay?.Value))
            .Add("peak_date_lower", null, peakEnds, one => Date(one, one.PeakDay?.Lower))
            .Add("peak_date_upper", null, peakEnds, one => Date(one, one.PeakDay?.Upper))
            .Estimate("peak_height", one => one.PeakHeight)
            .Chance("chance_peak_passed", null, one => one.ChancePeakPassed)
            .Text("warnings", null, one => string.Join(' ', RegionDigest.CodesOf(one)))
            .Text("failure", null, one => one.Failure)
            .Number("known_days", null, one => one.Latest?.KnownDays ?? one.Latest?.Days)
            .Text(null, "latest is", one => RegionDigest.NoteOf(one.Latest));
    }
}
