using System.Text;
using System.Text.RegularExpressions;
using Kermack.Tests.Support;
using Kermack.Web.Tests.Support;
using PuppeteerSharp;
using PuppeteerSharp.Media;

namespace Kermack.Web.Tests;

/// <summary>The analyst's Monday, from an empty page to the files that they hand on.</summary>
[Collection(nameof(Chromium))]
public sealed partial class AnalystTests(Chromium chromium) : IDisposable
{
    private const string FirstRow = ".regions tbody th";

    private static readonly string Admissions = File.ReadAllText(
        Repository.PathOf("examples", "simulated-admissions.csv")
    );

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [BrowserFact]
    public async Task An_analyst_goes_from_a_file_of_regions_to_a_table_and_a_brief()
    {
        await using Visitor visitor = await chromium.Visit();
        await visitor.Upload("admissions.csv", Admissions);
        await visitor.ClickOn("Day on which cases were reported: reported");
        await visitor.Sees("Capital");
        await visitor.Enter("--population", "population");
        await visitor.Choose("--where", "");
        await visitor.Sees("of 12 regions");
        await visitor.Choose("--disease", "influenza");
        await visitor.Sees("--by region", "#command");
        await visitor.NoLongerSees("assumed time", "#content");

        // In the simulation the Islands are the smallest region by far.
        await visitor.ClickOn("Latest");
        await visitor.Sees("Capital", FirstRow);
        await visitor.ClickOn("Latest");
        await visitor.Sees("Islands", FirstRow);
        string forecast = await visitor.Read("tr:has([data-region=Forest]) [data-label=Forecast]", "innerText");

        await visitor.Press("Forest");
        string report = await visitor.Sees("Outbreak report: Forest");
        Assert.Contains("What is still to be reported", report);
        Assert.Contains(forecast.Split('\n')[1].Trim(), await visitor.Read("#content .facts", "innerText"));
        await visitor.Page.ClickAsync(".contents [href='#forecast']");
        Assert.EndsWith("#region", await visitor.Page.EvaluateExpressionAsync<string>("location.href"));
        await visitor.Page.EvaluateExpressionAsync("history.back()");
        await visitor.Sees("Islands", FirstRow);

        string[][] table =
        [
            .. (await visitor.DownloadText("The table")).Trim().Split('\n').Select(row => row.Split(',')),
        ];
        string[] forest = table.Single(row => row[0] == "Forest");
        Assert.Equal(13, table.Length);
        Assert.Equal("growing", forest[Array.IndexOf(table[0], "direction")]);
        Assert.Equal(
            Admissions.Trim().Split('\n').Last(row => row.Contains("Forest")).Split(',')[^1],
            forest[Array.IndexOf(table[0], "reported_so_far")]
        );
        string brief = await visitor.DownloadText("The one-page brief");
        Assert.All(table[1..], row => Assert.Contains(row[0], brief));

        await visitor.OpenTab("Nowcast");
        await visitor.Sees("Nowcast: Forest");
    }

    [BrowserFact]
    public async Task A_saved_overview_works_on_a_phone_and_its_brief_fits_one_sheet()
    {
        // Many long names, heading every way, and some with data that stop early, make the longest brief.
        string rows = string.Concat(
            from region in Enumerable.Range(0, 72)
            from week in Enumerable.Range(0, region % 9 == 0 ? 4 : 7)
            let count = Math.Round(40_000 * Math.Pow(1 + 0.03 * (region % 13 - 7), week) * (1 + 0.1 * (week % 2)))
            select $"{new DateOnly(2024, 1, 6).AddDays(7 * week):O},The Very Long District of Île {region},{count}\n"
        );
        using var client = new Client();
        string upload = await client.Upload(
            "date,district,cases\n" + rows,
            "the weekly counts of all our districts.csv"
        );
        string[] files =
        [
            .. (
                await client.Ask(
                    "regions",
                    upload,
                    "--by",
                    "district",
                    "--kind",
                    "incidence",
                    "--population",
                    "9M",
                    "--disease",
                    "sars"
                )
            )
                .GetProperty("downloads")
                .EnumerateArray()
                .Select(file =>
                    scratch.Write(file.GetProperty("name").GetString()!, file.GetProperty("text").GetString()!)
                ),
        ];

        await using (Visitor reader = await chromium.Visit(files[0], width: 360))
        {
            await reader.SeesCount(72, FirstRow);
            Assert.False(await reader.ScrollsSideways());
            await reader.Page.TypeAsync("[data-find]", "ile 71");
            await reader.SeesCount(1, FirstRow);
            await reader.Page.ClickAsync(".regions tr:not([hidden]) a");
            await reader.Sees("Forecast: The Very Long District of Île 71", ".region");
            await reader.SeesCount(0, FirstRow);
        }

        await using Visitor director = await chromium.Visit(files[2]);
        foreach (PaperFormat paper in (PaperFormat[])[PaperFormat.A4, PaperFormat.Letter])
        {
            byte[] printed = await director.Page.PdfDataAsync(new PdfOptions { Format = paper });
            Assert.Single(Sheet().Matches(Encoding.Latin1.GetString(printed)));
        }
    }

    [GeneratedRegex(@"/Type\s*/Page\b")]
    private static partial Regex Sheet();
}
