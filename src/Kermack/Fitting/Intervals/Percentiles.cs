namespace Kermack.Fitting;

/// <summary>Intervals from samples of the coordinates, by bootstrap or MCMC.</summary>
internal static class Percentiles
{
    // Each sample of a curve costs a solution and its eigenvalues; this many put a band's ends within a few percent.
    private const int SamplesOfCurves = 400,
        SamplesOfParameters = 20_000;

    public static void Fill(PlaceFit fitted, DerivedQuantities derived, IReadOnlyList<double[]> samples)
    {
        Quantity[] all = [.. derived.All];
        double[][] some = Thin(samples, SamplesOfCurves),
            more = Thin(samples, SamplesOfParameters);
        double[][] values = Array.ConvertAll(all, _ => new double[some.Length]);
        Cores.For(some.Length, draw =>
        {
            int i = 0;
            foreach (Quantity quantity in derived.At(some[draw]).All)
                values[i++][draw] = quantity.Value;
        });
        Cores.For(all.Length, i =>
        {
            // What depends on changes after the data keeps its Wald band, since samples hold no such changes.
            if (!all[i].Moves || all[i].Gradient!.IsOfFuture)
                return;
            double[] own = all[i].Function is { } function
                ? Array.ConvertAll(more, x => function(x, -1).Value)
                : values[i];
            (double? lower, double? upper) = Ends(own, fitted.Place.Options.Level);
            all[i].SetInterval(lower, upper);
        });
    }

    /// <summary>The central interval, which has no ends if much of the sample has no value. Sorts the sample.</summary>
    public static (double? Lower, double? Upper) Ends(double[] sample, double level)
    {
        Array.Sort(sample);
        int missing = Array.FindLastIndex(sample, double.IsNaN) + 1,
            count = sample.Length - missing;
        if (missing > sample.Length * (1 - level) / 2)
            return (null, null);

        // Quantiles are read at positions p (n + 1), so that they hold a new draw with the stated chance.
        double At(double chance)
        {
            double position = Math.Clamp(chance * (count + 1) - 1, 0, count - 1),
                share = position % 1;
            double below = sample[missing + (int)position];
            return share == 0 ? below : below + share * (sample[missing + (int)position + 1] - below);
        }

        return (At((1 - level) / 2), At((1 + level) / 2));
    }

    /// <summary>The median of those that have a value, or NaN if most have none. Sorts the sample.</summary>
    public static double Median(double[] sample)
    {
        Array.Sort(sample);
        int missing = Array.FindLastIndex(sample, double.IsNaN) + 1;
        return 2 * missing > sample.Length ? double.NaN : sample[(missing + sample.Length) / 2];
    }

    /// <summary>So many of the samples, evenly spaced; some repeat if there are too few.</summary>
    public static double[][] Evenly(IReadOnlyList<double[]> samples, int count) =>
        [.. Enumerable.Range(0, count).Select(i => samples[(int)((long)i * samples.Count / count)])];

    private static double[][] Thin(IReadOnlyList<double[]> samples, int most) =>
        Evenly(samples, Math.Min(most, samples.Count));
}
