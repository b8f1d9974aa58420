using System.Runtime.Intrinsics;
using Kermack.Solvers;
using MathNet.Numerics.Distributions;

namespace Kermack.Tests.Solvers;

/// <summary>The vectorised samplers and functions, against Math.NET's distributions and the runtime's functions.</summary>
public unsafe class SamplerTests
{
    private const int Draws = 128_000;

    // A right sampler passes this gap between its distribution function and the exact one 999 times in 1,000.
    private static readonly double KolmogorovLimit = 1.95 / Math.Sqrt(Draws);

    [Theory]
    [InlineData(1, 0.3)]
    [InlineData(5, 0.5)]
    [InlineData(12, 0.93)]
    [InlineData(40, 0.01)]
    [InlineData(1000, 0.06)]
    [InlineData(100, 0.49)]
    [InlineData(1000, 0.07)]
    [InlineData(23_000, 0.02)]
    [InlineData(5000, 0.8)]
    [InlineData(2_000_000, 0.3)]
    public void Binomial_draws_have_the_exact_distribution(int trials, double chance)
    {
        double[] counts = Counts(
            (sampler, v) => Set(sampler, v, Vector512.Create((double)trials), Vector512.Create(chance))
        );
        AssertFollows(counts, k => Binomial.CDF(chance, trials, k));
        AssertVariance(counts, trials * chance * (1 - chance));
    }

    [Fact]
    public void A_lane_is_not_disturbed_by_neighbours_that_take_other_branches()
    {
        Vector512<double> trials = Vector512.Create(0.0, 3, 900, 50, 1e5, 7, 400, 20),
            chances = Vector512.Create(0.5, 0.2, 0.4, 0.99, 1e-5, 1, 0.7, 0);
        double[] counts = Counts((sampler, v) => Set(sampler, v, trials, chances));
        for (int lane = 0; lane < 8; lane++)
        {
            (int n, double p) = ((int)trials[lane], chances[lane]);
            double[] own = [.. counts.Where((_, i) => i % 8 == lane)];
            if (n == 0 || p is 0 or 1)
                Assert.All(own, count => Assert.Equal(n * p, count));
            else
                AssertFollows(own, k => Binomial.CDF(p, n, k));
        }
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(9)]
    [InlineData(63)]
    [InlineData(65)]
    [InlineData(4000)]
    public void Poisson_draws_have_the_exact_distribution(double mean)
    {
        double[] counts = Counts((sampler, v) => sampler.SetPoisson(v, Vector512.Create(mean)));
        AssertFollows(counts, k => Poisson.CDF(mean, k));
    }

    [Fact]
    public void A_population_that_never_runs_short_gives_Poisson_infections()
    {
        double[] counts = Counts((sampler, v) => Set(sampler, v, Vector512.Create(1e18), Vector512.Create(300 / 1e18)));
        AssertFollows(counts, k => Poisson.CDF(300, k));
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(0.3)]
    [InlineData(8)]
    public void Gamma_factors_have_the_exact_distribution(double variance)
    {
        var random = new LaneRandom(LaneRandom.Key(3, 0));
        var factors = new double[Draws];
        for (int i = 0; i < Draws; i += 8)
            GammaSampler.Factor(Vector512.Create(variance), ref random).CopyTo(factors, i);
        Array.Sort(factors);
        for (int i = Draws / 200; i < Draws; i += Draws / 100)
            Assert.Equal((double)i / Draws, Gamma.CDF(1 / variance, 1 / variance, factors[i]), KolmogorovLimit);
    }

    [Fact]
    public void Exponentials_and_logarithms_are_good_to_thirteen_digits()
    {
        for (double x = 1e-9; x < 690; x *= 1.07)
        {
            foreach (double signed in new[] { x, -x })
            {
                Vector512<double> lanes = Vector512.Create(signed);
                Support.Near.Relative(Math.Exp(signed), LaneMath.Exp(lanes)[3], 1e-13);
                Support.Near.Relative(
                    2 * Math.Exp(signed / 2) * Math.Sinh(signed / 2),
                    LaneMath.ExpM1(lanes)[3],
                    1e-13
                );
                Support.Near.Relative(
                    Math.Log(Math.Exp(signed)),
                    LaneMath.Log(Vector512.Create(Math.Exp(signed)))[3],
                    1e-13
                );
            }
            Support.Near.Relative(2 * Math.Atanh(x / (2 + x)), LaneMath.Log1P(Vector512.Create(x))[3], 1e-13);
        }
    }

    private static void Set(BinomialSampler sampler, int vector, Vector512<double> trials, Vector512<double> chances)
    {
        sampler.Trials[vector] = trials;
        for (int lane = 0; lane < 8; lane++)
            ((double*)(sampler.Hazards + vector))[lane] = Math.Min(
                2 * Math.Atanh(chances[lane] / (2 - chances[lane])),
                500
            );
    }

    private static double[] Counts(Action<BinomialSampler, int> ask)
    {
        var sampler = new BinomialSampler();
        var random = new LaneRandom(LaneRandom.Key(1, 0));
        var counts = new double[Draws];
        for (int first = 0; first < Draws; first += ParticleBlock.Size)
        {
            for (int v = 0; v < ParticleBlock.Vectors; v++)
                ask(sampler, v);
            sampler.Draw(ref random);
            new Span<double>(sampler.Counts, ParticleBlock.Size).CopyTo(counts.AsSpan(first));
        }
        GC.KeepAlive(sampler);
        return counts;
    }

    // Pearson's test, in cells that each expect at least 20 draws. A right sampler fails it once in 10,000 times.
    private static void AssertFollows(double[] counts, Func<double, double> distribution)
    {
        (double statistic, int cells, int seen, int counted, double below) = (0, 0, 0, 0, 0);
        void Close(double upTo)
        {
            double expected = (upTo - below) * counts.Length;
            (statistic, cells) = (statistic + Math.Pow(seen - expected, 2) / expected, cells + 1);
            (counted, seen, below) = (counted + seen, 0, upTo);
        }

        foreach ((double count, int times) in counts.CountBy(count => count).OrderBy(pair => pair.Key))
        {
            seen += times;
            double upTo = distribution(count);
            if (Math.Min(upTo - below, 1 - upTo) * counts.Length >= 20)
                Close(upTo);
        }
        Close(1);
        Assert.InRange(statistic, 0, ChiSquared.InvCDF(cells - 1, 0.9999));
    }

    private static void AssertVariance(double[] counts, double variance) =>
        Support.Near.Relative(variance, MathNet.Numerics.Statistics.ArrayStatistics.Variance(counts), 0.025);
}
