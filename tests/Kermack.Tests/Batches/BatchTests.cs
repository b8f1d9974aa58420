using Kermack.Data;
using Kermack.Fitting;
using Kermack.Models;
using Kermack.Reports;
using Kermack.Tests.Support;
using static Kermack.Tests.Batches.BatchRuns;

namespace Kermack.Tests.Batches;

public sealed class BatchTests : IDisposable
{
    private static readonly int[] Wave = [4, 9, 20, 41, 75, 118, 140, 131, 92, 55, 30, 14];

    private readonly Scratch scratch = new();

    private string Folder => scratch.PathOf("out");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_bad_series_gets_a_row_with_its_reason_and_the_rest_get_reports()
    {
        var run = Tool.Run(Given(Rows("A", Wave) + Rows("Short", [3]) + Rows("B", Wave)));

        Assert.Equal(0, run.Exit);
        Assert.Contains("warning [series-failed]", run.Error);
        Assert.Collection(
            File.ReadLines(Path.Combine(Folder, "summary.csv")).Skip(1),
            row => Assert.StartsWith($"A,done,,7,84,{Wave.Sum()},", row),
            row => Assert.Matches("^Short,failed,.{20}", row),
            row => Assert.StartsWith("B,done,", row)
        );
        Assert.Equal(1 + 2 * 4 * 23, File.ReadAllLines(Path.Combine(Folder, "forecast.csv")).Length);
        string report = File.ReadAllText(Path.Combine(Folder, BatchFolder.PlaceOf("B"), "report.html"));
        Assert.Contains("--only</span> B", report);
        Assert.Contains("src=\"../../assets/kermack.js\"", report);
        Assert.True(File.Exists(Path.Combine(Folder, "assets", "kermack.js")));
    }

    [Fact]
    public void A_batch_is_up_to_date_however_its_caller_spells_options()
    {
        Reading[] totals = [.. Wave.Select((_, week) => new Reading(7 * week, Wave[..(week + 1)].Sum()))];
        var series = CaseSeries.Create(totals, SeriesKind.Incidence, TimeAxis.Numbered, name: "A");
        Assert.Contains(series.Warnings, warning => warning.Text.Parts.OfType<Mention>().Any());
        BatchResult Run() => Batch.Run([series], new BatchOptions { Folder = Folder });

        Assert.Equal(1, new BareNames().Run(Run).Analysed);
        Assert.Equal(0, Run().Analysed);
        string stored = File.ReadAllText(Path.Combine(Folder, BatchFolder.PlaceOf("A"), "result.json"));
        Assert.Contains("give --kind cumulative", stored);
    }

    [Fact, Slow]
    public void A_change_to_one_place_redoes_all_that_learn_from_it_and_a_mistyped_option_costs_nothing()
    {
        string revised = Rows("A", Wave) + Rows("B", [.. Wave, 6]);
        Assert.Equal(2, Analysed(Given(Rows("A", Wave) + Rows("B", Wave))));
        Assert.Equal(2, Analysed(Given(revised)));

        var mistyped = Tool.Run(Given(revised, "--set", "gama=0.2"));
        Assert.Equal(2, mistyped.Exit);
        Assert.Contains("'gamma'", mistyped.Error);
        Assert.Equal(0, Analysed(Given(revised)));

        Assert.Contains("[results-replaced]: 2 series", Tool.Run(Given(revised, "--horizon", "2")).Error);
        Assert.Equal(1 + 2 * 2 * 23, File.ReadAllLines(Path.Combine(Folder, "forecast.csv")).Length);
    }

    [Fact, Slow]
    public void Of_separate_places_only_the_one_that_changed_is_redone()
    {
        Assert.Equal(2, Analysed(Given(Rows("A", Wave) + Rows("B", Wave), "--separately")));
        Assert.Equal(1, Analysed(Given(Rows("A", Wave) + Rows("B", [.. Wave, 6]), "--separately")));
    }

    [Fact]
    public void Options_that_differ_anywhere_have_different_fingerprints()
    {
        static FitOptions Ages(string contacts) =>
            new()
            {
                Model = Model.BuiltIn("sir-age", Groups.Parse($"group,population,a,b\na,9,{contacts},1\nb,9,1,2")),
            };
        FitOptions[] options =
        [
            new(),
            new() { Seed = 2 },
            new() { Disease = Disease.Named("sars") },
            new() { Disease = Disease.Named("mers") },
            new() { Holdout = Holdout.Last(0.5) },
            new() { Holdout = Holdout.Last(0.4) },
            Ages("3"),
            Ages("4"),
            new() { Model = Model.BuiltIn("sir") },
            new() { Model = Model.Parse(Model.BuiltInText("sir").Replace("* I", "* I * 2"), "sir") },
            new() { Set = new Dictionary<string, double> { ["beta"] = 1 } },
            new() { Start = new Dictionary<string, double> { ["beta"] = 1 } },
            new() { Start = new Dictionary<string, double> { ["beta"] = 1 + 1e-15 } },
        ];
        Assert.Distinct(options.Select(one => Fingerprint.Of(one)));
        Assert.Equal(Fingerprint.Of(Ages("3")), Fingerprint.Of(Ages("3")));
    }

    [Fact]
    public void Names_neither_escape_nor_collide_nor_become_code()
    {
        string[] names =
        [
            "../../up",
            "/root",
            @"C:\x",
            "..",
            "",
            "CON",
            "a b",
            "A B",
            "a/b",
            "北京",
            "上海",
            "<b>",
            "=1+1",
            new('x', 500),
        ];
        var series = names.Select(name => Series(name, name is "<b>" ? Wave : [1]));

        BatchResult result = Batch.Run(series, new BatchOptions { Folder = Folder });

        Assert.Equal(names, result.Entries.Select(entry => entry.Name));
        Assert.Equal([Folder], Directory.GetFileSystemEntries(scratch.Folder));
        string[] places = Directory.GetDirectories(Path.Combine(Folder, "series"));
        Assert.Equal(names.Length, places.Length);
        Assert.All(places, place => Assert.Matches("^[a-z0-9-]{12,53}$", Path.GetFileName(place)));
        Assert.DoesNotContain("<b>", File.ReadAllText(Path.Combine(Folder, "index.html")));
        Assert.Contains("\n'=1+1,failed", File.ReadAllText(Path.Combine(Folder, "summary.csv")));
        Assert.Throws<InputException>(() => Batch.Run([Series("A", [1]), Series("A", [2])], new() { Folder = Folder }));
    }

    [Fact]
    public void A_folder_of_other_things_is_left_alone()
    {
        string own = scratch.Write("index.html", "mine");
        var error = Assert.Throws<InputException>(() =>
            Batch.Run([Series("A", Wave)], new() { Folder = scratch.Folder })
        );
        Assert.Contains("not a batch folder", error.Message);
        Assert.Equal([own], Directory.GetFileSystemEntries(scratch.Folder));
    }

    [Fact]
    public void Two_whole_runs_cannot_share_a_folder()
    {
        Exception? second = null;
        var options = new BatchOptions { Folder = Folder };
        void RunAgain(BatchProgress _) => second = Record.Exception(() => Batch.Run([Series("A", [1])], options));
        Batch.Run([Series("A", [1])], options with { Progress = RunAgain });
        Assert.Contains("Another batch", second?.Message);
    }

    [Fact]
    public void A_folder_from_version_1_1_opens_with_its_overview()
    {
        CopyFixture("batch-1.1");

        BatchResult result = Batch.Merge(Folder);

        Assert.Equal([BatchStatus.Done, BatchStatus.Done], result.Entries.Select(entry => entry.Status));
        Assert.Contains("Chance of a rise", File.ReadAllText(Path.Combine(Folder, "index.html")));
        Assert.Equal(1 + 2 * 4 * 23, File.ReadAllLines(Path.Combine(Folder, "forecast.csv")).Length);
    }

    [Fact]
    public void A_folder_from_version_1_opens_and_one_from_the_future_is_refused()
    {
        CopyFixture("batch-1");

        BatchResult result = Batch.Merge(Folder);
        Assert.Equal(
            [BatchStatus.Done, BatchStatus.Failed, BatchStatus.Pending],
            result.Entries.Select(entry => entry.Status)
        );
        Assert.Contains($"href=\"{result.Entries[0].Report}\"", File.ReadAllText(Path.Combine(Folder, "index.html")));
        Assert.Equal(729.0, result.Entries[0].Summary["total"]);
        Assert.Equal(1 + 23, File.ReadAllLines(Path.Combine(Folder, "forecast.csv")).Length);

        File.WriteAllText(Path.Combine(Folder, "batch.json"), "{ \"batch_format\": 2 }");
        Assert.Contains("later version", Tool.Run(Given(Rows("A", Wave))).Error);
    }

    [Theory]
    [InlineData("count from 1", "--shard", "0/2")]
    [InlineData("2/4", "--shard", "2")]
    [InlineData("together", "--shard", "1/2", "--slurm", "2")]
    [InlineData("--slurm N", "--dry-run")]
    [InlineData("Leave out '--array=1-9'", "--slurm", "2", "--sbatch", "--array=1-9")]
    [InlineData("Run the batch first", "--merge")]
    public void Wrong_options_get_a_remedy(string remedy, params string[] options)
    {
        var run = Tool.Run(Arguments(Folder, options));
        Assert.Equal(2, run.Exit);
        Assert.Contains(remedy, run.Error);
        Assert.False(Directory.Exists(Folder));
    }

    private static string Rows(string place, int[] counts) =>
        string.Concat(counts.Select((count, week) => $"{7 * week + 7},{place},{count}\n"));

    private static CaseSeries Series(string name, int[] counts) =>
        CaseSeries.Create(
            counts.Select((count, week) => new Reading(7 * week, count)),
            SeriesKind.Incidence,
            TimeAxis.Numbered,
            name: name
        );

    private string[] Given(string rows, params string[] more) =>
        [
            "batch",
            scratch.Write("cases.csv", "day,place,cases\n" + rows),
            "--by",
            "place",
            "--kind",
            "incidence",
            "--disease",
            "sars",
            "--out",
            Folder,
            .. more,
        ];

    private void CopyFixture(string name)
    {
        string stored = Repository.PathOf("tests", "Kermack.Tests", "Fixtures", name);
        foreach (string file in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
        {
            var copy = new FileInfo(Path.Combine(Folder, Path.GetRelativePath(stored, file)));
            copy.Directory!.Create();
            File.Copy(file, copy.FullName);
        }
    }

    private sealed class BareNames : OptionSyntax
    {
        public override string Spell(Mention mention) => mention.Name;
    }
}
