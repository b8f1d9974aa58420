using Kermack.Web.Tests.Support;

namespace Kermack.Web.Tests;

[Collection(nameof(Chromium))]
public class LecturerTests(Chromium chromium)
{
    [BrowserFact]
    public async Task From_an_empty_page_with_no_data_to_a_handout()
    {
        await using Visitor lecturer = await chromium.Visit();
        await lecturer.Follow("Move R0");
        await lecturer.Fill("r0", "2");

        // With R0 = 2, the root of z = 1 - exp(-2z) is 0.797.
        await lecturer.Sees("Final size79.7%", ".facts");
        await lecturer.Sees("threshold50%", ".facts");
        await lecturer.Press("Herd immunity threshold");
        await lecturer.Sees("must be immune", "#meaning");

        await lecturer.Press("Keep this curve");
        await lecturer.Fill("vaccinated", "20");
        await lecturer.PressKeyOnSlider("Cut contacts by", "ArrowRight");
        await lecturer.Sees("20% vaccinated, contacts −1%", "#content .table");
        await lecturer.Choose("--model", "seir");
        await lecturer.Sees("dE/dt");
        await lecturer.Fill("population", "500");
        await lecturer.ClickOn("Chance runs");
        await lecturer.Sees("Died out early");
        await lecturer.Reload();

        string handout = await lecturer.DownloadText("Download a handout");
        Assert.All(["sir, R0 2, infectious 7 d<", "seir, R0 2,", "Phase plane", "By chance", "dV/dt"], part =>
            Assert.Contains(part, handout)
        );
    }

    [BrowserFact]
    public async Task On_a_phone_in_the_dark_the_plot_stays_above_the_sliders()
    {
        await using Visitor lecturer = await chromium.Visit(width: 360);
        await lecturer.Page.EmulateMediaFeaturesAsync([
            new() { MediaFeature = PuppeteerSharp.MediaFeature.PrefersColorScheme, Value = "dark" },
        ]);
        await lecturer.Follow("Move R0");
        await lecturer.Sees("with R0 = 2.5", ".facts");
        await lecturer.PressKeyOnSlider("R0", "ArrowRight");
        await lecturer.Sees("with R0 = 2.6", ".facts");
        Assert.True(await lecturer.SeesWholePlot());
        Assert.False(await lecturer.ScrollsSideways());
        Assert.Matches(
            @"^rgb\(\d\d, \d\d, \d\d\)",
            await lecturer.Page.EvaluateExpressionAsync<string>("getComputedStyle(document.body).backgroundColor")
        );
    }
}
