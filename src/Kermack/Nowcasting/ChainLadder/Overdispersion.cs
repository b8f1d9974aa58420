namespace Kermack.Data;

/// <summary>
/// How irregular a series' reports are. Its cases are weighted by the inverse, as in a quasi-Poisson model.
/// </summary>
internal static class Overdispersion
{
    // A rate that is never revised is treated like a count of this size.
    private const double CasesInARate = 1000;

    // No square counts for more than this many times the mean, which is found in so many rounds.
    private const double MostSquare = 6;
    private const int Rounds = 20;

    /// <summary>
    /// The variance of late reports over that of Poisson counts. Cases that come in batches of ten give about 10.
    /// </summary>
    /// <remarks>
    /// Two reports at the same delay, a week apart, change counts n1 and n2 by c1 and c2. Under Poisson noise,
    /// <code>
    /// (c1/n1 - c2/n2)² / (r (1/n1 + 1/n2))      with r = (|c1| + |c2|) / (n1 + n2)
    /// </code>
    /// has a mean of about 1. The estimate is its winsorised mean, so that one backlog does not set it.
    /// </remarks>
    public static double Of(Triangle triangle)
    {
        ReportGrid grid = triangle.Grid;
        // Each report is compared with the like one a week before, so that a change in the delays is not taken for
        // noise.
        List<double> squares = [];
        for (int delay = 1; delay <= triangle.Delays; delay++)
        {
            for (int ago = 0; ago + grid.Cycle < grid.Steps; ago++)
            {
                if (
                    triangle.Report(delay, ago) is not var (change, count)
                    || triangle.Report(delay, ago + grid.Cycle) is not var (older, its)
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
        double dispersion = double.PositiveInfinity;
        for (int round = 0; round < Rounds; round++)
        {
            double sum = 0;
            foreach (double square in squares)
                sum += Math.Min(square, MostSquare * dispersion);
            dispersion = Math.Max(least, sum / Math.Max(1, squares.Count));
        }
        return dispersion;
    }
}
