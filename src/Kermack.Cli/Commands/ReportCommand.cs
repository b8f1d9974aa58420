using Kermack.Cli.Options;
using Kermack.Cli.Output;
using Kermack.Data;
using Kermack.Fitting;
using Kermack.Reports;
using Kermack.Studies;

namespace Kermack.Cli.Commands;

internal sealed class ReportCommand()
    : CommandBase(
        "report",
        "Read, check, fit, estimate Rt and forecast, all in one HTML file; with --by, an overview of regions.",
        "kermack report examples/sars-hong-kong-2003.csv --disease sars --population 6.7M"
    )
{
    private const string UsualPath = "report.html";

    private static readonly OptionSpec Table = new(
        "--csv",
        ValueKind.OutputPath,
        "FILE",
        "With --by: also write the overview's table as CSV."
    );

    private static readonly OptionSpec Brief = new(
        "--brief",
        ValueKind.OutputPath,
        "FILE",
        "With --by: also write a one-page brief, as HTML to print."
    );

    public override OptionSpec[] Options =>
        [
            OutputSpecs.OutFor($"Where to write the report (default {UsualPath})."),
            Table,
            Brief,
            AnalysisSpecs.OnlyRegion,
            OutputSpecs.Json,
            ReadingSpecs.DataFile,
            ReadingSpecs.Imported,
            .. ReadingSpecs.All,
            .. AnalysisSpecs.All,
            PlaceSeries.Series,
        ];

    public override int Run(GivenOptions given, Terminal terminal)
    {
        string path = given[OutputSpecs.Out]?.Text ?? UsualPath;
        OutputCheck.Run(given.With(OutputSpecs.Out, path), Options, terminal);

        RequirePage(OutputSpecs.Out, path);
        RequirePage(Brief, given[Brief]?.Text);
        bool isOverview = given.Has(ReadingSpecs.By) && !given.Has(AnalysisSpecs.OnlyRegion);
        if (!given.Has(ReadingSpecs.By) && Array.Find([Table, Brief, AnalysisSpecs.OnlyRegion], given.Has) is { } lone)
            throw new InputException(
                $"{lone.Option} is for a file of several regions. Name their column with {Option.By}."
            );
        if (!isOverview && Array.Find([Table, Brief], given.Has) is { } ofAll)
            throw new InputException(
                $"{ofAll.Option} covers all regions, and {Option.Only} reports on one. Leave one out."
            );

        CaseFile file = given.Data;
        AnalysisOptions options = AnalysisSpecs.Read(given, FitSpecs.Read(given));
        ObservedSeries[] columns = PlaceSeries.Columns(given, options.Fit);
        ReadOptions reading = ReadingSpecs.Read(given);
        string command = ShellWords.Join(["kermack", .. given.Typed]),
            source = Path.GetFileName(file.Name);
        if (isOverview)
        {
            OverviewResult overview = Overview.Run(file.ReadEach(reading), options, given.Progress);
            string regions = HtmlOverview.Render(overview, command, source, name =>
                AnalysisSpecs.ReportCommand(given, name)
            );
            bool isPrinted = terminal.Write(path, writer => writer.Write(regions));
            if (given[Table] is { } table)
                isPrinted |= terminal.Write(table.Text, OverviewTables.Of(overview.Regions).WriteCsv);
            if (given[Brief] is { } brief)
                isPrinted |= terminal.Write(brief.Text, writer =>
                    writer.Write(HtmlOverview.RenderBrief(overview, source))
                );
            if (!isPrinted)
                Tell(
                    () => ResultJson.Of(overview),
                    () => OverviewText.Write(terminal, overview),
                    () => OverviewTables.Of(overview.Regions)
                );
            terminal.Warn(overview.Warnings);
            return ExitCode.Success;
        }

        AnalysisResult analysis =
            columns.Length > 0 ? Analysis.RunSeries(columns, options, terminal.Bar)
            : given[AnalysisSpecs.OnlyRegion] is { } region
                ? new RegionSet(file.ReadEach(reading), options).Analyse(
                    region.Text,
                    given.Progress,
                    CancellationToken.None
                )
            : Analysis.Run(file.Read(reading), options, terminal.Bar);
        string page = HtmlReport.Render(analysis, command, source);
        if (!terminal.Write(path, writer => writer.Write(page)))
            Tell(
                () => ResultJson.Of(analysis),
                () => terminal.Out.WriteLine(string.Join("\n\n", analysis.Summary) + "\n")
            );
        terminal.Warn(analysis.Warnings);
        return ExitCode.Success;

        void Tell(Func<string> json, Action text, Func<ResultTable>? table = null)
        {
            terminal.Tell(given, json, text, table);
            TextWriter screen = given.Has(OutputSpecs.Json) ? terminal.Error : terminal.Out;
            if (terminal.Kept is null)
                screen.WriteLine($"The report is in {Path.GetFullPath(path)}");
        }
    }

    // A browser would not open a file of another name as a page.
    private static void RequirePage(OptionSpec option, string? path)
    {
        if (path is null or "-" || OutputFile.IsStream(path))
            return;
        if (Path.GetExtension(path).ToLowerInvariant() is not (".html" or ".htm"))
            throw new InputException(
                $"{option.Option.With(path)}: the report is a web page, so end its name in .html."
            );
    }
}
