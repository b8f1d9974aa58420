using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Studies;

/// <summary>A row for each region, and the way to each one's full analysis.</summary>
public sealed class OverviewResult
{
    private readonly RegionSet set;

    internal OverviewResult(RegionSet set, RegionDetail[] details)
    {
        (this.set, Details) = (set, details);
        Regions = Array.ConvertAll(details, one => one.Row);
        static IEnumerable<Warning> Own(RegionSummary row) =>
            row.FailureText is { } reason ? [new SeriesFailure(row.Name, reason).Warning] : row.Warnings;
        Warnings = [.. Warning.Merge(Regions.SelectMany(Own, (row, warning) => (row.Name, warning)))];
    }

    /// <summary>Every region, in the order given.</summary>
    public IReadOnlyList<RegionSummary> Regions { get; }

    /// <summary>One warning for each code, naming the regions that it concerns.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    internal IReadOnlyList<RegionDetail> Details { get; }

    /// <summary>
    /// Analyses one region in full. Its nowcast and forecast learn from the others, as in the overview.
    /// </summary>
    /// <exception cref="InputException">There is no such region, or it could not be read.</exception>
    public AnalysisResult Analyse(
        string region,
        IProgress<string>? progress = null,
        CancellationToken cancellation = default
    ) => set.Analyse(region, progress, cancellation);
}

/// <summary>A row with what lies behind it.</summary>
internal sealed record RegionDetail(RegionSummary Row)
{
    /// <summary>The latest count, the trend and Rt in words.</summary>
    public Message OpeningText { get; init; } = "";

    public Forecast? Forecast { get; init; }

    /// <summary>Why there is no forecast, or whose it is if the user named a model.</summary>
    public Message ForecastNoteText { get; init; } = "";

    public Nowcast? Nowcast { get; init; }
}
