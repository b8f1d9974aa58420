using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Kermack.Reports;
using Kermack.Tests.Support;

namespace Kermack.Tests.Reports;

/// <summary>A report, an overview and a batch give the numbers of the commands that do only one job.</summary>
public sealed partial class OneForecastTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact, Slow]
    public void An_overview_a_batch_and_a_region_s_report_pool_nowcasts_and_forecasts_alike()
    {
        IEnumerable<string> rows = File.ReadLines(Repository.PathOf("examples", "simulated-admissions.csv"));
        string file = scratch.Write("three.csv", string.Join('\n', rows.Where(row => ThreeRegions().IsMatch(row))));
        string[] reading = [file, "--by", "region", "--report-date", "reported"],
            options = [.. reading, "--population", "population", "--disease", "influenza"];
        JsonElement Forest(string list, params string[] command) =>
            Json(command)
                .GetProperty(list)
                .EnumerateArray()
                .Single(one => one.GetProperty("location").ValueEquals("Forest"));

        JsonElement forecast = Forest("forecasts", ["forecast", .. options]),
            row = Forest("regions", ["report", .. options, "--out", PathOf("all.html"), "--csv", PathOf("all.csv")]),
            report = Json(["report", .. options, "--only", "Forest", "--out", PathOf("one.html")]);
        Json(["batch", .. options, "--backtest", "--out", PathOf("batch")]);

        AssertPart(forecast, report.GetProperty("forecast"));
        AssertPart(Forest("nowcasts", ["nowcast", .. reading]), report.GetProperty("nowcast"));
        Assert.Equal(
            report
                .GetProperty("headline")
                .GetProperty("rt")
                .GetRawText()
                .Split(' ', StringSplitOptions.RemoveEmptyEntries),
            row.GetProperty("rt").GetRawText().Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );
        Assert.Equal(forecast.GetProperty("chance_of_rise").GetDouble(), row.GetProperty("chance_of_rise").GetDouble());
        string peak = forecast.GetProperty("peak").GetProperty("date").GetString()!;
        Assert.Equal(peak, row.GetProperty("peak_date").GetString());
        Assert.Matches($"Its top is [^.]*{peak}", Read("one.html"));
        string median = Tool.Run(["forecast", .. options, "--out", "-"])
            .Out.Split('\n')
            .Last(line => line.Contains(",Forest,quantile,0.5,"));
        Assert.EndsWith($",{row.GetProperty("forecast").GetProperty("value")}", median);
        Assert.Equal(
            Forest("by_location", ["backtest", .. options, "--origins", "12"]).GetProperty("wis").GetDouble(),
            report.GetProperty("backtest").GetProperty("wis").GetDouble()
        );
        Assert.Equal(report.GetRawText(), Read("batch", BatchFolder.PlaceOf("Forest"), "result.json").TrimEnd());
        Assert.Equal(Read("all.csv"), Read("batch", "regions.csv"));
        Assert.Equal(
            Cells().Matches(Read("all.html")).Select(cell => cell.Value),
            Cells().Matches(Read("batch", "index.html")).Select(cell => cell.Value)
        );
        Assert.NotEmpty(Cells().Matches(Read("all.html")));
    }

    [Theory, Slow]
    [InlineData("--model", "sir")]
    [InlineData("--lead", "cases")]
    [InlineData("--model", "sir", "--by", "town")]
    [InlineData("--lead", "cases", "--by", "town")]
    public void A_report_forecasts_as_the_same_options_would(params string[] more)
    {
        // Bray's reports stop a week early, and its forecast must still count from the newest day of all.
        bool isMany = more.Contains("--by");
        static double Wave(int week) => Math.Round(900 * Math.Exp(-Math.Pow((week - 11) / 4.0, 2)));
        IEnumerable<string> rows =
            from town in isMany ? ["Ash", "Bray"] : new[] { "Bray" }
            from week in Enumerable.Range(3, town == "Ash" ? 13 : 12)
            select $"{7 * week},{town},{10 * Wave(week + 2)},{Wave(week)}";
        string file = scratch.Write("towns.csv", "day,town,cases,admissions\n" + string.Join('\n', rows));
        string[] plain = [file, "--column", "admissions", "--population", "50k", "--disease", "sars"];
        JsonElement Last(JsonElement set) => isMany ? set.GetProperty("forecasts")[1] : set;

        JsonElement report = Json([
            "report",
            .. plain,
            .. more,
            .. isMany ? ["--only", "Bray"] : Array.Empty<string>(),
            "--out",
            PathOf("r.html"),
        ]);

        AssertPart(Last(Json(["forecast", .. plain, .. more])), report.GetProperty("forecast"));
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() =>
            AssertPart(Last(Json(["forecast", .. plain, .. more[2..]])), report.GetProperty("forecast"))
        );
    }

    [Fact]
    public void A_batch_learns_from_a_history_and_is_redone_when_that_changes()
    {
        string Seasons(string name, int weeks, int shift) =>
            scratch.Write(
                name,
                "date,cases\n"
                    + string.Concat(
                        from week in Enumerable.Range(-weeks, weeks)
                        select $"{new DateOnly(2024, 12, 7).AddDays(7 * week):O},{Math.Round(200 * Math.Exp(2 * Math.Cos((week - shift) / 8.3)))}\n"
                    )
            );
        string[] options =
        [
            Seasons("now.csv", 30, 5),
            "--disease",
            "influenza",
            "--history",
            Seasons("past.csv", 300, 5),
        ];
        string Batched()
        {
            Json(["batch", .. options, "--out", PathOf("batch")]);
            Assert.Equal(Tool.Run(["forecast", .. options, "--out", "-"]).Out, Read("batch", "forecast.csv"));
            return Read("batch", "forecast.csv");
        }

        string first = Batched();
        Seasons("past.csv", 300, -5);
        Assert.NotEqual(first, Batched());
    }

    [Theory]
    [InlineData("Name their column with --by", "--csv", "t.csv")]
    [InlineData("Leave one out", "--by", "region", "--only", "North", "--brief", "b.html")]
    [InlineData(".html", "--by", "region", "--brief", "b.pdf")]
    [InlineData("'North'", "--by", "region", "--only", "Nroth")]
    [InlineData("is the column that is forecast", "--by", "region", "--lead", "cases")]
    public void Wrong_options_get_a_remedy(string remedy, params string[] options)
    {
        var run = Tool.Run([
            "report",
            Repository.PathOf("examples", "simulated-regions-weekly.csv"),
            "--out",
            PathOf("r.html"),
            .. options.Select(word => word.Contains('.') ? PathOf(word) : word),
        ]);

        Assert.Equal(2, run.Exit);
        Assert.Contains(remedy, run.Error);
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    private static JsonElement Json(string[] command)
    {
        var run = Tool.Run([.. command, "--json"]);
        Assert.True(run.Exit == 0, run.Error);
        return run.Json;
    }

    // A whole result also has a schema and warnings, which a part of another lacks.
    private static void AssertPart(JsonElement whole, JsonElement part)
    {
        static string Fields(JsonElement result)
        {
            JsonObject fields = JsonObject.Create(result)!;
            fields.Remove("schema");
            fields.Remove("warnings");
            return fields.ToJsonString();
        }
        Assert.Equal(Fields(whole), Fields(part));
    }

    private string PathOf(string name) => scratch.PathOf(name);

    private string Read(params string[] path) => File.ReadAllText(Path.Combine([scratch.Folder, .. path]));

    [GeneratedRegex("region|Capital|Forest|Harbour")]
    private static partial Regex ThreeRegions();

    [GeneratedRegex("<td [^>]*data-label.*?</td>", RegexOptions.Singleline)]
    private static partial Regex Cells();
}
