namespace Kermack.Data;

/// <summary>
/// Leaves out a last week that is still being reported, which would look like the end of the outbreak.
/// </summary>
internal static class LastPeriod
{
    private const double LeastExpected = 50,
        MostShare = 0.5,
        Deviations = 4;
    private const int RecentPeriods = 20;

    /// <returns>Whether the last period was left out.</returns>
    public static bool DropIfIncomplete(List<NewCount> counts, SeriesBasis basis, RuleLog log)
    {
        if (counts.Count < 2 || counts[^1].Days < 7)
            return false;
        NewCount last = counts[^1];
        string? evidence =
            last.End > basis.CompleteUntil ? $"the last case is dated {basis.Axis.Label(basis.CompleteUntil)}"
            : Expected(counts) is double expected and >= LeastExpected && IsFarBelow(counts, expected)
                ? $"it has {Numbers.Show(last.Value)} cases where at least {Numbers.Show(Math.Round(expected))} were "
                    + "due"
            : null;
        if (evidence is null)
            return false;
        counts.RemoveAt(counts.Count - 1);
        log.Warn(
            WarningCodes.IncompletePeriod,
            $"The last period, {basis.Axis.Label(last.Day)}, looks incomplete: {evidence}. It would pass for a sudden "
                + $"fall, so it is left out. If it is whole, give {Option.AsReported.Set()}."
        );
        return true;
    }

    // The last period is expected to match the lower of the two before it. If those were falling, the fall is carried
    // on.
    private static double Expected(List<NewCount> counts)
    {
        if (counts.Count < 5 || counts[^1].Adjustment == Adjustment.Correction || counts[^1].Value < 0)
            return 0;
        double one = counts[^2].Value / counts[^2].Days,
            two = counts[^3].Value / counts[^3].Days;
        return counts[^1].Days * (one < two ? one * one / two : two);
    }

    private static bool IsFarBelow(List<NewCount> counts, double expected)
    {
        // A fall from one period to the next has the noise of both.
        double scatter = Math.Sqrt(2) * Backlogs.Scatter(counts[Math.Max(0, counts.Count - RecentPeriods)..^1]);
        return counts[^1].Value < expected * Math.Min(MostShare, Math.Exp(-Deviations * scatter));
    }
}
