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
        Dispersion(series.NewCounts) is > Overdispersed and var ratio ? ratio : null;

    // A third difference of log rates removes the trend and its curvature,
    // and the median of its standardised square ignores the odd true turn.
    private static double? Dispersion(IReadOnlyList<NewCount> reports)
    {
        const double medianOfChiSquared = 0.455;
        List<double> squares = [];
        for (int first = 0; first + 4 <= reports.Count; first++)
        {
            double difference = 0,
                variance = 0;
            for (int i = first; i < first + 4; i++)
            {
                double weight = 1;
                for (int j = first; j < first + 4; j++)
                    weight /= j == i ? 1 : reports[i].Start + reports[i].End - reports[j].Start - reports[j].End;
                difference += weight * Math.Log(reports[i].Value / reports[i].Days);
                variance += weight * weight / reports[i].Value;
            }
            // A count of zero has no logarithm.
            if (double.IsFinite(difference))
                squares.Add(difference * difference / variance);
        }
        squares.Sort();
        return squares.Count < 8 ? null : squares[squares.Count / 2] / medianOfChiSquared;
    }
}
