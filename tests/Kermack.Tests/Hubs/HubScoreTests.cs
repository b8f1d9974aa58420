using System.Text.Json;
using Kermack.Tests.Support;

namespace Kermack.Tests.Hubs;

/// <summary>Most forecasts here are a median alone, whose weighted interval score is its absolute error.</summary>
public sealed class HubScoreTests : IDisposable
{
    private const string Header =
        "reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value\n";
    private const string Truth = "date,location,value\n2024-01-13,01,100\n2024-01-13,02,1000\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("", 4)]
    [InlineData("--as-of 2024-01-20", 1)]
    [InlineData("--as-reported --kind incidence --negatives keep", 4)]
    public void The_outcome_is_that_of_the_same_target_and_age_in_the_newest_release(string options, double error)
    {
        const string Series = """
            as_of,target,target_end_date,location,age_group,observation
            2024-01-24,flu,2024-01-06,1,65+,11
            2024-01-24,flu,2024-01-13,1,65+,14
            2024-01-17,flu,2024-01-06,1,65+,11
            2024-01-17,flu,2024-01-13,1,65+,9
            2024-01-24,flu,2024-01-13,1,0-64,50
            2024-01-24,covid,2024-01-13,1,65+,70
            """;
        string forecasts = "age_group," + Header + "65+," + Median("01", 10);

        Assert.Equal(error, Wis(Score(forecasts, Series, options.Split(' ', StringSplitOptions.RemoveEmptyEntries))));
    }

    [Fact]
    public void A_column_on_one_side_only_is_refused_and_the_remedy_works()
    {
        string byAge = "age," + Header + "young," + Median("01", 10) + "all," + Median("01", 90);
        Assert.Contains("--where age=young", Score(byAge, Truth).Error);
        Assert.Equal(10, Wis(Score(byAge, Truth, "--where", "age=all")));

        const string Ages = "date,location,age,value\n2024-01-13,01,young,7\n2024-01-13,01,old,7\n";
        Assert.Contains("--where age=young", Score(Header + Median("01", 10), Ages).Error);
        Assert.Equal(3, Wis(Score(Header + Median("01", 10), Ages, "--where", "age=young")));
    }

    [Fact]
    public void A_peak_is_scored_only_against_a_peak()
    {
        string forecasts = Header + Median("01", 90) + "2024-01-06,peak,NA,NA,01,quantile,0.5,300\n";
        const string Oracle = """
            target,target_end_date,location,output_type,output_type_id,oracle_value
            flu,2024-01-13,01,cdf,200,1
            flu,2024-01-13,01,quantile,NA,100
            flu,2024-01-13,01,sample,NA,100
            peak,NA,01,quantile,NA,325
            """;

        Assert.Equal(10, Wis(Score(forecasts, Truth)));
        Assert.Contains("quantile rows of 'peak'", Score(forecasts, Truth).Error);
        Assert.Contains("--target flu", Score(forecasts, Oracle).Error);
        Assert.Equal(10, Wis(Score(forecasts, Oracle, "--target", "flu")));
        Assert.Equal(25, Wis(Score(forecasts, Oracle, "--target", "peak")));
    }

    [Fact]
    public void Samples_get_the_ranked_probability_score_in_its_energy_form()
    {
        var random = new Random(3);
        double[] draws = [.. Enumerable.Range(0, 40).Select(_ => (double)random.Next(60, 130))];
        string rows = string.Concat(draws.Select((draw, i) => $"2024-01-06,flu,1,2024-01-13,01,sample,s{i},{draw}\n"));
        double energy =
            draws.Average(x => Math.Abs(x - 100)) - draws.Average(x => draws.Average(y => Math.Abs(x - y))) / 2;

        Assert.Equal(energy, Wis(Score(Header + rows, Truth)), 10);
        Assert.Equal(energy, Wis(Score(Header + rows + Median("01", 1), Truth, "--output-type", "sample")), 10);
        Assert.Equal(99, Wis(Score(Header + rows + Median("01", 1), Truth)));
    }

    [Fact]
    public void On_the_log_scale_an_error_is_a_ratio()
    {
        string forecasts = Header + Median("01", 200) + Median("02", 500);

        Assert.Equal(Math.Log(2), Wis(Score(forecasts, Truth, "--scale", "log", "--log-offset", "0")), 12);
        Assert.Equal(Math.Log(201.0 / 101 * 1001 / 501) / 2, Wis(Score(forecasts, Truth, "--scale", "log")), 12);
        Assert.Contains("--scale log", Score(forecasts, Truth, "--log-offset", "1").Error);
    }

    [Fact]
    public void A_whole_hub_gives_a_league_table_in_which_skipping_a_hard_task_does_not_pay()
    {
        Put("model-output/a-good/2024-01-06-a-good.csv", Header + Median("01", 101) + Median("02", 1020));
        Put("model-output/b-lazy/2024-01-06-b-lazy.csv", Header + Median("01", 108));
        Put("model-output/hub-baseline/2024-01-06-hub-baseline.csv", Header + Median("01", 104) + Median("02", 1080));
        Put("model-output/c-broken/2024-01-06-c-broken.csv", Header + Median("01", 1) + Median("01", 2));
        Put("model-output/a-good/copy-a-good.csv", Header + Median("01", 100));
        Put("model-output/README.md", "Forecasts go here.");
        Put("target-data/time-series/target=flu/part-0.csv", Truth);
        Put(
            "target-data/time-series/target=covid%20hosp/part-0.csv",
            Truth.Replace(",100", ",7", StringComparison.Ordinal)
        );

        Tool run = Tool.Run("score", scratch.Folder, "--json");

        // The ratios of errors on shared tasks are good : baseline = 1/4, good : lazy = 1/8 and lazy : baseline = 2.
        JsonElement[] league = [.. run.Json.GetProperty("by_model").EnumerateArray()];
        Assert.Equal(
            ["a-good", "hub-baseline", "b-lazy"],
            league.Select(model => model.GetProperty("model").GetString())
        );
        double[] skills = [Math.Cbrt(1.0 / 32), Math.Cbrt(2), Math.Cbrt(16)];
        Assert.All(league, (model, i) =>
        {
            Assert.Equal(skills[i], model.GetProperty("relative_skill").GetDouble(), 12);
            Assert.Equal(skills[i] / skills[1], model.GetProperty("scaled_relative_skill").GetDouble(), 12);
        });
        Assert.Matches("copy-a-good.csv.*2024-01-06-c-broken.csv", run.Error);
        Assert.Equal(8, Wis(Tool.Run("score", scratch.Folder, "--json", "--where", "model_id=b-lazy")));
        Assert.Contains("\na-good,flu,natural,2,10.5,", Tool.Run("score", scratch.Folder, "--out", "-").Out);
        Assert.Contains(
            "would be lost",
            Tool.Run(
                "score",
                scratch.Folder,
                "--out",
                scratch.PathOf("model-output/b-lazy/2024-01-06-b-lazy.csv")
            ).Error
        );
    }

    [Fact]
    public void Days_are_summed_for_a_weekly_forecast_though_they_bear_its_targets_name()
    {
        string days =
            "target,date,location,value\n"
            + string.Concat(Enumerable.Range(7, 7).Select(day => $"flu,2024-01-{day:00},01,{day}\n"));

        Assert.Equal(100 - 70, Wis(Score(Header + Median("01", 100), days)));
    }

    [Fact]
    public void Another_target_is_used_only_if_it_is_asked_for_or_the_forecast_names_none()
    {
        const string Covid = "target,date,location,observation\ncovid,2024-01-13,01,100\n";
        string flu = Header + Median("01", 90);

        Assert.Contains("has an outcome", Score(flu, Covid).Error);
        Assert.Contains("[other-target]", Score(flu, Covid, "--where", "target=covid").Error);
        Assert.Equal(10, Wis(Score(flu.Replace("flu", "observation", StringComparison.Ordinal), Covid)));
    }

    [Fact]
    public void A_filter_on_the_horizon_selects_forecasts()
    {
        string forecasts = Header + Median("01", 90) + "2023-12-30,flu,2,2024-01-13,01,quantile,0.5,50\n";

        Assert.Equal(50, Wis(Score(forecasts, Truth, "--where", "horizon=2")));
    }

    [Fact]
    public void Without_an_end_date_a_horizon_is_a_step_of_the_truth()
    {
        const string Forecasts =
            "origin_date,horizon,location,output_type,output_type_id,value\n2023-12-30,2,01,quantile,0.5,93\n";
        Tool run = Score(Forecasts, Truth + "2024-01-06,01,50\n");

        Assert.Equal(7, Wis(run));
        Assert.Contains("[assumed-dates]", run.Error);
    }

    [Fact, Slow]
    public void Damaged_forecasts_and_outcomes_are_scored_or_refused()
    {
        string forecasts =
            Header
            + Median("01", 90)
            + Median("02", 900)
            + "2024-01-06,flu,1,2024-01-13,01,sample,a,3\n2024-01-06,peak,NA,NA,01,quantile,0.5,300\n";
        const string Oracle =
            "as_of,target,target_end_date,location,horizon,observation\n2024-01-17,flu,2024-01-13,01,1,100\n2024-01-17,flu,2024-01-06,01,1,80\n";
        var random = new Random(5);
        HashSet<int> exits = [];
        for (int trial = 0; trial < 1500; trial++)
        {
            (string one, string other) =
                trial % 2 == 0 ? (Damage.To(forecasts, random), Oracle) : (forecasts, Damage.To(Oracle, random));
            Tool run = Score(one, other, "--scale", trial % 3 == 0 ? "log" : "natural");
            Assert.True(run.Exit is 0 or 2, $"{run.Error}\n{one}\n{other}");
            exits.Add(run.Exit);
        }
        Assert.Equal([0, 2], exits.Order());
    }

    private static string Median(string location, int value) =>
        $"2024-01-06,flu,1,2024-01-13,{location},quantile,0.5,{value}\n";

    private static double Wis(Tool run)
    {
        Assert.True(run.Exit == 0, run.Error);
        return run.Json.GetProperty("wis").GetDouble();
    }

    private void Put(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(scratch.PathOf(name))!);
        scratch.Write(name, text);
    }

    private Tool Score(string forecasts, string truth, params string[] more) =>
        Tool.Pipe(forecasts, ["score", "-", "--truth", scratch.Write("truth.csv", truth), "--json", .. more]);
}
