namespace Kermack.Data;

/// <summary>How irregular a series' reports are, which says how much each of its cases can teach.</summary>
internal static class Scatter
{
    // A rate that is never revised is treated like a count of this size.
    private const double CasesInARate = 1000;

    // No square counts for more than this many times the mean, which is found in so many rounds.
    private const double MostSquare = 6;
    private const int Rounds = 20;

    /// <summary>
    /// The variance of late reports over that of Poisson counts. Cases that come in batches of ten give about 10.
    /// </summary>
    public static double Of(Triangle triangle, ReportGrid grid)
    {
        // Each report is compared with the like one a week before, so that a change in the delays is not taken for
        // noise.
        List<double> squares = [];
        for (int delay = 1; delay <= triangle.Delays; delay++)
        {
            for (int ago = 0; ago + grid.Cycle < grid.Steps; ago++)
            {
                if (
                    Report(triangle, grid, delay, ago) is not var (change, count)
                    || Report(triangle, grid, delay, ago + grid.Cycle) is not var (older, its)
                )
                    continue;
                double rate = (Math.Abs(change) + Math.Abs(older)) / (count + its);
                if (rate > 0)
                    squares.Add(Math.Pow(change / count - older / its, 2) / (rate * (1 / count + 1 / its)));
            }
        }
        double least = triangle.IsCounted
            ? 1
            : triangle.Series.Readings.Average(reading => Math.Abs(reading.Value)) / CasesInARate;
        double scatter = double.PositiveInfinity;
        for (int round = 0; round < Rounds; round++)
        {
            double sum = 0;
            foreach (double square in squares)
                sum += Math.Min(square, MostSquare * scatter);
            scatter = Math.Max(least, sum / Math.Max(1, squares.Count));
        }
        return scatter;
    }

    /// <summary>
    /// The change that came at a delay so many steps ago, with the larger of the counts before and after it. It is null
    /// if it says nothing of the usual delays, as when it makes up for a missed report.
    /// </summary>
    public static (double Change, double Count)? Report(Triangle triangle, ReportGrid grid, int delay, int ago)
    {
        double before = triangle[ago + delay, delay - 1],
            after = triangle[ago + delay, delay];
        return
            before + after > 0
            && !grid.WasMissed(ago)
            && !grid.WasMissed(ago + 1)
            && !triangle.WasRestated(ago)
            && !triangle.IsFalseZero(ago + delay, delay - 1)
            ? (after - before, Math.Max(before, after))
            : null;
    }
}
