using Kermack.Reports.Json;
using Kermack.Studies;

namespace Kermack.Reports;

public static partial class ResultJson
{
    public static string Of(OverviewResult overview) =>
        JsonResult.Write(overview.Warnings, json =>
            json.Objects("regions", overview.Regions, region => RegionJson.Write(json, region))
        );
}
