using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>The total of each period, with how far it is doubted.</summary>
/// <param name="Values">NaN where there is none.</param>
/// <param name="Doubts">The chance that each lacks its cases; null if none is doubted.</param>
internal sealed record DoubtedTotals(double[] Values, double[]? Doubts = null)
{
    // A period of which less than this share has a value gets none, and one of which this share is trusted is whole.
    private const double LeastShare = 0.5;

    // A count that is surely wrong keeps this weight, so that a period of such counts still has a total to doubt.
    private const double LeastWeight = 1e-6;

    public double Trust(int t) => Values[t] >= 0 ? 1 - (Doubts?[t] ?? 0) : 0;

    /// <summary>
    /// Sums marked counts over periods of equal length. Within a period the trusted counts make up for the doubted ones,
    /// and a backlog is moved towards the level of its neighbours as far as it is doubted.
    /// </summary>
    /// <param name="steps">How many counts a period usually holds.</param>
    public static DoubtedTotals Of(IReadOnlyList<MarkedCount> marks, double end, double days, int count, int steps)
    {
        double[] Bin(Func<MarkedCount, double> value) =>
            NewCountSums.Bin(
                [.. marks.Select(mark => mark.Count with { Value = mark.IsCount ? value(mark) : -1 })],
                end,
                days,
                count,
                LeastShare
            );
        static double Weight(MarkedCount mark) => mark.Fault == Fault.Backlog ? 1 : Math.Max(LeastWeight, mark.Trust);

        double[] totals = Bin(mark => Weight(mark) * mark.WithoutBacklog);
        if (marks.All(mark => Weight(mark) == 1))
            return new(totals);
        double[] trusted = Bin(mark => Weight(mark) * mark.Count.Days / days),
            doubts = new double[count];
        for (int t = 0; t < count; t++)
        {
            totals[t] /= trusted[t];
            doubts[t] = Math.Max(0, Math.Round(1 - trusted[t] / (steps > 1 ? LeastShare : 1), 5));
        }
        return new(totals, doubts);
    }
}
