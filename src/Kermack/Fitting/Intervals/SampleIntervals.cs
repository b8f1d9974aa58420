namespace Kermack.Fitting;

/// <summary>Percentile intervals from samples of the coordinates, by bootstrap or MCMC.</summary>
internal static class SampleIntervals
{
    // Each sample of a curve costs a solution and its eigenvalues; this many put a band's ends within a few percent.
    private const int SamplesOfCurves = 400,
        SamplesOfParameters = 20_000;

    public static void Fill(DerivedQuantities derived, double[][] samples, double level)
    {
        Quantity[] all = [.. derived.All];
        double[][] some = Percentiles.Evenly(samples, Math.Min(SamplesOfCurves, samples.Length)),
            more = Percentiles.Evenly(samples, Math.Min(SamplesOfParameters, samples.Length)),
            values = derived.ValuesIn(some.Length, draw => derived.At(some[draw]));
        Cores.For(all.Length, i =>
        {
            // What depends on changes after the data keeps its Wald band, since samples hold no such changes.
            if (all[i].Moves && !all[i].Gradient!.IsOfFuture)
                (all[i].Lower, all[i].Upper) = Percentiles.Ends(all[i].ValuesAt(more) ?? values[i], level);
        });
    }
}
