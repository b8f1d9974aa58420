using System.Text.Json;
using Kermack.Tests.Support;

namespace Kermack.Tests.Forecasting;

public sealed class ForecastCommandTests : IDisposable
{
    private const string Header =
        "reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value";
    private const string Truth = "date,location,value\n2023-12-30,01,21\n2024-01-06,01,11\n2024-01-13,01,18\n";

    private static readonly string Regions = Repository.PathOf("examples", "simulated-regions-weekly.csv");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Forecast_writes_the_hubs_layout_and_keeps_codes_as_text()
    {
        string data =
            "date,location,deaths,cases\n"
            + string.Concat(
                from location in new[] { "01", "02" }
                from week in Enumerable.Range(0, 12)
                let date = new DateOnly(2024, 1, 6).AddDays(7 * week)
                select $"{date:yyyy-MM-dd},{location},{20 + week % 3},{900 + 40 * (week % 4)}\n"
            );

        Tool run = Tool.Pipe(
            data,
            "forecast",
            "-",
            "--by",
            "location",
            "--observe",
            "deaths",
            "--lead",
            "cases",
            "--horizon",
            "2w",
            "--out",
            scratch.PathOf("f.csv"),
            "--figure",
            scratch.PathOf("f.svg")
        );

        string[] lines = File.ReadAllLines(scratch.PathOf("f.csv"));
        Assert.Equal(Header, lines[0]);
        Assert.Equal(1 + 2 * 2 * 23, lines.Length);
        Assert.StartsWith("2024-03-23,deaths,1,2024-03-30,01,quantile,0.01,", lines[1]);
        Assert.StartsWith("2024-03-23,deaths,2,2024-04-06,02,quantile,0.99,", lines[^1]);
        Assert.Contains("'cases' is taken to run ahead of 'deaths'", run.Out);
        Assert.Contains("<svg", File.ReadAllText(scratch.PathOf("f.svg")));
    }

    [Fact]
    public void Scoring_a_backtests_own_file_gives_the_backtests_score()
    {
        string file = scratch.PathOf("past.csv");

        JsonElement backtest = Tool.Run(
            "backtest",
            Regions,
            "--by",
            "region",
            "--origins",
            "5",
            "--out",
            file,
            "--json"
        ).Json;
        JsonElement score = Tool.Run("score", file, "--truth", Regions, "--by", "region", "--json").Json;

        Assert.Equal(5 * 5 * 4, score.GetProperty("n").GetInt32());
        foreach (string field in new[] { "wis", "median_error", "coverage_50", "coverage_95" })
            Assert.Equal(backtest.GetProperty(field).GetDouble(), score.GetProperty(field).GetDouble(), 9);
    }

    [Theory]
    [InlineData("--horizon", "5000", "limit is 1,000")]
    [InlineData("--reference-date", "1999-01-01", "later --reference-date")]
    [InlineData("--lead", "cases", "column that is forecast")]
    [InlineData("--holdout", "0.5", "kermack backtest")]
    [InlineData("--window", "10d", "Leave it out")]
    [InlineData("--level", "0.999", "at most 0.98")]
    public void A_wrong_option_gets_a_remedy(string option, string value, string remedy)
    {
        Tool run = Tool.Run("forecast", Regions, "--by", "region", option, value);

        Assert.Equal(2, run.Exit);
        Assert.Contains(remedy, run.Error);
    }

    [Fact]
    public void Cases_never_pass_for_an_observation_that_has_no_column()
    {
        const string Data = "date,cases,buried\n2024-01-06,50,1\n2024-01-13,40,3\n2024-01-20,60,2\n";

        Assert.Contains("--column", Tool.Pipe(Data, "forecast", "-", "--observe", "deaths").Error);
    }

    [Fact]
    public void The_score_and_its_parts_are_those_of_the_interval_form()
    {
        // Intervals 8 to 20 (alpha 0.2) and 10 to 15 (alpha 0.5), median 12, outcome 18; each sum is over K + 1/2.
        JsonElement score = Score(Rows((0.1, 8), (0.25, 10), (0.5, 12), (0.75, 15), (0.9, 20)), Truth).Json;

        Assert.Equal((0.1 * 12 + 0.25 * 5) / 2.5, score.GetProperty("dispersion").GetDouble(), 12);
        Assert.Equal((0.5 * 6 + 3) / 2.5, score.GetProperty("underprediction").GetDouble(), 12);
        Assert.Equal(0, score.GetProperty("overprediction").GetDouble());
        Assert.Equal(3.38, score.GetProperty("wis").GetDouble(), 12);
        Assert.Equal(6, score.GetProperty("median_error").GetDouble());
        Assert.Equal(0, score.GetProperty("coverage_50").GetDouble());
        Assert.Equal(JsonValueKind.Null, score.GetProperty("coverage_95").ValueKind);
    }

    [Fact]
    public void The_older_layout_is_scored_against_daily_counts_summed_to_weeks()
    {
        const string Forecasts = """
            forecast_date,target,target_end_date,location,type,quantile,value
            2024-01-08,1 wk ahead inc case,2024-01-13,DE,point,NA,1000
            2024-01-08,1 wk ahead inc case,2024-01-13,DE,quantile,0.5,100
            2024-01-08,2 wk ahead inc case,2024-01-20,DE,quantile,0.5,100
            """;
        string days =
            "date,location,value\n"
            + string.Concat(Enumerable.Range(1, 15).Select(day => $"2024-01-{day:00},DE,{day}\n"));

        Tool run = Score(Forecasts, days);

        Assert.Equal(100 - (7 + 8 + 9 + 10 + 11 + 12 + 13), run.Json.GetProperty("wis").GetDouble());
        Assert.Equal(1, run.Json.GetProperty("unmatched").GetInt32());
        Assert.Contains("[unmatched-forecasts]", run.Error);
    }

    [Fact]
    public void Faults_in_a_forecast_file_are_named()
    {
        Assert.Contains("line 3: level 0.5", Score(Rows((0.5, 8), (0.5, 9)), Truth).Error);
        Assert.Contains("line 2: '50' is not a quantile level", Score(Rows((50, 8)), Truth).Error);
        Assert.Contains("[crossing-quantiles]", Score(Rows((0.25, 9), (0.75, 8)), Truth).Error);
        Assert.Contains(
            "names of places",
            Score(Rows((0.5, 8)), Truth.Replace(",01,", ",02,", StringComparison.Ordinal)).Error
        );
        Assert.Contains(
            "--target",
            Score(Rows((0.5, 8)) + "2024-01-06,deaths,1,2024-01-13,01,quantile,0.5,1\n", Truth).Error
        );
    }

    private static string Rows(params (double Level, double Value)[] quantiles) =>
        Header
        + "\n"
        + string.Concat(
            quantiles.Select(q =>
                FormattableString.Invariant($"2024-01-06,cases,1,2024-01-13,01,quantile,{q.Level},{q.Value}\n")
            )
        );

    private Tool Score(string forecasts, string truth) =>
        Tool.Pipe(forecasts, "score", "-", "--truth", scratch.Write("truth.csv", truth), "--json");
}
