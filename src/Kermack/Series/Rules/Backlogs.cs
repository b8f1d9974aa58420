namespace Kermack.Data;

/// <summary>Finds old cases that were reported all at once, and shares them among the earlier counts.</summary>
internal static class Backlogs
{
    private const double LeastExcess = 50,
        LeastRatio = 5,
        MostRatio = 12,
        OverNeighbours = 3,
        Deviations = 4;
    private const int Near = 3,
        Week = 7,
        LeastEarlier = 10,
        LeastLater = 2;

    public static void Share(List<NewCount> counts, TimeAxis axis, RuleLog log)
    {
        List<string> shared = [],
            left = [];
        double ratio = double.NaN;
        for (int i = Near, earlier = 0; i < counts.Count; i++)
        {
            earlier += counts[i - Near].Value > 0 ? 1 : 0;
            if (counts[i].Value < LeastExcess || !StandsOut(counts, i))
                continue;
            double usual = Math.Round(Level(counts, i) * counts[i].Days),
                excess = counts[i].Value - usual;
            // The noisier the series, the further a count must stand above its median.
            if (double.IsNaN(ratio))
                ratio = Math.Clamp(Math.Exp(Deviations * Scatter(counts)), LeastRatio, MostRatio);
            // Among zeros a lone count is a cluster, but as the last word it would set the whole forecast.
            bool endsZeros = i == counts.Count - 1 && counts[i - 1].Value == 0;
            if ((usual < 1 && !endsZeros) || excess < LeastExcess || counts[i].Value < usual * ratio)
                continue;
            string spike =
                $"{Numbers.Show(counts[i].Value)} on {axis.Label(counts[i].Day)}, against about {Numbers.Show(usual)}";
            // Near either end of the data, a spike could as well be the start of a real wave.
            if (earlier + Near - 1 < LeastEarlier || counts.Count - i <= LeastLater)
            {
                left.Add(spike);
                continue;
            }
            shared.Add(spike);
            counts[i] = counts[i] with { Value = usual, Adjustment = Adjustment.Backlog };
            ProportionalShares.Add(counts, 0, i + 1, excess);
        }
        if (shared.Count > 0)
        {
            log.Warn(
                WarningCodes.Backlog,
                $"A count far above its neighbours ({Listed(shared)}) is taken for a backlog. Its excess is shared "
                    + $"among the counts up to then, in proportion, which keeps the total. If it was a real surge, "
                    + $"give {Option.AsReported.Set()}."
            );
        }
        if (left.Count > 0)
        {
            log.Warn(
                WarningCodes.Backlog,
                $"A count far above its neighbours ({Listed(left)}) may be a backlog, which would distort growth "
                    + $"rates. It is too near an end of the data to tell, so it stands. To leave it out, give "
                    + $"{Option.From} or {Option.To}."
            );
        }
    }

    private static string Listed(List<string> spikes) =>
        string.Join("; ", spikes.Take(2)) + (spikes.Count > 2 ? $"; and {spikes.Count - 2} more" : "");

    private static double Rate(NewCount count) => count.Value / count.Days;

    // A spike must be far above every near neighbour. It must also be far above the same weekday a week away, since
    // some weekdays always carry more.
    private static bool StandsOut(List<NewCount> counts, int index)
    {
        for (int i = Math.Max(0, index - Week); i <= Math.Min(counts.Count - 1, index + Week); i++)
        {
            bool compared =
                i != index && (Math.Abs(i - index) <= Near || Math.Abs(counts[i].Day - counts[index].Day) == Week);
            if (compared && OverNeighbours * Rate(counts[i]) > Rate(counts[index]))
                return false;
        }
        return true;
    }

    // Returns the median, in cases a day, of a count and its near neighbours.
    private static double Level(List<NewCount> counts, int index)
    {
        var rates = new List<double>();
        for (int i = Math.Max(0, index - Near); i <= Math.Min(counts.Count - 1, index + Near); i++)
            rates.Add(Rate(counts[i]));
        return Medians.Lower(rates);
    }

    /// <summary>
    /// The standard deviation of a log rate about the mean of its two neighbours. It is estimated from the median
    /// deviation, so that spikes do not inflate it.
    /// </summary>
    public static double Scatter(List<NewCount> counts)
    {
        var deviations = new List<double>();
        for (int i = 1; i < counts.Count - 1; i++)
        {
            if (Math.Min(counts[i - 1].Value, counts[i + 1].Value) >= 5 && counts[i].Value > 0)
                deviations.Add(
                    Math.Abs(Math.Log(Rate(counts[i]) / Math.Sqrt(Rate(counts[i - 1]) * Rate(counts[i + 1]))))
                );
        }
        // 1.48 turns a median deviation into a standard one; the neighbours' own noise adds half to the variance.
        return deviations.Count == 0 ? 0 : 1.48 * Medians.Lower(deviations) / Math.Sqrt(1.5);
    }
}
