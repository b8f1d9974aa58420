namespace Kermack.Data;

/// <summary>
/// Takes the differences of a running total. A fall too deep to be a correction is read as a typing slip or as a
/// restart from zero.
/// </summary>
internal static class RunningTotals
{
    private const int LongestDip = 7;
    private const double LeastTotal = 20;

    /// <param name="totals">Intervals that hold the total at their end.</param>
    public static List<NewCount> Differences(NewCount[] totals, SeriesBasis basis, RuleLog log)
    {
        var counts = new List<NewCount>(totals.Length);
        List<string> dips = [],
            restarts = [];
        for (int i = 1; i < totals.Length; i++)
        {
            NewCount before = totals[i - 1];
            bool plunges =
                basis.AppliesReportingRules && before.Value >= LeastTotal && totals[i].Value < 0.5 * before.Value;
            // After a total that was typed too large, the fall is an ordinary correction.
            plunges &= i < 2 || totals[i].Value < 0.5 * totals[i - 2].Value;
            if (plunges && Recovery(totals, i) is > 0 and int back)
            {
                dips.Add(basis.Axis.Label(totals[i].Day));
                i = back;
                double gain = totals[i].Value - before.Value;
                counts.Add(totals[i] with { Start = before.End, Value = gain, Adjustment = Adjustment.Merged });
            }
            else if (plunges && totals[i].Value < 0.2 * before.Value)
            {
                restarts.Add(basis.Axis.Label(totals[i].Day));
                counts.Add(totals[i]);
            }
            else
            {
                counts.Add(totals[i] with { Value = totals[i].Value - before.Value });
            }
        }
        log.TotalDrops |= dips.Count + restarts.Count > 0;
        if (dips.Count > 0)
        {
            log.Warn(
                WarningCodes.TotalDrops,
                $"The total drops by more than half on {Spelling.List(dips, 4)} and then returns. That is taken for a "
                    + $"slip, and the next sound total covers those days. Correct it, or give "
                    + $"{Option.AsReported.Set()}."
            );
        }
        if (restarts.Count > 0)
        {
            log.Warn(
                WarningCodes.TotalDrops,
                $"The total falls to nearly nothing on {Spelling.List(restarts, 4)}. It is taken to start again from "
                    + $"zero, as at a new season. If that is wrong, cut there with {Option.From} or {Option.To}, or "
                    + $"give {Option.AsReported.Set()}."
            );
        }
        return counts;
    }

    // Returns the index at which the total is back, or 0 if it is not. It must return in one step; a total that climbs
    // back gradually has started again.
    private static int Recovery(NewCount[] totals, int dip)
    {
        double before = totals[dip - 1].Value;
        for (int i = dip + 1; i < totals.Length && i <= dip + LongestDip; i++)
        {
            if (totals[i].Value >= 0.5 * before)
                return totals[i].Value >= before ? i : 0;
        }
        return 0;
    }
}
