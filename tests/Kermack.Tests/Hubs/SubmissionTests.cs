using Kermack.Forecasting;
using Kermack.Tests.Support;

namespace Kermack.Tests.Hubs;

public sealed class SubmissionTests : IDisposable
{
    private const string Tasks = """
        {"rounds": [{"round_id_from_variable": true, "round_id": "origin_date",
          "submissions_due": {"relative_to": "origin_date", "start": -6, "end": -3},
          "model_tasks": [{
            "task_ids": {
              "origin_date": {"required": null, "optional": ["2024-03-16", "2024-03-23", "2024-03-30"]},
              "target": {"required": null, "optional": ["flu"]},
              "location": {"required": ["01"], "optional": ["02", "US"]},
              "age_group": {"required": null, "optional": ["0-64", "65+"]},
              "horizon": {"required": [1], "optional": [-1, 0]},
              "target_end_date": {"required": null, "optional":
                ["2024-03-09", "2024-03-16", "2024-03-23", "2024-03-30", "2024-04-06"]}},
            "output_type": {"quantile": {"output_type_id": {"required": [0.1, 0.5, 0.9]},
              "is_required": true, "value": {"type": "integer", "minimum": 0}}},
            "target_metadata": [{"target_id": "flu", "target_keys": {"target": "flu"},
              "target_units": "count", "is_step_ahead": true, "time_unit": "week"}]}]}]}
        """;

    // Eleven weeks, to 16 March. Each series is told by its level.
    private static readonly string Series =
        "as_of,target,target_end_date,location,age_group,observation\n"
        + string.Concat(
            from target in new[] { (Name: "flu", Level: 1), (Name: "covid", Level: 7) }
            from place in new[] { (Name: "01", Level: 100), (Name: "02", Level: 10_000), (Name: "99", Level: 50) }
            from age in new[] { (Name: "0-64", Level: 1), (Name: "65+", Level: 10) }
            from week in Enumerable.Range(0, 11)
            select $"2024-03-20,{target.Name},{Day(7 * week)},{place.Name},{age.Name},{target.Level * place.Level * age.Level + week % 3}\n"
        );

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_hubs_time_series_gives_a_submission_to_the_next_round()
    {
        Tool run = Forecast(Series, Tasks);

        Assert.StartsWith(
            "origin_date,target,location,age_group,horizon,target_end_date,output_type,output_type_id,value\n",
            run.Out
        );
        Assert.Equal(
            from age in new[] { "0-64", "65+" }
            from place in new[] { "01", "02" }
            from step in new[] { "0,2024-03-23", "1,2024-03-30" }
            from level in new[] { "0.1", "0.5", "0.9" }
            select $"2024-03-23,flu,{place},{age},{step},quantile,{level}",
            Rows(run).Select(row => string.Join(',', row[..^1]))
        );
        Assert.All(Rows(run).Where(row => row[7] == "0.5"), row =>
            Near.Relative((row[2] == "01" ? 100 : 10_000) * (row[3] == "65+" ? 10 : 1), Value(row), 0.3)
        );
        Assert.Matches("does not take these places: '?99.*lack 1 of the hub's places: '?US", run.Error);
    }

    [Fact]
    public void A_hubs_folder_with_a_partitioned_series_gives_the_same_submission()
    {
        Directory.CreateDirectory(scratch.PathOf("hub-config"));
        scratch.Write("hub-config/tasks.json", Tasks);
        foreach (string target in new[] { "flu", "covid" })
        {
            string part = Directory
                .CreateDirectory(scratch.PathOf($"target-data/time-series/target={target}"))
                .FullName;
            string[][] rows = [.. Series.TrimEnd().Split('\n').Select(line => line.Split(','))];
            File.WriteAllLines(
                Path.Combine(part, "part-0.csv"),
                rows.Where(row => row[1] == target || row == rows[0])
                    .Select(row => string.Join(',', row.Where((_, i) => i != 1)))
            );
        }

        Assert.Equal(
            Rows(Forecast(Series, Tasks)),
            Rows(Tool.Run("forecast", scratch.Folder, "--hub", scratch.Folder, "--out", "-"))
        );
    }

    [Fact]
    public void A_past_round_sees_nothing_from_after_its_deadline()
    {
        string early = string.Join(
            '\n',
            Series.Split('\n').Where(line => !line.Contains(",2024-03-16,", StringComparison.Ordinal))
        );
        static string Final(string series) =>
            series.Replace("as_of,", "", StringComparison.Ordinal).Replace("2024-03-20,", "", StringComparison.Ordinal);

        Assert.Equal(
            Rows(Forecast(Final(early), Tasks)),
            Rows(Forecast(Final(Series), Tasks, "--reference-date", "2024-03-16"))
        );
    }

    [Fact]
    public void Daily_counts_of_one_place_are_summed_into_the_hubs_weeks()
    {
        string days =
            "date,new_cases\n" + string.Concat(Enumerable.Range(0, 73).Select(day => $"{Day(day)},{99 + day % 3}\n"));

        Assert.Contains("--where age_group=0-64", Forecast(days, Tasks).Error);
        Assert.Contains("--where location=01", Forecast(days, Tasks, "--where", "age_group=65+").Error);
        string[][] rows = Rows(Forecast(days, Tasks, "--where", "age_group=65+", "--where", "location=01"));
        Assert.Equal("2024-03-23,flu,01,65+,0,2024-03-23,quantile,0.5", string.Join(',', rows[1][..^1]));
        Near.Relative(700, Value(rows[1]), 0.1);
    }

    [Fact]
    public void A_hub_whose_rounds_fall_in_midweek_gets_the_dates_of_its_lists()
    {
        string tasks = Tasks.Replace(
            """["2024-03-16", "2024-03-23", "2024-03-30"]""",
            """["2024-03-20", "2024-03-27", "2024-04-03"]""",
            StringComparison.Ordinal
        );

        Tool run = Forecast(Series, tasks, "--reference-date", "2024-03-27");

        Assert.Equal(["0,2024-03-23", "1,2024-03-30"], Rows(run).Select(row => $"{row[4]},{row[5]}").Distinct());
        Assert.Contains("[assumed-dates]", run.Error);
        run = Forecast(Series, tasks, "--reference-date", "2024-03-27", "--horizon-zero", "2024-03-30");
        Assert.Equal("1,2024-04-06", string.Join(',', Rows(run)[^1][4..6]));
    }

    [Fact]
    public void Required_samples_and_past_horizons_are_written()
    {
        string tasks = Tasks
            .Replace("""[1], "optional": [-1, 0]""", """[-1, 0, 1], "optional": null""", StringComparison.Ordinal)
            .Replace(
                """{"quantile":""",
                """{"sample": {"output_type_id_params": {"is_required": true, "min_samples_per_task": 5, "max_samples_per_task": 5}}, "quantile":""",
                StringComparison.Ordinal
            );

        string[][] rows = Rows(Forecast(Series, tasks, "--where", "age_group=0-64", "--where", "location=01"));

        Assert.Equal(3 * (5 + 3), rows.Length);
        Assert.All(rows.Where(row => row[4] == "-1"), row => Assert.Equal(101, Value(row)));
        Assert.All(rows.Where(row => row[6] == "sample").GroupBy(row => row[7]), path =>
            Assert.Equal(["-1", "0", "1"], path.Select(row => row[4]))
        );
    }

    [Fact]
    public void Tails_and_means_are_those_of_a_normal_forecast()
    {
        var normal = Quantiles.Of(i => MathNet.Numerics.Distributions.Normal.InvCDF(100, 10, Quantiles.Levels[i]));

        Assert.Equal(130.902, HubOutputs.Of(normal, new("quantile", true, new(["0.999"], [])), 0).Single().Value, 3);
        Assert.Equal(100, HubOutputs.Of(normal, new("mean", true, AllowedValues.None), 0).Single().Value, 6);
    }

    [Theory]
    [InlineData("--where location=02", "requires a forecast with location '01'")]
    [InlineData("--reference-date 2024-03-24", "nearest is --reference-date 2024-03-23")]
    [InlineData("--horizon 2", "leave out --horizon")]
    [InlineData("--target covid", "not one of the hub's targets")]
    public void What_the_hub_would_refuse_is_not_written(string options, string why)
    {
        Tool run = Forecast(Series, Tasks, options.Split(' '));

        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains(why, run.Error);
    }

    [Theory]
    [InlineData("01", "0.1=1 0.5=2 0.9=3", null)]
    [InlineData("1", "0.1=1 0.5=2 0.9=3", "takes no quantile")]
    [InlineData("01", "0.1=1 0.5=2", "lack a level")]
    [InlineData("01", "0.1=1 0.5=2 0.9=3 0.95=4", "does not list")]
    [InlineData("01", "0.1=1 0.5=2 0.5=2 0.9=3", "twice")]
    [InlineData("01", "0.1=1 0.5=4 0.9=3", "fall")]
    [InlineData("01", "0.1=-1 0.5=2 0.9=3", "bounds")]
    [InlineData("01", "0.1=1 0.5=2.5 0.9=3", "whole")]
    public void The_check_finds_each_kind_of_fault(string location, string quantiles, string? fault)
    {
        string[] task = ["2024-03-23", "flu", location, "65+", "1", "2024-03-30"];
        HubRow[] rows =
        [
            .. quantiles
                .Split(' ')
                .Select(pair => pair.Split('='))
                .Select(pair => new HubRow(task, "quantile", pair[0], Value(pair))),
        ];

        Assert.Matches(fault ?? "^$", SubmissionCheck.Fault(Hub.Parse(Tasks, "tasks.json").Rounds[0], rows) ?? "");
    }

    [Fact, Slow]
    public void Damaged_tasks_give_a_submission_or_a_refusal()
    {
        var data = Kermack.Data.CaseFile.FromBytes(System.Text.Encoding.UTF8.GetBytes(Series), "series.csv");
        var options = new HubOptions { Reading = new() { Where = [new("location", "01"), new("age_group", "65+")] } };
        var random = new Random(7);
        HashSet<bool> outcomes = [];
        for (int trial = 0; trial < 1500; trial++)
        {
            string tasks = Damage.To(Tasks, random);
            Exception? error = Record.Exception(() => HubForecaster.Run(Hub.Parse(tasks, "tasks.json"), data, options));
            Assert.True(error is null or InputException, $"{error}\n{tasks}");
            outcomes.Add(error is null);
        }
        Assert.Equal(2, outcomes.Count);
    }

    private static string Day(int offset) =>
        Kermack.Data.TimeAxis.Dated.Label(new DateOnly(2024, 1, 6).DayNumber + offset);

    private static double Value(string[] row) => Numbers.Parse(row[^1], "value");

    private static string[][] Rows(Tool run)
    {
        Assert.True(run.Exit == 0, run.Error);
        return [.. run.Out.TrimEnd().Split('\n').Skip(1).Select(line => line.Split(','))];
    }

    private Tool Forecast(string data, string tasks, params string[] more) =>
        Tool.Pipe(data, ["forecast", "-", "--hub", scratch.Write("tasks.json", tasks), "--out", "-", .. more]);
}
