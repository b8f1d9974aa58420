using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>
/// The forecast hubs' baseline: the median is the last value, and each step adds a change drawn from the past changes
/// and their negatives. Quantiles are cut at zero.
/// </summary>
internal static class Baseline
{
    private const int Paths = 500,
        MostSteps = 5000;

    /// <param name="series">The series, cut off at the origin.</param>
    public static Quantiles[] Forecast(CaseSeries series, double stepDays, int steps)
    {
        IReadOnlyList<NewCount> counts = series.AmountsAsReported;
        int count = (int)Math.Clamp(Math.Round((counts[^1].End - counts[0].Start) / stepDays), 1, MostSteps);
        double[] values = Array.FindAll(
            NewCountSums.Bin(counts, counts[^1].End, stepDays, count, leastShare: 0.5),
            double.IsFinite
        );
        if (values.Length < 2)
            values = [values.Sum(), values.Sum()];
        double[] changes = new double[2 * (values.Length - 1)];
        for (int i = 1; i < values.Length; i++)
            (changes[2 * i - 2], changes[2 * i - 1]) = (values[i] - values[i - 1], values[i - 1] - values[i]);
        Array.Sort(changes);

        // Every step uses the same evenly spaced sample of changes in a new order, so the first step is exact.
        double[] draws = new double[Paths],
            walks = new double[Paths],
            sorted = new double[2 * Paths];
        for (int i = 0; i < Paths; i++)
            draws[i] = Sample.Quantile(changes, (i + 0.5) / Paths);
        var random = new Solvers.RandomStream(1, 0);
        var forecasts = new Quantiles[steps];
        for (int h = 0; h < steps; h++)
        {
            random.Shuffle(draws);
            for (int i = 0; i < Paths; i++)
                (sorted[2 * i], sorted[2 * i + 1]) = (walks[i] += draws[i], -walks[i]);
            Array.Sort(sorted);
            forecasts[h] = Quantiles.Of(i => values[^1] + Sample.Quantile(sorted, Quantiles.Levels[i]));
        }
        return forecasts;
    }
}
