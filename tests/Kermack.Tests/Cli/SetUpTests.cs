using System.Text.Json;
using Kermack.Tests.Support;

namespace Kermack.Tests.Cli;

public sealed class SetUpTests : IDisposable
{
    private static readonly string Stored = Repository.PathOf("tests", "Kermack.Tests", "Fixtures", "set-up-1.json");

    private static readonly string Regions = Repository.PathOf("examples", "simulated-regions-weekly.csv");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_set_up_of_version_1_gives_its_place_its_model_and_its_held_value()
    {
        Tool run = Tool.Run("fit", Regions, "--setup", Stored, "--population", "5M", "--json");
        Assert.Equal("my.model", run.Json.GetProperty("model").GetString());
        Assert.Equal(0.25, run.Json.GetProperty("parameters").GetProperty("gamma").GetProperty("value").GetDouble());
        Assert.Equal(5e6, run.Json.GetProperty("population").GetDouble());
        Assert.Contains("--where region=North", run.Error);
    }

    [Fact]
    public void By_replaces_the_one_place_of_a_set_up()
    {
        Tool run = Tool.Run("inspect", Regions, "--setup", Stored, "--population", "5M", "--by", "region", "--json");
        Assert.Equal(5, run.Json.GetProperty("results").GetArrayLength());
    }

    [Fact]
    public async Task The_Regions_tab_is_saved_for_next_weeks_overview()
    {
        PageRequest page = await PageRequest.Send(
            "set-up",
            "",
            "tab:regions",
            """[["--horizon", "2w"], ["--separately", "on"]]"""
        );
        string saved = scratch.Write("monday.json", page.Download("set-up.json"));
        Tool run = Tool.Run(
            "report",
            Regions,
            "--by",
            "region",
            "--setup",
            saved,
            "--out",
            scratch.PathOf("regions.html")
        );
        Assert.Equal(0, run.Exit);
        Assert.Contains("--horizon 2w --separately", run.Error);
    }

    [Fact]
    public void A_saved_set_up_carries_its_model_and_gives_the_same_fit()
    {
        string model = scratch.Write("own.model", Tool.Run("models", "seir").Out),
            saved = scratch.PathOf("saved.json");
        string[] options = ["--where", "region=North", "--model", model, "--set", "gamma=1/4", "--set", "sigma=1/3"];
        Tool first = Tool.Run(["fit", Regions, .. options, "--json", "--save-setup", saved]);
        File.Delete(model);
        Tool again = Tool.Run("fit", Regions, "--setup", saved, "--json");
        Assert.Equal(JsonValueKind.Object, again.Json.ValueKind);
        Assert.Equal(first.Out, again.Out);
    }

    [Theory]
    [InlineData("""{"format": "kermack-set-up", "version": 2}""", "Update Kermack")]
    [InlineData("""{"date": []}""", "is not a set-up file")]
    [InlineData("{\n\"format\" 1}", "line 2")]
    [InlineData("""{"options": {"--out": "elsewhere.csv"}}""", "'--out' is not an option that it can hold")]
    [InlineData("""{"options": {"--model": "private.model"}}""", "not among its \"files\"")]
    [InlineData("""{"mistake": "line 3 is wrong."}""", "saved with a mistake: line 3 is wrong.")]
    public void A_set_up_that_cannot_be_used_is_refused(string text, string why)
    {
        if (text.Contains("options") || text.Contains("mistake"))
            text = $$"""{"format": "kermack-set-up", "version": 1, "commands": {"fit": {{text}} } }""";
        Tool run = Tool.Run("fit", Regions, "--setup", scratch.Write("set-up.json", text));
        Assert.Equal(2, run.Exit);
        Assert.Contains(why, run.Error);
    }
}
