using MathNet.Numerics.Distributions;

namespace Kermack.Tools.Headlines;

/// <summary>The ways in which infections become reported counts.</summary>
internal static class Counts
{
    public static double Poisson(Random random, double mean) =>
        mean <= 0 ? 0 : MathNet.Numerics.Distributions.Poisson.Sample(random, mean);

    /// <summary>Each infection is counted with a chance that may depend on its day.</summary>
    public static double[] Thinned(this double[] infections, Random random, Func<int, double> chance) =>
        [
            .. infections.Select(
                (count, day) =>
                    count > 500 && chance(day) < 1
                        ? Math.Max(
                            0,
                            Math.Round(
                                Normal.Sample(
                                    random,
                                    count * chance(day),
                                    Math.Sqrt(count * chance(day) * (1 - chance(day)))
                                )
                            )
                        )
                    : count > 500 ? count
                    : Binomial.Sample(random, chance(day), (int)count)
            ),
        ];

    /// <summary>Negative binomial noise with this coefficient of variation, around a weekly pattern of this size.</summary>
    public static double[] Noisy(this double[] counts, Random random, double variation, double weekday = 0)
    {
        double[] pattern = [.. Enumerable.Range(0, 7).Select(_ => Math.Exp(Normal.Sample(random, 0, weekday)))];
        double shape = 1 / (variation * variation);
        return
        [
            .. counts.Select(
                (count, day) =>
                    Poisson(random, count * pattern[day % 7] / pattern.Average() * Gamma.Sample(random, shape, shape))
            ),
        ];
    }

    /// <summary>Counts of events that follow infection after a gamma distributed delay, in a share of the cases.</summary>
    public static double[] Delayed(this double[] infections, Random random, double share, double mean, double sd)
    {
        var delay = new Gamma(mean * mean / (sd * sd), mean / (sd * sd));
        double[] chances =
        [
            .. infections.Select(
                (_, lag) =>
                    delay.CumulativeDistribution(lag + 0.5) - delay.CumulativeDistribution(Math.Max(0, lag - 0.5))
            ),
        ];
        return
        [
            .. infections.Select(
                (_, day) =>
                    Poisson(
                        random,
                        share * Enumerable.Range(0, day + 1).Sum(lag => chances[lag] * infections[day - lag])
                    )
            ),
        ];
    }

    /// <summary>Sums over whole weeks, counted back from the last day.</summary>
    public static double[] Weekly(this double[] daily) =>
        [.. daily.Skip(daily.Length % 7).Chunk(7).Select(week => week.Sum())];
}
