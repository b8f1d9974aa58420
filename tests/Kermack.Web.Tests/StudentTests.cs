using System.IO.Compression;
using System.Text.Json;
using Kermack.Web.Tests.Support;

namespace Kermack.Web.Tests;

[Collection(nameof(Chromium))]
public class StudentTests(Chromium chromium)
{
    [BrowserFact]
    public async Task From_an_empty_page_through_each_step_to_one_download_of_her_own_fits()
    {
        await using Visitor student = await chromium.Visit();
        await student.Follow("Guided study");
        await student.Sees("Which outbreak", "#start");
        await student.Upload("outbreak.csv", Outbreak.Csv);
        await student.Sees(Outbreak.Total);

        await student.Press("Next");
        Assert.DoesNotContain("--", await student.Sees("needs the number of people", "#problem"));
        await student.Press("Population (in Data)");
        await student.Enter("--population", "100k");
        await student.Sees("100,000");
        await student.Press("Next");
        await student.Enter("--window", "4d");
        await student.Sees("window of 4d");

        await student.Press("Next");
        await student.Sees("Your guess");
        await student.FillLabelled("Value of beta", "0.55");
        await student.Sees("0.55 / 0.25");
        await student.FillLabelled("Your notes on this step", "Mine peaks <too> early.");

        await student.Press("Next");
        await student.Sees("Loss surface");
        await student.FillLabelled("gamma: Values", "21");
        await student.Page.Keyboard.PressAsync("Tab");
        await student.Sees("Of 2,121 pairs");

        string[] later = ["Least squares gives", "that were held out", "The same rates", "SIR and the richer model"];
        foreach (string shown in later)
        {
            await student.Press("Next");
            await student.Sees(shown);
        }
        await student.Choose("--model", "sirs");
        await student.Sees("sirs, rk45");
        await student.Press("Next");
        await student.Choose("--disease", "influenza");
        await student.Sees("Biggerstaff");
        await student.Press("Next");
        await student.Fill("--title", "My flu study");
        await student.Reload();
        await student.Sees("Earlier rows, sirs");

        using var archive = new ZipArchive(new MemoryStream(await student.Download("Download your study")));
        string Read(string name)
        {
            using var reader = new StreamReader(archive.GetEntry(name)!.Open());
            return reader.ReadToEnd();
        }

        Assert.Matches(
            "(?s)<h1>My flu study</h1>.*Mine peaks &lt;too&gt; early.*Of 2,121 pairs.*sirs, rk45",
            Read("study.html")
        );
        JsonElement numbers = JsonDocument.Parse(Read("numbers.json")).RootElement;
        JsonElement Rate(string step, string name) =>
            numbers.GetProperty(step).GetProperty("parameters").GetProperty(name);
        Assert.Equal(0.55, Rate("guess", "beta").GetProperty("value").GetDouble());
        Assert.Equal("fitted", Rate("least_squares", "gamma").GetProperty("source").GetString());
        Assert.Contains("Mine peaks", Read("set-up.json"));
    }
}
