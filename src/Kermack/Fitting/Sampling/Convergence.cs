namespace Kermack.Fitting;

/// <summary>Whether MCMC chains agree, and how much they are worth.</summary>
internal static class Convergence
{
    /// <summary>The diagnostics of the worst coordinate.</summary>
    /// <param name="chains">The points that each chain kept.</param>
    public static ChainDiagnostics Of(List<double[]>[] chains, int draws)
    {
        (double rHat, double effective) = (1, double.PositiveInfinity);
        for (int i = 0; i < chains[0][0].Length; i++)
        {
            double[][] values = Array.ConvertAll(chains, chain => chain.ConvertAll(point => point[i]).ToArray());
            (double ownRHat, double ownSize) = Of(values);
            (rHat, effective) = (Math.Max(rHat, ownRHat), Math.Min(effective, ownSize));
        }
        return new ChainDiagnostics(chains.Length, draws, rHat, effective);
    }

    /// <summary>
    /// Splits each chain in two. R-hat is the root of the pooled variance over the variance within halves. The
    /// effective size divides the draws by 1 + 2 (sum of autocorrelations), summed in pairs while those are positive.
    /// </summary>
    public static (double RHat, double EffectiveSize) Of(IReadOnlyList<double[]> chains)
    {
        int length = chains[0].Length / 2;
        double[][] halves = [.. chains.SelectMany(chain => new[] { chain[..length], chain[^length..] })];
        double[] means = Array.ConvertAll(halves, half => half.Average());
        for (int h = 0; h < halves.Length; h++)
        {
            foreach (ref double value in halves[h].AsSpan())
                value -= means[h];
        }

        double Autocovariance(int lag)
        {
            double sum = 0;
            foreach (double[] half in halves)
                sum += Matrix.Dot(half.AsSpan(lag), half);
            return sum / (halves.Length * (length - 1.0));
        }

        double overall = means.Average(),
            between = means.Sum(mean => (mean - overall) * (mean - overall)) / (means.Length - 1);
        double within = Autocovariance(0),
            pooled = within * (length - 1) / length + between;
        double time = -1,
            previous = double.PositiveInfinity;
        for (int lag = 0; lag + 1 < length; lag += 2)
        {
            double pair = 2 - (2 * within - Autocovariance(lag) - Autocovariance(lag + 1)) / pooled;
            if (!(pair > 0))
                break;
            time += 2 * (previous = Math.Min(pair, previous));
        }
        return within > 0
            ? (Math.Sqrt(pooled / within), halves.Length * length / Math.Max(time, 0.5))
            : (double.PositiveInfinity, 0);
    }
}
