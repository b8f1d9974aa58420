using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>Says which windows of an Rt estimate not to trust, and why.</summary>
internal static class RtWarnings
{
    // At this multiple of Poisson's variance, the intervals should be at least twice as wide.
    private const double Overdispersed = 4;

    public static IEnumerable<Warning> Of(CaseSeries series, List<RtWindow> windows, double? overdispersion)
    {
        if (windows.FindLast(window => window.IsEarly && window.Rt is not null) is { } early)
        {
            yield return new Warning(
                WarningCodes.EarlyWindows,
                "The series starts with the epidemic under way. Cases caused by earlier, unseen ones are credited to "
                    + $"those in the file, so Rt reads too high up to {series.Axis.Label(early.Day)}. Ignore the "
                    + "windows marked 'early', or add earlier data."
            );
        }
        int sparse = windows.Count(window => window.IsSparse);
        if (sparse > 0)
        {
            yield return new Warning(
                WarningCodes.SparseWindows,
                $"{sparse} of {windows.Count} windows{(windows[^1].IsSparse ? ", the last among them," : "")} have "
                    + $"fewer than {RtEstimator.FewCases} cases, or almost none just before them. There Rt is "
                    + $"uncertain and is pulled towards the prior's mean of 5. Ignore the windows marked 'sparse', or "
                    + $"widen {Option.Window}."
            );
        }
        if (overdispersion is { } typical)
        {
            yield return new Warning(
                WarningCodes.Overdispersed,
                $"The counts scatter about {Numbers.Show(Math.Sqrt(typical), 2)} times as widely as this method "
                    + $"assumes, as with weekday reporting, backlogs or superspreading, so its intervals are too "
                    + $"narrow. {new CommandMention("fit")} with {Option.Vary.With("beta")} allows for the scatter."
            );
        }
    }

    /// <summary>The ratio of the counts' variance to Poisson's, if it is large enough to matter.</summary>
    public static double? Overdispersion(CaseSeries series) =>
        Scatter.Dispersion(series.Judged.LikeliestAmounts, leastSquares: 8) * series.Judged.CasesPerUnit
            is > Overdispersed
                and var ratio
            ? ratio
            : null;
}
