using Kermack.Tests.Support;
using Kermack.Web.Tests.Support;

namespace Kermack.Web.Tests;

[Collection(nameof(Chromium))]
public class KeptWorkTests(Chromium chromium)
{
    [BrowserFact]
    public async Task Reload_and_Back_keep_the_data_the_edited_models_and_the_fit()
    {
        await using Visitor visitor = await chromium.Visit();
        await visitor.Upload("outbreak.csv", Outbreak.Csv);
        await visitor.Sees(Outbreak.Total);
        await visitor.Enter("--population", "100k");
        await visitor.OpenTab("Fit");
        await visitor.ClickOn("See or edit the model");
        await visitor.Fill("model-text", "# First\n" + await visitor.ValueOf("model-text"));
        await visitor.Choose("--model", "seir");
        await visitor.Fill("model-text", "# Second\n" + await visitor.ValueOf("model-text"));
        await visitor.SeesValue("--model", "my-2.model");
        await visitor.Choose("--model", "my.model");
        await visitor.Sees("--model my.model", ".command");
        await visitor.Press("Fit");
        await visitor.Sees("(“First”) was fitted");
        await visitor.OpenTab("Data");

        await visitor.Reload();
        await visitor.Sees("100,000");
        await visitor.GoBack();
        await visitor.Sees("(“First”) was fitted");

        await visitor.Upload("other.csv", "day,cases\n1,1\n2,3\n3,2\n");
        await visitor.Sees("Not given");
        await visitor.Press("Go back to outbreak.csv");
        await visitor.Sees(Outbreak.Total);
        await visitor.Sees("100,000");
    }

    [BrowserFact]
    public async Task A_stored_set_up_of_version_1_is_applied_to_new_data()
    {
        await using Visitor visitor = await chromium.Visit();
        await visitor.Upload(
            "monday.json",
            File.ReadAllText(Repository.PathOf("tests", "Kermack.Tests", "Fixtures", "set-up-1.json"))
        );
        await visitor.Sees("will be applied", "#notice");
        var rows = Outbreak.Days.SelectMany(day => new[] { $"{day.Date},East,3", $"{day.Date},North,{day.Cases}" });
        await visitor.Upload("next-week.csv", "date,region,cases\n" + string.Join('\n', rows));
        await visitor.Sees(Outbreak.Total);
        await visitor.OpenTab("Fit");
        await visitor.Sees("(“Our own SIR”) was fitted");
        await visitor.Sees("--set gamma=0.25", ".command");

        await visitor.ClickOn("Menu");
        string saved = await visitor.DownloadText("Save the set-up");
        Assert.All(["\"--where\": \"region=North\"", "\"--set\": \"gamma=0.25\"", "A note of mine"], part =>
            Assert.Contains(part, saved)
        );
    }

    [BrowserFact]
    public async Task A_set_up_from_the_command_line_fills_the_controls_and_names_what_it_cannot()
    {
        await using Visitor visitor = await chromium.Visit();
        await visitor.Upload("outbreak.csv", Outbreak.Csv);
        await visitor.Sees(Outbreak.Total);
        await visitor.Upload(
            "typed.json",
            """
            {"format": "kermack-set-up", "version": 1, "commands": {
              "data": {"options": {"--population": "100k"}},
              "fit": {"options": {"--model": "seir", "--set": "gamma=1/8", "--level": "0.9"}}}}
            """
        );
        await visitor.Sees("cannot take its --level,", "#notice");
        await visitor.Sees("of your guess");
        await visitor.Press("Fit");
        await visitor.Sees("The model seir");
        Assert.EndsWith(
            "--population 100k --model seir --set gamma=0.125",
            await visitor.Read(".command code", "textContent")
        );

        await visitor.Press("Undo");
        await visitor.SeesValue("--model", "sir");
    }
}
