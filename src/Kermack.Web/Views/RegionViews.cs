using Kermack.Data;
using Kermack.Forecasting;
using Kermack.Reports;
using Kermack.Studies;
using Kermack.Web.Server;

namespace Kermack.Web.Views;

/// <summary>The overview of a file's regions, each region's report, and nowcasts.</summary>
internal static class RegionViews
{
    /// <summary>The options of an overview, beyond those that say how to read the file.</summary>
    public static OptionSpec[] Specs => [ModelSpecs.DiseaseName, ForecastSpecs.Horizon, AnalysisSpecs.Separately];

    public static Reply Regions(Job job)
    {
        GivenOptions given = Given(job);
        OverviewResult overview = Overview.Run(Read(job, given), job, job.Cancel);
        string source = job.Upload.Name,
            file = HtmlOverview.Render(overview, View.CommandLine("report", given), source, name =>
                AnalysisSpecs.ReportCommand(given, name)
            );
        static Markup Open(RegionSummary region) =>
            Markup.Of($"""<button type="button" data-region="{region.Name}">{RegionDigest.NameOf(region)}</button>""");
        return View.Result(
            OverviewSection.Render(new RegionDigest(overview.Regions), source, Open),
            "report",
            given,
            new Download("Download the overview", "report.html", file),
            Download.Csv("The table", "regions", text => ResultCsv.Write(text, overview)),
            new Download("The one-page brief", "brief.html", HtmlOverview.RenderBrief(overview, source))
        );
    }

    /// <summary>
    /// A region's full report is made only when it is opened, from the forecast that the overview has made.
    /// </summary>
    public static Reply Region(Job job)
    {
        GivenOptions given = Given(job);
        string name = job.Form.Text(AnalysisSpecs.OnlyRegion.Name) ?? "",
            source = job.Upload.Name;
        AnalysisResult analysis = Read(job, given).Analyse(name, job, job.Cancel);
        given = given.With(AnalysisSpecs.OnlyRegion, name);
        return View.Result(
            new ReportBody(analysis, null, source).Render(),
            "report",
            given,
            new Download(
                "Download the report",
                "report.html",
                HtmlReport.Render(analysis, View.CommandLine("report", given), source)
            )
        );
    }

    public static Reply Nowcast(Job job)
    {
        GivenOptions given = job.Given(NowcastSpecs.All);
        Nowcast nowcast = Nowcaster.Nowcast(job.PlainSeries(), NowcastSpecs.Read(given), job.Cancel);
        return View.Result(
            Markup.Join(NowcastSection.Render(nowcast), job.NewWarnings(nowcast.Warnings)),
            "nowcast",
            given,
            Download.Csv("Nowcast", "nowcast", text => ResultCsv.Write(text, new NowcastSet([nowcast], [])))
        );
    }

    // The other tabs choose one of the regions, and that choice must not narrow the overview.
    private static GivenOptions Given(Job job)
    {
        GivenOptions given = job.Given([ReadingSpecs.By, .. Specs]);
        string by = given[ReadingSpecs.By]?.Text
            ?? throw new InputException($"Choose the column that names the regions, with {Option.By}.");
        return by == ReadOptions.EachColumn
            ? given.Without(Array.FindAll(ReadingSpecs.All, option => option.Name == "--column"))
            : given.With(
                ReadingSpecs.Where,
                [.. job.Form.Texts("--where").Where(choice => !choice.StartsWith($"{by}=", StringComparison.Ordinal))]
            );
    }

    private static RegionSet Read(Job job, GivenOptions given) =>
        job.Upload.Remember(ShellWords.Join(given.Words()), () =>
            new RegionSet(
                given.Data.ReadEach(ReadingSpecs.Read(given)),
                AnalysisSpecs.Read(given, FitSpecs.Apply(given, new()))
            )
        );
}
