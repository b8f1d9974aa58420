using Kermack.Studies;

namespace Kermack.Reports;

public static partial class ResultJson
{
    /// <summary>A row for each region, with the recent counts and forecasts of all.</summary>
    public static string Of(OverviewResult overview) => JsonResult.Write(overview.Warnings, json =>
        {
            void Periods(string name, Func<RegionSummary, IEnumerable<PeriodCount>> periods) =>
                json.Objects(name, overview.Regions.SelectMany(periods, Tuple.Create), one =>
                {
                    json.WriteString("location", one.Item1.Name);
                    RegionJson.WritePeriod(json, one.Item1.Axis, one.Item2);
                });

            json.Strings("summary", [new RegionDigest(overview.Regions).Opening()]);
            json.Objects("regions", overview.Regions, region =>
            {
                RegionJson.WriteValues(json, region);
                json.WriteString("warning_codes", string.Join(' ', RegionDigest.CodesOf(region)));
            });
            Periods("recent", region => region.Recent);
            Periods("ahead", region => region.Ahead);
        });
}
