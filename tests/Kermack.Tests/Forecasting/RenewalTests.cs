using Kermack.Forecasting;
using Kermack.Tests.Support;
using MathNet.Numerics.LinearAlgebra;

namespace Kermack.Tests.Forecasting;

/// <summary>The parts of the renewal model, each against a closed form or finite differences.</summary>
public class RenewalTests
{
    private static GenerationTime Fixed(int days) => new(SerialInterval.FromProbabilities([.. new double[days], 1]), 0);

    [Theory]
    [InlineData(3)]
    [InlineData(0.2)]
    public void With_a_fixed_generation_time_growth_is_log_R_over_that_time(double r) =>
        Near.Relative(Math.Log(r) / 5, Fixed(5).GrowthRate(Math.Log(r), out _), 1e-9);

    [Fact]
    public void A_mixture_has_the_quantiles_of_its_parts()
    {
        var apart = new NormalMixture([new(-10, 1), new(10, 2)]);
        Assert.Equal(10 + 2 * 1.644854, apart.Quantile(0.975), 1e-3);
        Assert.Equal(-10, apart.Quantile(0.25), 1e-3);
    }

    [Fact]
    public void Uncertainty_in_the_generation_time_widens_R_and_keeps_the_odds_of_growth()
    {
        var sure = new NormalMixture([.. Enumerable.Repeat(new NormalValue(1, 1e-6), 300)]);
        Near.Relative(Math.Exp(1.96 * 0.2), sure.Scaled(0.2).Quantile(0.975), 0.02);
        var unsure = new NormalMixture([.. Enumerable.Repeat(new NormalValue(0.1, 0.1), 300)]);
        Assert.Equal(0.841345, unsure.Scaled(0.35).ChanceAbove(0), 1e-5);
    }

    [Fact]
    public void Each_component_has_the_evidence_and_posterior_of_normal_algebra()
    {
        CountReport[] reports = [.. Enumerable.Range(0, 50).Select(day => new CountReport(day, day + 1, 9 + day))];
        var window = new RenewalWindow(reports, new GenerationTime(SerialInterval.Gamma(4, 2), 0), 5);
        var prior = new RtPrior(window, 0.3, RenewalSettings.Usual);
        int n = prior.Knots;
        Matrix<double> Square(double[] entries) => Matrix<double>.Build.DenseOfRowMajor(n, n, entries);
        Matrix<double> information = Matrix<double>.Build.Dense(n, n, (i, j) => 200 * Math.Pow(0.5, Math.Abs(i - j)));
        Vector<double> mode = Vector<double>.Build.Dense(n, knot => 0.4 * Math.Cos(knot));

        var average = new MarginalLikelihood(
            new([.. mode], n, 0, new double[n], information.ToRowMajorArray()),
            new(prior)
        );

        Vector<double> weights = Vector<double>.Build.Dense(n, knot => knot is 2 or 7 ? 0.5 : 0);
        var posterior = new ComponentPosterior(new(prior), [.. Enumerable.Repeat(new KnotAverage([.. weights]), 14)]);

        // The likelihood is a normal density around the mode, but for its constant.
        foreach (Hyperparameters point in prior.Grid)
        {
            for (int step = 0; step <= prior.LastStep; step++)
            {
                Matrix<double> ofTrueR =
                    point.Variance * Square(prior.Trends[point.Trend])
                    + Matrix<double>.Build.Dense(n, n, (i, j) =>
                        prior.LevelVariance + (step > 0 && Math.Min(i, j) >= step ? prior.StepVariance : 0)
                    );
                Matrix<double> covariance =
                    ofTrueR + information.Inverse() + Square(prior.Superspreading[point.Superspreading]);
                Vector<double> residual = mode - Vector<double>.Build.Dense(prior.RealisedMeans[point.Superspreading]);
                double density =
                    -(residual * covariance.Solve(residual) + Math.Log((covariance * information).Determinant())) / 2;
                Assert.Equal(
                    density + point.LogPrior + (step > 0 ? prior.StepLogOdds : 0),
                    average.LogWeightOf(new PriorComponent(point, step)),
                    1e-5
                );
                Vector<double> link = ofTrueR * weights;
                Assert.All(posterior.Of(average.Likelihood, new PriorComponent(point, step)), value =>
                {
                    Assert.Equal(prior.Mean + link * covariance.Solve(residual), value.Mean, 1e-6);
                    Assert.Equal(link * weights - link * covariance.Solve(link), value.Sd * value.Sd, 1e-6);
                });
            }
        }
    }

    [Fact]
    public void The_derivatives_of_the_predictions_match_finite_differences()
    {
        CountReport[] reports =
        [
            .. Enumerable
                .Range(0, 20)
                .Select(day => new CountReport(day, day + 1, 3 + day * 7 % 11) { Imported = day % 3 }),
            new(22, 25, 40) { LogCompleteness = -0.3, CompletenessError = 0.1 },
        ];
        var window = new RenewalWindow(reports, new GenerationTime(SerialInterval.Gamma(4, 2), 0), 5);
        var process = new RenewalProcess(window, hasWeekdays: true);
        var given = new ObservationProcess(
            window,
            new CandidateModel(window.Reports, [.. Enumerable.Repeat(0.8, window.Days)], 1, 0),
            0.05,
            RenewalSettings.Usual
        );
        double[] x = [.. Enumerable.Range(0, process.Size).Select(k => 0.3 * Math.Sin(k + 1))];
        double[][] jacobian = Array.ConvertAll(reports, _ => new double[x.Length]);
        given.Predict(process, x, new double[reports.Length], jacobian);

        double[] Moved(int k, double step)
        {
            var means = new double[reports.Length];
            given.Predict(process, [.. x.Select((value, i) => i == k ? value + step : value)], means, null);
            return means;
        }
        for (int k = 0; k < x.Length; k++)
        {
            (double[] above, double[] below) = (Moved(k, 1e-5), Moved(k, -1e-5));
            for (int i = 0; i < reports.Length; i++)
                Assert.Equal(Math.Log(above[i] / below[i]) / 2e-5, jacobian[i][k], 1e-6);
        }
    }
}
