using Kermack.Data;

namespace Kermack.Fitting;

/// <summary>Turns the marks on a series' counts into the weights with which a fit takes them.</summary>
internal static class WeighedCounts
{
    // Cases that are fewer than this share of the people at risk hardly slow an outbreak.
    private const double LeastDepletion = 0.01;

    /// <summary>It falls from 1 to 0 at an even chance of a fault, so no count is in or out at a stroke.</summary>
    public static double WeightOf(MarkedCount mark) => Math.Max(0, 1 - 2 * mark.Doubt);

    /// <summary>A weight for each mark. No count is more finished than an earlier one.</summary>
    public static double[] Weights(IReadOnlyList<MarkedCount> marks)
    {
        var weights = new double[marks.Count];
        double most = 1;
        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = Math.Min(most, WeightOf(marks[i]));
            most = marks[i].Fault == Fault.Unfinished ? weights[i] : most;
        }
        return weights;
    }

    /// <summary>
    /// The marks' counts. A backlog's interval has no weight, so its old cases are lost to the fit. Where they would
    /// have used up enough of the people at risk to matter, they are shared among the earlier counts instead.
    /// </summary>
    /// <remarks>The part that is shared grows from none to all with the backlog's size and certainty.</remarks>
    /// <param name="people">Those who would be counted if they fell ill; null if they never run short.</param>
    /// <param name="shared">The cases that were shared.</param>
    public static List<NewCount> Counts(IReadOnlyList<MarkedCount> marks, double? people, out double shared)
    {
        List<NewCount> counts = [.. marks.Select(mark => mark.Count)];
        shared = 0;
        for (int i = 1; i < counts.Count && people > 0; i++)
        {
            if (marks[i] is not { Fault: Fault.Backlog, IsFaulty: true } mark)
                continue;
            double excess = mark.Count.Value - mark.Expected,
                bySize = Math.Clamp(excess / (LeastDepletion * people.Value) - 1, 0, 1),
                part = Math.Round(excess * bySize * (2 * mark.Doubt - 1));
            if (part > 0)
                ProportionalShares.Add(counts, 0, i, part);
            shared += part;
        }
        return counts;
    }
}
