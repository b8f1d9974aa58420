using Kermack.Data;
using Kermack.Fitting;
using Kermack.Tests.Support;
using static Kermack.Tests.Fitting.Truth;

namespace Kermack.Tests.Fitting;

public class WeightTests
{
    private static readonly FitOptions KnownRecovery = new() { Set = Set(("gamma", 0.2)) };

    private static double[] Growth(double first, int days) =>
        [.. Enumerable.Range(0, days).Select(day => Math.Round(first * Math.Exp(0.05 * day)))];

    private static FitProblem Problem(CaseSeries series, FitOptions options) =>
        new([new PlaceInput(series, options)], [], options, default);

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.25, 0.5)]
    [InlineData(0.499, 0.002)]
    [InlineData(0.501, 0)]
    public void A_weight_falls_to_nothing_at_an_even_chance(double doubt, double weight) =>
        Assert.Equal(weight, WeighedCounts.WeightOf(new MarkedCount(default, Fault.NoReport, doubt)), 1e-12);

    [Theory]
    [InlineData(1)]
    [InlineData(250)]
    public void A_value_given_twice_at_half_weight_is_that_value_given_once(double casesPerUnit)
    {
        ObservationModel scatter = new NegativeBinomial().Per(casesPerUnit);
        double[] once = [3, 40, 9],
            twice = [3, 40, 40, 9],
            halves = [1, 0.5, 0.5, 1];

        Assert.Equal(scatter.Constant(once, [1, 1, 1], 4), scatter.Constant(twice, halves, 4), 1e-9);
        Near(
            scatter.FitNoise(once, [1, 1, 1], [10, 10, 10], 3, 0.2),
            scatter.FitNoise(twice, halves, [10, 10, 10, 10], 3, 0.2),
            1e-6
        );
    }

    [Fact]
    [Slow]
    public void One_case_more_in_a_spike_never_moves_a_fit_much()
    {
        double[] counts = Noisy(Growth(5, 30));
        CaseSeries With(int spike) => Counts([.. counts[..26], spike, .. counts[27..]], null);
        int Past(double doubt) => Enumerable.Range(30, 3000).First(spike => With(spike).Judged.Marks[26].Doubt > doubt);

        foreach (int spike in new[] { Past(0), Past(0.25), Past(0.5) })
        {
            Estimate before = Fitter.Fit(With(spike - 1), KnownRecovery).R0!.Value,
                after = Fitter.Fit(With(spike), KnownRecovery).R0!.Value;
            Assert.Equal(before.Value, after.Value, 0.05 * (before.Upper - before.Lower)!.Value);
        }
    }

    [Fact]
    public void The_likelihood_its_gradient_and_the_filter_weigh_a_doubted_count_alike()
    {
        double[] counts = Noisy(Growth(5, 30));
        CaseSeries series = Enumerable
            .Range(3, 200)
            .Select(tens => 10.0 * tens)
            .Select(spike => Counts([.. counts[..26], spike, .. counts[27..]], null))
            .First(one => one.Judged.Marks[26].Doubt > 0.15);
        FitProblem problem = Problem(series, KnownRecovery with { Loss = Loss.Poisson });
        var likelihood = new OdeLikelihood(problem);
        double[] x = new Candidates(problem).Level();
        double At(int k, double step) =>
            likelihood
                .At([.. x.Select((value, i) => i == k ? value + step : value)], likelihood.FirstNoise())
                .LogLikelihood;
        LikelihoodValue at = likelihood.At(x, likelihood.FirstNoise());
        double[] means = OdeLikelihood.MeansOf(at);

        Assert.InRange(problem.Weights[26], 0.01, 0.7);
        Near(
            series
                .Judged.Marks.Zip(means, (mark, mean) =>
                    (1 - 2 * mark.Doubt) * MathNet.Numerics.Distributions.Poisson.PMFLn(mean, (int)mark.Count.Value)
                )
                .Sum(),
            at.LogLikelihood,
            1e-9
        );
        for (int k = 0; k < x.Length; k++)
            Near((At(k, -1e-4) - At(k, 1e-4)) / 2e-4, likelihood.Differentiate(at, false).Gradient[k], 1e-3);

        // With neither infection nor recovery, every particle keeps its 20 ill, so the filter is exact.
        CaseSeries level = Enumerable
            .Range(30, 130)
            .Select(spike => Levels([.. Enumerable.Repeat(20.0, 15), spike, .. Enumerable.Repeat(20.0, 5)]))
            .Concat(
                Enumerable.Range(2, 30).Select(ill => Levels([.. Enumerable.Repeat<double>(ill, 15), 0, ill, ill, ill]))
            )
            .First(one => one.Judged.Marks[15].Doubt is > 0.05 and < 0.5);
        var still = new FitOptions
        {
            Set = Set(("beta", 0), ("gamma", 0)),
            Loss = Loss.Poisson,
            Stochastic = true,
        };
        Near(
            level.Judged.Marks.Sum(mark =>
                (1 - 2 * mark.Doubt)
                * MathNet.Numerics.Distributions.Poisson.PMFLn(level.Readings[0].Value, (int)mark.Count.Value)
            ),
            ParticleLikelihood.Of(Problem(level, still)).Filter([], [1]).LogLikelihood,
            1e-9
        );
    }

    [Fact]
    public void A_false_zero_in_the_number_ill_is_left_out_unless_the_rules_are_set_aside()
    {
        double[] ill = Growth(200, 30);
        ill[20] = 0;
        FitResult fit = Fitter.Fit(Levels(ill, null), KnownRecovery),
            textbook = Fitter.Fit(Levels(ill, null), KnownRecovery with { Loss = Loss.Sse });

        Near(0.05, fit.GrowthRate?.Value, 0.005);
        Assert.Equal(29, fit.Train.N);
        Assert.Equal(ill, textbook.Observations[0].Points.Select(point => point.Observed));
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData(1e6, false)]
    [InlineData(1e5, true)]
    public void A_backlog_is_shared_only_where_it_uses_up_the_population(double? population, bool isShared)
    {
        double[] counts = Growth(100, 40);
        counts[25] += 5000;
        FitResult fit = Fitter.Fit(Counts(counts, population), KnownRecovery);

        Assert.DoesNotContain(fit.Observations[0].Points, point => point.Day == 26);
        Near(
            counts.Sum() - counts[25] + (isShared ? 5000 : 0),
            fit.Observations[0].Points.Sum(point => point.Observed),
            isShared ? 0.01 : 0
        );
        Assert.Equal(isShared, fit.Assumptions.Any(line => line.Contains("shared among", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(1.0, false)]
    [InlineData(0.5, true)]
    public void Weekdays_are_fitted_only_where_they_differ(double weekend, bool isEvident)
    {
        for (int seed = 1; seed <= 20; seed++)
        {
            double[] counts = Noisy(Growth(100, 42).Select((mean, day) => day % 7 < 2 ? weekend * mean : mean), seed);
            Assert.Equal(
                isEvident,
                WeekdayEffect.IsEvident(Problem(Counts(counts), KnownRecovery).Places[0].Targets[0])
            );
        }
    }
}
