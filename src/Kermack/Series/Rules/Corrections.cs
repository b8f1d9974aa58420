namespace Kermack.Data;

/// <summary>The rule for negative new counts.</summary>
internal static class Corrections
{
    // A correction is spread over at least this many days, and over enough cases that no count loses more than a
    // quarter.
    private const double LeastDays = 28,
        Dilution = 4;

    // This limit bounds the work for a series that is negative at every other step.
    private const int MostIntervals = 2000;

    public static void Apply(List<NewCount> counts, SeriesBasis basis, RuleLog log)
    {
        var dates = new List<string>();
        double sum = 0,
            owed = 0,
            counted = 0,
            dropped = 0;
        for (int i = 0; i < counts.Count; i++)
        {
            double value = counts[i].Value;
            if (value < 0)
            {
                dates.Add($"{Numbers.Show(value)} on {basis.Axis.Label(counts[i].Day)}");
                sum -= value;
            }
            if (value < 0 && basis.Negatives != Negatives.Keep)
            {
                counts[i] = counts[i] with { Value = 0, Adjustment = Adjustment.Correction };
                // A correction larger than all counts so far plus the next must concern cases from before the data.
                // Spreading it would erase real cases.
                if (-value > counted + (i + 1 < counts.Count ? Math.Max(0, counts[i + 1].Value) : 0))
                {
                    dropped -= value;
                    continue;
                }
                owed += basis.Negatives == Negatives.Spread ? TakeBack(counts, i, -value) : 0;
            }
            else if (owed > 0 && value > 0)
            {
                // What the preceding counts could not give comes out of the next.
                ProportionalShares.Add(counts, i, i + 1, -Math.Min(owed, value));
                owed -= Math.Min(owed, value);
            }
            counted += value;
        }
        if (dates.Count == 0)
            return;
        Message rule = basis.Negatives switch
        {
            Negatives.Spread when dropped > 0 => "Each becomes zero and is taken out of the preceding counts, but for "
                + $"{Numbers.Show(dropped)} that exceed them all and so concern cases from before these data.",
            Negatives.Spread => Message.Of(
                $"Each becomes zero and is taken out of the preceding counts, which keeps the total. For another rule, "
                    + $"give {Option.Negatives.Set(Negatives.Zero)}, or to see them as they are, "
                    + $"{Option.Negatives.With(Negatives.Keep)}."
            ),
            Negatives.Zero => Message.Of(
                $"Each becomes zero, which adds {Numbers.Show(sum)} to the total. To keep the total, give "
                    + $"{Option.Negatives.Set(Negatives.Spread)}."
            ),
            _ => Message.Of(
                $"They are kept, though no model of counts can give them. To remove them, give "
                    + $"{Option.Negatives.Set(Negatives.Spread)}."
            ),
        };
        log.Warn(
            WarningCodes.NegativeCounts,
            $"Negative new counts correct earlier reports: {Spelling.List(dates, 3)}. {rule}"
        );
    }

    /// <returns>The part of the amount that the earlier counts could not give.</returns>
    private static double TakeBack(List<NewCount> counts, int at, double amount)
    {
        int first = at;
        double held = 0;
        while (
            first > 0
            && at - first < MostIntervals
            && (held < Dilution * amount || counts[at].Start - counts[first].Start < LeastDays)
        )
        {
            held += counts[--first].Value;
        }
        // A count that stands far above those before it by about this amount is the one being corrected.
        if (
            at >= 2
            && counts[at - 1].Value >= amount
            && amount >= 2 * (counts[at - 1].Value - amount)
            && counts[at - 1].Value >= 3 * counts[at - 2].Value
        )
        {
            first = at - 1;
        }
        double taken = Math.Min(amount, held);
        ProportionalShares.Add(counts, first, at, -taken);
        return amount - taken;
    }
}
