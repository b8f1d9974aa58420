using System.Globalization;
using Kermack.Tests.Support;
using Kermack.Web.Tests.Support;
using PuppeteerSharp;

namespace Kermack.Web.Tests;

[Collection(nameof(Chromium))]
public class PageTests(Chromium chromium)
{
    [BrowserFact]
    public async Task From_a_bad_file_and_a_bad_model_to_a_downloaded_report()
    {
        await using Visitor visitor = await chromium.Visit();
        await visitor.Upload("notes.csv", "remember\nto\nbuy\nmilk\n");
        await visitor.Sees("notes.csv", "#problem");

        await visitor.Upload("outbreak.csv", Outbreak.Csv);
        Assert.Contains("New counts", await visitor.Sees(Outbreak.Total));
        await visitor.Enter("--population", "100k");
        await visitor.Sees("100,000");

        await visitor.Press("Next: fit a model");
        await visitor.ClickOn("See or edit the model");
        string model = await visitor.ValueOf("model-text");
        await visitor.Fill("model-text", model.Replace("gamma * I", "gama * I"));
        Assert.Contains("Did you mean 'gamma'?", await visitor.Sees("gama", ".editor .error"));
        await visitor.Sees("6", ".editor mark");
        await visitor.Fill("model-text", model.Replace("0.5 in", "0.8 in"));
        await visitor.SeesValue("value:beta", "0.8");

        await visitor.Press("Fit");
        await visitor.Sees("The data and the fitted curve");
        Assert.Equal(Outbreak.Beta, await Value(visitor, "beta"), tolerance: 0.01);
        Assert.Equal(Outbreak.Gamma, await Value(visitor, "gamma"), tolerance: 0.01);
        Assert.Contains("0.8 in", await visitor.DownloadText("Your model"));

        await visitor.OpenTab("Report");
        await visitor.Follow("What was read");
        using var scratch = new Scratch();
        await using Visitor reader = await chromium.Visit(
            scratch.Write("report.html", await visitor.DownloadText("Download the report")),
            360
        );
        await reader.Sees("shrinking", ".opening");
        await reader.Sees("kermack report outbreak.csv --population 100k", "#reproduce");
        Assert.False(await reader.ScrollsSideways());
    }

    [BrowserFact]
    public async Task One_tick_allows_for_chance()
    {
        await using Visitor visitor = await chromium.Visit();
        await visitor.Upload("ward.csv", "day,cases\n1,1\n2,3\n3,2\n4,4\n5,1\n6,0\n7,1\n");
        await visitor.Sees("New counts");
        await visitor.Enter("--population", "20");
        await visitor.OpenTab("Fit");
        await visitor.Sees("of your guess");
        await visitor.ClickOn("Allow for chance");
        await visitor.Press("Fit");
        await visitor.Sees("The chance that the outbreak was over");
        await visitor.Sees("Filtered compartments");
        await visitor.Sees("--stochastic", ".command");
    }

    [BrowserFact]
    public async Task A_slider_moves_the_curve_and_the_SSE_by_keyboard_on_a_phone()
    {
        await using Visitor visitor = await chromium.Visit(width: 360);
        await visitor.Upload("outbreak.csv", Outbreak.Csv);
        await visitor.Sees(Outbreak.Total);
        await visitor.Enter("--population", "100k");
        await visitor.OpenTab("Fit");
        await visitor.Fill("value:I_init", "100");
        await visitor.Sees("I_init=100", ".command");

        // These are the true values, so only the rounding of each count is left.
        Assert.InRange(await Sse(visitor), 0, Outbreak.Days.Count);
        await visitor.Press("Log scale");
        await visitor.PressKeyOnSlider("beta", "PageDown");
        await visitor.NoLongerSees("beta=0.5 ", ".command");
        Assert.True(await Sse(visitor) > 1e6);
        await visitor.SeesCount(1, ".plot .log");
        Assert.False(await visitor.ScrollsSideways());
    }

    [BrowserFact]
    public async Task Pasted_cells_are_read_and_the_reading_can_be_corrected()
    {
        await using Visitor visitor = await chromium.Visit();
        var rows = Outbreak.Days.SelectMany(day =>
            new[] { $"{day.Date}\tNorth\t{day.Cases}\t1", $"{day.Date}\tSouth\t7\t2" }
        );
        await visitor.FillLabelled(
            "Or paste from a spreadsheet",
            "date\tregion\tcases\tdeaths\n" + string.Join('\n', rows)
        );
        await visitor.Press("Read these rows");
        Assert.Contains("North", await visitor.Sees(Outbreak.Total));

        await visitor.Choose("--where", "region=South");
        await visitor.Choose("--column", "deaths");
        await visitor.Choose("--kind", "incidence");
        await visitor.Enter("--to", "2020-03-21");
        await visitor.Sees(
            "pasted.tsv --column deaths --where region=South --kind incidence --to 2020-03-21",
            ".command"
        );
        await visitor.Sees("Total deaths42", ".facts");

        await visitor.Enter("--to", "soon");
        await visitor.Sees("'soon' is not a date", "#problem");
    }

    [BrowserFact]
    public async Task An_example_can_be_compared_forecast_and_given_scenarios()
    {
        await using Visitor visitor = await chromium.Visit();
        await visitor.ClickOn("Five regions");
        await visitor.Sees("Weekly values");
        await visitor.OpenTab("Compare");
        Assert.Contains("seir, euler", await visitor.Sees("held out"));
        await visitor.OpenTab("Forecast");
        await visitor.Sees("How far to trust it");

        await visitor.OpenTab("Scenarios");
        Assert.Contains("A short lockdown", await visitor.Sees("They are not predictions"));
        Assert.DoesNotContain("--", await visitor.Sees("Share of cases that die"));
        await visitor.Press("Vaccination");
        await visitor.Sees("Vaccination", "#content .table");
        await visitor.Press("Quarantine");
        await visitor.Sees("More quarantine", "#content .table");
        await visitor.Fill("scenario-text", "Masks: beta*0.9 from now\nSchools: beta*");
        await visitor.Sees("line 2", ".editor .error");
    }

    [BrowserFact]
    public async Task Names_holding_markup_or_a_formula_stay_text()
    {
        const string place = "=<i class=made>x</i>",
            header = "<i class=made>cases</i>";
        await using Visitor visitor = await chromium.Visit();
        var rows = Outbreak.Days.SelectMany(day => new[] { $"{day.Date},{place},{day.Cases}", $"{day.Date},Other,1" });
        await visitor.Upload("<i class=made>.csv", $"date,country,{header}\n" + string.Join('\n', rows));
        await visitor.Choose("--where", "country=" + place);
        Assert.Contains(header, await visitor.Sees(place));
        Assert.Empty(await visitor.Page.QuerySelectorAllAsync(".made"));

        await visitor.OpenTab("Forecast");
        Assert.Contains($",'{place},", await visitor.DownloadText("Forecast (CSV)"));

        await visitor.OpenTab("Report");
        await visitor.Sees(place, "#content h1");
        Assert.Empty(await visitor.Page.QuerySelectorAllAsync(".made"));
        Assert.DoesNotContain("<i class", await visitor.DownloadText("Download the report"));
    }

    [BrowserFact]
    public async Task Long_work_shows_progress_and_can_be_cancelled()
    {
        await using Visitor visitor = await chromium.Visit();
        await visitor.ClickOn("Influenza, Baltimore 1918");
        await visitor.Sees("Daily values92", ".facts");

        // The request is held back, so that the work is long on any machine.
        ICDPSession holding = await visitor.HoldRequests("*/rt");
        await visitor.OpenTab("Rt");
        await visitor.Press("Cancel");
        await visitor.Sees("Cancelled", "#problem");

        await holding.DetachAsync();
        await visitor.Press("Try again");
        await visitor.Sees("Reproduction number");
    }

    private static async Task<double> Value(Visitor visitor, string parameter) =>
        double.Parse(await visitor.ValueOf($"value:{parameter}"), CultureInfo.InvariantCulture);

    private static async Task<double> Sse(Visitor visitor) =>
        double.Parse(await visitor.Read(".facts dd", "innerText"), CultureInfo.InvariantCulture);
}
