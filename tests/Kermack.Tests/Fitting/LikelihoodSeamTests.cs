using Kermack.Fitting;
using Kermack.Models;

namespace Kermack.Tests.Fitting;

/// <summary>
/// The machinery of fitting works on a likelihood that has no model. It is a bivariate normal with
/// means 1 and 2, standard deviations 0.1 and 0.3, and correlation 0.6.
/// </summary>
public class LikelihoodSeamTests
{
    private static Solution Solve(Optimizer optimizer = Optimizer.Lm)
    {
        var objective = new Objective(new BivariateNormal(), new FitOptions { Optimizer = optimizer });
        return new Solution(objective, LocalSearch.Run(objective, [4, 7], objective.FirstNoise()), "");
    }

    [Theory]
    [InlineData(Optimizer.Lm)]
    [InlineData(Optimizer.Lbfgsb)]
    [InlineData(Optimizer.NelderMead)]
    public void Each_optimiser_finds_the_mode(Optimizer optimizer)
    {
        double[] mode = Solve(optimizer).At.X;
        Assert.Equal(1, mode[0], 1e-3);
        Assert.Equal(2, mode[1], 1e-3);
    }

    [Fact]
    public void The_curvature_gives_the_covariance()
    {
        var covariance = Covariance.Of(Solve());
        Truth.Near(0.01, covariance[0, 0], 1e-3);
        Truth.Near(0.6 * 0.1 * 0.3, covariance[0, 1], 1e-3);
    }

    [Fact]
    public void The_profile_ends_where_the_marginal_interval_does()
    {
        var profile = new Profile(Solve(), 1.96, (x, direction) => new Dual(x[1], direction == 1 ? 1 : 0), 0.1);
        Truth.Near(2 + 1.96 * 0.3, profile.End(1).Value, 1e-3);
    }

    [Fact]
    public void Mcmc_and_normal_draws_have_the_marginal_quantiles()
    {
        Solution solution = Solve();
        var covariance = Covariance.Of(solution);
        double[][][] samples =
        [
            Mcmc.Run(solution, covariance).Points,
            new AnchoredDraws(solution, covariance).Take(8000),
        ];
        Assert.All(samples, sample =>
            Assert.Equal(2 + 1.96 * 0.3, Percentiles.Ends([.. sample.Select(x => x[1])], 0.95).Upper!.Value, 0.03)
        );
    }

    private sealed class BivariateNormal()
        : Likelihood([new("a", CoordinateKind.Rate, 0, 10, 1), new("b", CoordinateKind.Rate, 0, 10, 1)], 100)
    {
        public override LikelihoodValue[] At(IReadOnlyList<double[]> points, Func<int, Noise> noiseOf) =>
            [
                .. points.Select(
                    (x, i) => new LikelihoodValue(x, noiseOf(i), LogDensity((x[0] - 1) / 0.1, (x[1] - 2) / 0.3))
                ),
            ];

        public override Derivatives Differentiate(LikelihoodValue at, bool expected)
        {
            // This is the inverse of the covariance.
            double[] precision = [1 / 0.01 / 0.64, -0.6 / 0.03 / 0.64, -0.6 / 0.03 / 0.64, 1 / 0.09 / 0.64];
            var hessian = Curvature.Dense(precision, 2);
            return new Derivatives(hessian.Times([at.X[0] - 1, at.X[1] - 2]), hessian);
        }

        private static double LogDensity(double u, double v) => -(u * u - 1.2 * u * v + v * v) / (2 * (1 - 0.36));
    }
}
