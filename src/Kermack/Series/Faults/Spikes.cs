namespace Kermack.Data;

/// <summary>Judges whether a count far above its neighbours holds a backlog of old cases.</summary>
/// <remarks>
/// Three accounts are compared: the count lies on the trend; it holds a real but passing excess; or it holds a backlog.
/// The last two differ only in the size that they expect. A cluster's excess is exponential, with a mean of ten cases
/// and two fifths of the usual count. A backlog's is of any order, but it must come from the past: its prior falls with
/// the cube of the earlier cases' share, so that the burst of a point source at the start of a file stands. A last count
/// is never more than partly doubted, so it needs no such guard.
/// </remarks>
internal static class Spikes
{
    private const int Later = 5;

    private const double ClusterCases = 10,
        ClusterShare = 0.4;

    // The median backlog is this many cases, and this many times the usual count.
    private const double BacklogCases = 50,
        BacklogRatio = 4;

    /// <summary>The count as it should be marked.</summary>
    /// <param name="earlierCases">All the cases before it.</param>
    public static MarkedCount Judge(ReportModel model, int index, double earlierCases)
    {
        MarkedCount mark = model.Marks[index];
        double cases = model.Cases(mark.Count),
            usual = Usual(model, index),
            excess = cases - usual;
        if (!(excess > 0))
            return mark;

        double clusterMean = ClusterCases + ClusterShare * usual,
            ofCluster = Math.Log(model.Priors.Cluster / clusterMean) - excess / clusterMean,
            ofBacklog = Math.Log(
                model.Priors.Backlog
                    * (index + 1 == model.Marks.Count ? 1 : Math.Pow(earlierCases / (earlierCases + excess), 3))
                    * TrendFilter.LogLogistic(excess, BacklogCases + BacklogRatio * usual)
            );
        // If a cluster alone explains the excess well enough, the costly likelihoods cannot change the answer.
        if (ReportModel.DoubtOf(LogWeights.Chances(ofBacklog, ofCluster)[0]) == 0)
            return mark;

        TrendFilter before = model.Before(index);
        double without = model.Observe(before.Copy(), index + 1, index + 1 + Later),
            asTrend = model.Observe(before, index, index + 1 + Later),
            doubt = ReportModel.DoubtOf(LogWeights.Chances(ofBacklog + without, ofCluster + without, asTrend)[0]);
        return doubt > 0 ? new MarkedCount(mark.Count, Fault.Backlog, doubt, mark.Count.Value * usual / cases) : mark;
    }

    // The cases that the count would hold at the rate of the trusted report on either side of it.
    private static double Usual(ReportModel model, int index)
    {
        (double cases, double exposure) = (0, 0);
        for (int i = Math.Max(0, index - 1); i <= index + 1 && i < model.Marks.Count; i++)
        {
            if (i != index && model.Marks[i] is { IsCount: true } near)
                (cases, exposure) = (
                    cases + near.Trust * model.Cases(near.Count),
                    exposure + near.Trust * model.Exposure(near.Count)
                );
        }
        return model.Exposure(model.Marks[index].Count) * cases / exposure;
    }
}
