using Kermack.Fitting;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>The options of the whole analysis, which <c>report</c> and <c>batch</c> share.</summary>
internal static class AnalysisSpecs
{
    public static readonly OptionSpec Separately = OptionSpec.Flag(
        "--separately",
        "With --by: nowcast and forecast each series from its own counts alone."
    );

    public static readonly OptionSpec OnlyRegion = new(
        "--only",
        ValueKind.Text,
        "NAME",
        "With --by: the full report of this one region, forecast together with the others."
    );

    public static OptionSpec[] All =>
        [
            .. FitSpecs.All,
            ForecastSpecs.Horizon,
            ForecastSpecs.Lead,
            .. HistorySpecs.All,
            Separately,
            .. DelaySpecs.All,
        ];

    public static AnalysisOptions Read(GivenOptions given, FitOptions fit) =>
        new()
        {
            Fit = fit,
            Horizon = given[ForecastSpecs.Horizon]?.Duration,
            Leads = ReadingSpecs.Leads(given),
            History = HistorySpecs.Read(given),
            Separately = given.Has(Separately),
            Delay = DelaySpecs.Read(given),
        };

    /// <summary>The command line that makes the full report of one of the series that these options read.</summary>
    public static string ReportCommand(GivenOptions given, string name)
    {
        given = given.Only([ReadingSpecs.DataFile, ReadingSpecs.Imported, .. ReadingSpecs.All, .. All]);
        return ShellWords.Join([
            "kermack",
            "report",
            .. (given.Has(ReadingSpecs.By) ? given.With(OnlyRegion, name) : given).Words(),
        ]);
    }
}
