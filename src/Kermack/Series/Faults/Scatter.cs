namespace Kermack.Data;

/// <summary>How widely a series' values scatter about their trend, and so how many cases a rate is worth.</summary>
internal static class Scatter
{
    // The middle value of a rate stands for no fewer and no more cases than these. The models that take the cases add
    // noise of their own, so a rough series needs no fewer, and it is never mistaken for a rare disease. Large
    // values that are smooth enough stand for themselves.
    private const double FewestCases = 100,
        MostCases = 2000;

    /// <summary>
    /// The variance of the values over their mean, which is 1 for Poisson counts; null if too few are above zero.
    /// </summary>
    /// <remarks>
    /// A third divided difference of log rates removes the trend and its bend. Under Poisson noise its square over its
    /// variance is chi-squared with one degree of freedom, and the median of those ignores the odd true turn.
    /// </remarks>
    public static double? Dispersion(IReadOnlyList<NewCount> counts, int leastSquares)
    {
        const double MedianOfChiSquared = 0.455;
        List<double> squares = [];
        for (int first = 0; first + 4 <= counts.Count; first++)
        {
            double difference = 0,
                variance = 0;
            for (int i = first; i < first + 4; i++)
            {
                double weight = 1;
                for (int j = first; j < first + 4; j++)
                    weight /= j == i ? 1 : counts[i].Start + counts[i].End - counts[j].Start - counts[j].End;
                difference += weight * Math.Log(counts[i].Value / counts[i].Days);
                variance += weight * weight / counts[i].Value;
            }
            // A count of zero has no logarithm.
            if (double.IsFinite(difference))
                squares.Add(difference * difference / variance);
        }
        squares.Sort();
        return squares.Count < leastSquares ? null : squares[squares.Count / 2] / MedianOfChiSquared;
    }

    /// <summary>The factor that turns a rate or a share into Poisson counts that would scatter as it does.</summary>
    /// <param name="values">The values as they were written, before any was scaled by the length of its interval.</param>
    public static double CasesPerUnit(IReadOnlyList<NewCount> counts, double[] values)
    {
        double[] positive = [.. values.Where(value => value > 0).Order()];
        if (positive.Length == 0)
            return 1;
        double middle = positive[positive.Length / 2],
            cases = Math.Clamp(
                middle / Dispersion(counts, leastSquares: 3) ?? FewestCases,
                FewestCases,
                Math.Max(MostCases, middle)
            );

        // Values that keep coming again, zero above all, are a few cases over a denominator, or were rounded coarsely. Their finest step
        // is then one case at most, so that the zeros among them are no surprise.
        double[] distinct = [0, .. positive.Distinct()];
        double step = distinct.Zip(distinct.Skip(1), (lower, higher) => higher - lower).Min();
        int innerZeros = values.AsSpan().Trim(0.0).Count(0.0);
        bool repeats = distinct.Length > 2 && distinct.Length - 1 < 0.8 * positive.Length;
        return repeats || 2 * innerZeros > positive.Length ? Math.Min(cases / middle, 1 / step) : cases / middle;
    }
}
