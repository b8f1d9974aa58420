using MathNet.Numerics;

namespace Kermack.Data;

/// <summary>One account of how complete the newest counts are, with its posterior chance.</summary>
/// <param name="Share">The share of its final count that a count holds, or null if all are complete.</param>
/// <param name="IsCut">Whether only the last count is short, by a share that is hardly known.</param>
internal sealed record EndAccount(Func<NewCount, double>? Share, bool IsCut = false, double Chance = 1)
{
    public static EndAccount Complete { get; } = new(Share: null);
}

/// <summary>
/// Judges whether the newest counts are still coming in, in a file that does not say when its cases were reported.
/// </summary>
/// <remarks>
/// The counts as they stand are compared with a file that was cut within its last interval, and with reports that come
/// after a delay. A delay makes the counts bend down ever faster up to the last one, which a real turn seldom does.
/// </remarks>
internal static class UnfinishedEnd
{
    // Delays are gamma distributed, with these means in days. The second shape is for a chain of steps, such as a
    // visit, a test and a report.
    private static readonly double[] MeanDelays = [1, 2, 3, 4.5, 6.5, 10],
        Shapes = [1.5, 6];

    // The mean and the relative variance of the share of its cases that a cut interval holds. It is exponential, so
    // that a count which has hardly begun is likelier than one which is half in.
    private const double CutShare = 0.35,
        CutVariance = 1;

    // Some cases are reported at once, whatever the usual delay.
    private const double LeastShare = 0.002;

    // Even the longest delay leaves few cases to come after this many days.
    private const double Reach = 21;

    // Once a delay is this far behind the best account, in log odds, longer ones are not tried.
    private const double Hopeless = 7;

    // A count is not doubted if it lacks less than the first of these shares, and is wholly so if it lacks the second.
    private const double HarmlessLack = 0.1,
        GraveLack = 0.4;

    // Where a usual count is about this small, it hardly matters whether some of it is missing.
    private const double FewCases = 3;

    /// <summary>Marks the counts that late reports would raise.</summary>
    /// <returns>The accounts, with the complete one first.</returns>
    public static EndAccount[] Judge(ReportModel model, double prior)
    {
        List<MarkedCount> marks = model.Marks;
        double until = marks[^1].Count.End;
        int first = Math.Clamp(marks.FindLastIndex(mark => mark.Count.End <= until - Reach) + 1, 1, marks.Count - 1);
        TrendFilter before = model.Before(first);
        List<EndAccount> accounts = [];
        List<double> logWeights = [];
        double Weigh(EndAccount account, double chance)
        {
            TrendFilter trend = before.Copy();
            double logWeight = Math.Log(chance);
            foreach (MarkedCount mark in marks.Skip(first))
            {
                double share = account.Share?.Invoke(mark.Count) ?? 1;
                logWeight += model.Observe(trend, mark, share, account.IsCut && share < 1 ? CutVariance : 0);
            }
            accounts.Add(account);
            logWeights.Add(logWeight);
            return logWeight;
        }

        Weigh(EndAccount.Complete, 1 - prior);
        Weigh(new(count => count.End == until ? CutShare : 1, IsCut: true), prior / 2);
        foreach (double shape in Shapes)
        {
            double earlier = double.NegativeInfinity;
            foreach (double mean in MeanDelays)
            {
                double logWeight = Weigh(
                    new(count => ShareIn(count, until, mean, shape)),
                    prior / 2 / Shapes.Length / MeanDelays.Length
                );
                if (logWeight < earlier && logWeight < logWeights.Max() - Hopeless)
                    break;
                earlier = logWeight;
            }
        }

        double[] chances = LogWeights.Chances([.. logWeights]);
        EndAccount[] weighed = [.. accounts.Select((account, a) => account with { Chance = chances[a] })];
        Mark(model, first, weighed);
        return weighed;
    }

    private static void Mark(ReportModel model, int first, EndAccount[] accounts)
    {
        List<MarkedCount> marks = model.Marks;
        double rate = marks.Skip(first - 1).Average(mark => Math.Max(0, model.Cases(mark.Count)) / mark.Count.Days);
        for (int i = first; i < marks.Count; i++)
        {
            NewCount count = marks[i].Count;
            double Gravity(double share) => Math.Clamp((1 - share - HarmlessLack) / (GraveLack - HarmlessLack), 0, 1);
            double chance = accounts.Sum(account => account.Chance * Gravity(account.Share?.Invoke(count) ?? 1)),
                usual = rate * count.Days,
                doubt = ReportModel.DoubtOf(chance * usual * usual / (usual * usual + FewCases * FewCases));
            if (doubt > marks[i].Doubt)
                marks[i] = new MarkedCount(count, Fault.Unfinished, doubt);
        }
    }

    // The share of an interval's cases whose delay has ended by a day. Older days than the reach are complete.
    private static double ShareIn(NewCount count, double until, double meanDelay, double shape)
    {
        double lack = 0;
        for (double day = Math.Max(count.Start, Math.Floor(until - 2 * Reach)); day < count.End; day++)
            lack += SpecialFunctions.GammaUpperRegularized(shape, shape * (until - day) / meanDelay);
        return Math.Max(LeastShare, 1 - lack / Math.Ceiling(count.Days));
    }
}
