using Kermack.Data;
using Kermack.Fitting;
using Kermack.Models;
using Kermack.Solvers;
using Kermack.Tests.Support;
using MathNet.Numerics.LinearAlgebra;
using static Kermack.Tests.Fitting.Truth;

namespace Kermack.Tests.Fitting;

/// <summary>Fits that are cut into segments, against dense matrices made by finite differences of whole runs.</summary>
public class SegmentTests
{
    // Fixed steps make the solution a smooth function of the point.
    private static readonly FitOptions TwoCurves = new()
    {
        Model = Model.BuiltIn("seir"),
        Solver = Solver.Rk4,
        Loss = Loss.Poisson,
        Set = Set(("gamma", 0.2), ("sigma", 0.5), ("reporting", 0.5), ("delay", 3)),
        Vary = [Variation.Smooth("beta"), Variation.Smooth("reporting"), Variation.Steps("gamma", "100")],
    };

    [Theory]
    [InlineData(1, 1)]
    [InlineData(7, 1)]
    [InlineData(1, 2)]
    public void The_gradient_steps_and_covariance_are_those_of_the_dense_matrices(int every, int places)
    {
        FitProblem problem = Problem(TwoCurves, every, places);
        var objective = Objective.Of(problem);
        Evaluation at = objective.Evaluate(Somewhere(problem), objective.FirstNoise());
        (Vector<double> means, Matrix<double> jacobian) = Differences(at.X, x => Means(objective, x));
        Matrix<double> information = Information(objective, means, jacobian);
        Vector<double> gradient =
            jacobian.TransposeThisAndMultiply(1 - Vector(problem.Observed) / means)
            + Vector(objective.Precision).PointwiseMultiply(Vector(at.X) - Vector(objective.Centre));

        Linearisation model = objective.Linearise(at, expected: true);
        var covariance = new Covariance(objective, at);
        bool[] held = [.. at.X.Select((_, k) => k % 5 == 3)];
        double[] step = [.. gradient];
        CurvatureFactor.Of(model.Hessian, (_, entry) => entry, held)!.Solve(step);

        Assert.InRange(problem.SegmentationOf(problem.Places[0]).Segments.Length, 3, 10);
        Close(gradient, model.Gradient);
        Close(information * gradient, model.Hessian.Times([.. gradient]));
        Close(
            Vector([.. gradient.Select((value, k) => held[k] ? 0 : value)]),
            [.. (information * Vector(step)).Select((value, k) => held[k] ? step[k] : value)],
            1e-3
        );
        Matrix<double> inverse = information.Inverse();
        Close(inverse.Diagonal(), [.. at.X.Select((_, k) => covariance[k, k])], 1e-3);
        Close(inverse.Column(20), [.. at.X.Select((_, k) => covariance[k, 20])], 1e-3);
    }

    [Theory, Slow]
    [InlineData(1)]
    [InlineData(2)]
    public void Bands_are_those_of_the_dense_delta_method(int places)
    {
        FitProblem problem = Problem(TwoCurves, 1, places);
        PlaceFit fit = PlaceFit.Of(problem)[^1];
        var derived = DerivedQuantities.Of(fit);
        static Quantity[] Some(DerivedQuantities all) =>
            [
                all.R0,
                all.PeakSize,
                all.PeakTime,
                all.LatestGrowth,
                .. all.Rt,
                .. all.Means[0],
                .. all.Compartments[3],
                .. all.Varying[1],
            ];
        (Vector<double> means, Matrix<double> jacobian) = Differences(fit.X, x => Means(fit.Solution.Objective, x));
        Matrix<double> inverse = Information(fit.Solution.Objective, means, jacobian).Inverse(),
            gradients = Differences(fit.X, x => Array.ConvertAll(Some(derived.At(x)), one => one.Value)).Jacobian;

        var delta = new DeltaMethod(fit, derived.Solved);

        Assert.All(Some(derived).Zip(gradients.EnumerateRows()), pair =>
            Near(pair.Second * inverse * pair.Second, delta.Variance(pair.First), 1e-3)
        );
    }

    [Fact]
    public void Beyond_the_data_a_curve_spreads_as_its_random_walk()
    {
        FitResult fit = Fitter.Fit(
            Waves(700, 1),
            new FitOptions
            {
                Set = Set(("gamma", 0.2)),
                Vary = [Variation.Smooth("beta")],
                Holdout = Holdout.Last(0.5),
            }
        );
        double Variance(int day) =>
            Math.Pow(
                Math.Log(fit.Varying[0].Points[day].Estimate.Upper!.Value / fit.Varying[0].Points[day].Estimate.Value),
                2
            );

        // Knots are a week apart, so every ten weeks add the same.
        double added = Variance(490) - Variance(420);
        Assert.InRange(added, 0.01, 10);
        Near(added, Variance(560) - Variance(490), 1e-6);
        Near(added, Variance(700) - Variance(630), 1e-6);
    }

    [Fact, Slow]
    public void Thirty_years_of_weekly_counts_keep_their_peaks()
    {
        static double Mean(int week) => 100 * Math.Exp(2.5 * Math.Cos(2 * Math.PI * week / 26));
        CaseSeries weekly = Counts(Noisy(Enumerable.Range(0, 1560).Select(Mean), dispersion: 400), null, every: 7);

        FitResult fit = Fitter.Fit(
            weekly,
            new FitOptions { Set = Set(("gamma", 0.2)), Vary = [Variation.Smooth("beta")] }
        );

        Assert.All(Enumerable.Range(1, 59), wave =>
            Near(Mean(0), fit.Observations[0].Points[26 * wave].Expected.Value, 0.15)
        );
        Assert.Equal("no-early-growth", Assert.Single(fit.Warnings).Code);
    }

    [Fact]
    public void A_method_that_needs_a_full_matrix_still_takes_thirty_years()
    {
        var options = new FitOptions { Vary = [Variation.Smooth("beta")], Intervals = IntervalMethod.Mcmc };

        CaseSeries series = Counts(Enumerable.Repeat(50.0, 1560), null, 7);

        var problem = new Kermack.Fitting.FitProblem([new(series, options)], [], options, default);

        Assert.InRange(problem.Coordinates.Length, 160, 170);
    }

    private static CaseSeries Waves(int days, int every, int seed = 1) =>
        Counts(
            Noisy(
                    Enumerable.Range(0, days).Select(day => 200 * Math.Exp(day / 300.0 - Math.Cos(day / 15.0))),
                    seed,
                    500
                )
                .Chunk(every)
                .Select(counts => counts.Sum()),
            1e7,
            every
        );

    private static FitProblem Problem(FitOptions options, int every, int places) =>
        new(
            [.. Enumerable.Range(1, places).Select(seed => new PlaceInput(Waves(182, every, seed), options))],
            places > 1 ? ["beta"] : [],
            options,
            default
        );

    private static double[] Somewhere(FitProblem problem) =>
        [
            .. new Candidates(problem)
                .Level()
                .Select((value, k) => problem.Coordinates[k].IsParameter ? value : 0.1 * Math.Sin(k)),
        ];

    private static double[] Means(Objective objective, double[] x) =>
        OdeLikelihood.MeansOf(objective.Evaluate(x, objective.FirstNoise()).Likelihood);

    private static Matrix<double> Information(Objective objective, Vector<double> means, Matrix<double> jacobian) =>
        jacobian.TransposeThisAndMultiply(jacobian.MapIndexed((i, _, value) => value / means[i]))
        + Matrix<double>.Build.DenseOfDiagonalArray(objective.Precision);

    private static (Vector<double> Values, Matrix<double> Jacobian) Differences(
        double[] x,
        Func<double[], double[]> function
    )
    {
        const double Step = 1e-6;
        Vector<double> Moved(int k, double by) =>
            Vector(function([.. x.Select((value, i) => i == k ? value + by : value)]));
        return (
            Vector(function(x)),
            Matrix<double>.Build.DenseOfColumnVectors(
                x.Select((_, k) => (Moved(k, Step) - Moved(k, -Step)) / (2 * Step))
            )
        );
    }

    private static Vector<double> Vector(double[] values) => Vector<double>.Build.DenseOfArray(values);

    private static void Close(Vector<double> expected, double[] actual, double share = 1e-6) =>
        Assert.InRange((expected - Vector(actual)).L2Norm(), 0, share * expected.L2Norm());
}
