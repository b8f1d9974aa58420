namespace Kermack.Data;

/// <summary>Judges whether a run of zeros is true, or stands for reports that were not made.</summary>
/// <remarks>
/// Three accounts are compared: the zeros are true; no report was made and its cases are lost; or no report was made and
/// the next one holds its cases too. A run of n missing reports has the prior 1 / (n (n + 1)), and some runs
/// never end. After a decline the trend itself expects zeros, so they are true.
/// </remarks>
internal static class ZeroRuns
{
    // The reports after a run that have a say in it, and the zeros after which more of them add nothing.
    private const int Later = 5,
        MostZeros = 30;

    // An outbreak with a handful of cases a report can be ended at a stroke, as by closing a kitchen. After this many,
    // a silence for good is half as suspect as it is after a great many.
    private const double Handful = 15;

    /// <summary>Marks the zeros from <paramref name="first"/> up to <paramref name="end"/>, or joins them to the next count.</summary>
    /// <param name="lately">The added chance of a short run, where the series has had some lately.</param>
    /// <param name="canHoldEarlier">Whether a value can hold those before it, as a count can and a level cannot.</param>
    /// <returns>The chance that they are no reports.</returns>
    public static double Judge(ReportModel model, int first, int end, double lately, bool canHoldEarlier)
    {
        List<MarkedCount> marks = model.Marks;
        int length = end - first;
        double pause = (model.Priors.NoReport + lately / length) / length,
            earlier = Math.Max(0, model.Cases(marks[first - 1].Count)),
            stop = model.Priors.Stop * earlier / (earlier + Handful),
            logPrior = Math.Log(end < marks.Count ? pause / (length + 1) : pause + stop);
        if (IsPlainlyChance(model, first, end, logPrior))
            return 0;
        bool canJoin = canHoldEarlier && CanJoin(marks, end);

        TrendFilter before = model.Before(first),
            ifTrue = before.Copy();
        double asTrue =
                model.Observe(ifTrue, first, Math.Min(end, first + MostZeros))
                + model.Observe(ifTrue, end, end + Later),
            asLost = logPrior + Math.Log(canJoin ? 0.5 : 1) + model.Observe(before.Copy(), end, end + Later),
            asJoined = canJoin
                ? logPrior
                    + Math.Log(0.5)
                    + model.Observe(before, Joined(marks, first, end))
                    + model.Observe(before, end + 1, end + Later)
                : double.NegativeInfinity;

        double doubt = ReportModel.DoubtOf(1 - LogWeights.Chances(asTrue, asLost, asJoined)[0]);
        if (doubt > 0.5 && asJoined > asLost)
            Join(marks, first, end);
        else if (doubt > 0)
            Mark(marks, first, end, doubt);
        return doubt;
    }

    public static bool CanJoin(List<MarkedCount> marks, int end) =>
        end < marks.Count && marks[end].Count.Value > 0 && marks[end].Count.Start == marks[end - 1].Count.End;

    /// <summary>Replaces the zeros and the count after them by one count, which loses no case and moves none.</summary>
    public static void Join(List<MarkedCount> marks, int first, int end)
    {
        marks[end] = Joined(marks, first, end);
        marks.RemoveRange(first, end - first);
    }

    public static void Mark(List<MarkedCount> marks, int first, int end, double doubt)
    {
        for (int i = first; i < end; i++)
            marks[i] = new MarkedCount(marks[i].Count, Fault.NoReport, doubt);
    }

    // This only saves work among small counts. If even a steady series with little noise, at the level of the nearest
    // counts, would give these zeros far more often than a fault does, the doubt would have been negligible.
    private static bool IsPlainlyChance(ReportModel model, int first, int end, double logPrior)
    {
        const double Dispersion = 10,
            NegligibleOdds = 0.02;
        (double cases, double days) = (0, 0);
        foreach (int i in (int[])[first - 3, first - 2, first - 1, end])
        {
            if (i >= 0 && i < model.Marks.Count && model.Marks[i] is { IsCount: true, IsFaulty: false } near)
                (cases, days) = (cases + model.Cases(near.Count), days + near.Count.Days);
        }
        double due = cases / days * (model.Marks[end - 1].Count.End - model.Marks[first].Count.Start);
        return logPrior + Dispersion * Math.Log(1 + due / Dispersion) < Math.Log(NegligibleOdds);
    }

    private static MarkedCount Joined(List<MarkedCount> marks, int first, int end) =>
        new(marks[end].Count with { Start = marks[first].Count.Start, Adjustment = Adjustment.Merged });
}
