using System.Text.RegularExpressions;
using Kermack.Tests.Support;
using Kermack.Web.Tests.Support;

namespace Kermack.Web.Tests;

/// <summary>Advice is a button that does what it says, on the tab where it is shown.</summary>
[Collection(nameof(Chromium))]
public partial class RemedyTests(Chromium chromium)
{
    [BrowserFact]
    public async Task A_remedy_for_the_reading_is_carried_out_and_can_be_undone()
    {
        await using Visitor visitor = await chromium.Visit();
        string totals = string.Concat(Enumerable.Range(1, 30).Select(day => $"{day},{10 * day}\n"));
        await visitor.Upload("totals.csv", "day,cases\n" + totals);
        await visitor.Sees("totals.csv", ".command");
        await visitor.Choose("--kind", "incidence");
        await visitor.Sees("looks-cumulative");

        await visitor.Press("The counts are: A running total");
        await visitor.Sees("--kind cumulative", ".command");
        await visitor.NoLongerSees("looks-cumulative", "#content");
        await visitor.Press("Undo");
        await visitor.Sees("--kind incidence", ".command");
    }

    [BrowserFact]
    public async Task A_second_spelling_of_a_place_is_added_to_the_first()
    {
        await using Visitor visitor = await chromium.Visit();
        var rows = Enumerable
            .Range(1, 6)
            .Select(day => $"{day},{(day == 3 ? "Bavarya" : "Bavaria")},{day % 3 + 2}\n{day},Hesse,50\n");
        await visitor.Upload("places.csv", "day,region,new_cases\n" + string.Concat(rows));
        await visitor.Sees("region=Bavaria", ".command");
        await visitor.Press("Rows: region=Bavarya");
        await visitor.Sees("--where region=Bavaria --where region=Bavarya", ".command");
        await visitor.Sees("Total cases18", ".facts");
    }

    [BrowserFact]
    public async Task A_remedy_for_a_fit_fits_again_and_downloads_name_no_flags()
    {
        await using Visitor visitor = await chromium.Visit();
        string sars = await File.ReadAllTextAsync(Repository.PathOf("examples", "sars-hong-kong-2003.csv"));
        await visitor.Upload("sars.csv", sars);
        await visitor.Sees("sars.csv", ".command");
        await visitor.Enter("--population", "6.7M");
        await visitor.OpenTab("Report");
        await visitor.ClickOn("Use the model and settings of the Fit tab");
        await visitor.Sees("--vary none", ".command");

        string report = await visitor.DownloadText("Download the report");
        string words = Hidden().Replace(report, " ");
        Assert.Contains("“Let transmission change over time”", words);
        Assert.DoesNotMatch(@"(?<![\w-])--[a-z]", words);

        await visitor.OpenTab("Fit");
        await visitor.Sees("of your guess");
        await visitor.Press("Fit");
        await visitor.Sees("The data and the fitted curve");
        await visitor.Press("Let transmission change over time");
        await visitor.Sees("--vary R0", ".command");
        await visitor.Sees("The data and the fitted curve");
    }

    // A report quotes the command that repeats it, and that alone may hold flags.
    [GeneratedRegex("""<(style|script)\b.*?</\1>|<div class="command">.*?</div>|<[^>]*>""", RegexOptions.Singleline)]
    private static partial Regex Hidden();
}
