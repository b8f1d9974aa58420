using Kermack.Fitting;
using Kermack.Models;
using Kermack.Solvers;
using Kermack.Tests.Support;
using static Kermack.Tests.Fitting.Truth;

namespace Kermack.Tests.Fitting;

public class OptimiserTests
{
    private static readonly GridAxis[] Grid = [new("beta", 0.1, 1, 19), new("gamma", 0.05, 0.5, 10)];

    private static double Rosenbrock(double[] x) => 100 * Math.Pow(x[1] - x[0] * x[0], 2) + Math.Pow(1 - x[0], 2);

    private static double[] RosenbrockGradient(double[] x) =>
        [-400 * x[0] * (x[1] - x[0] * x[0]) - 2 * (1 - x[0]), 200 * (x[1] - x[0] * x[0])];

    // With x held to 0.5 or less, the least value is at (0.5, 0.25).
    [Theory]
    [InlineData(5, 1)]
    [InlineData(0.5, 0.5)]
    public void Both_general_optimisers_find_the_floor_of_a_curved_valley(double most, double expected)
    {
        double[] lower = [-5, -5],
            upper = [most, 5];
        foreach (
            Minimum found in new[]
            {
                new Lbfgsb(Rosenbrock, RosenbrockGradient, lower, upper).Minimise([-1.2, 1], 500),
                new NelderMead(Rosenbrock, lower, upper).Minimise([-1.2, 1], 2000),
            }
        )
        {
            Assert.Equal(Termination.Converged, found.Termination);
            Assert.Equal(expected, found.X[0], 1e-3);
            Assert.Equal(expected * expected, found.X[1], 1e-3);
        }
    }

    [Theory, Slow]
    [InlineData(Optimizer.Lm, Loss.Sse)]
    [InlineData(Optimizer.Lbfgsb, Loss.Sse)]
    [InlineData(Optimizer.Lbfgsb, Loss.Poisson)]
    [InlineData(Optimizer.NelderMead, Loss.Sse)]
    [InlineData(Optimizer.NelderMead, Loss.Negbin)]
    public void A_named_optimiser_needs_no_start(Optimizer optimizer, Loss loss)
    {
        FitResult fit = Fitter.Fit(ExactPrevalence(), new FitOptions { Optimizer = optimizer, Loss = loss });
        Near(0.5, fit["beta"].Estimate.Value, 1e-4);
        Near(0.2, fit["gamma"].Estimate.Value, 1e-4);
        Assert.Contains("starts", fit.StopReason);
    }

    [Theory]
    [InlineData(Loss.Sse, Solver.Rk45)]
    [InlineData(Loss.Sse, Solver.Rk4)]
    [InlineData(Loss.Negbin, Solver.Rk45)]
    public void A_grid_that_holds_the_truth_returns_it(Loss loss, Solver solver)
    {
        FitResult fit = Fitter.Fit(
            ExactPrevalence(),
            new FitOptions
            {
                Optimizer = Optimizer.Grid,
                Grid = Grid,
                Loss = loss,
                Solver = solver,
            }
        );
        Assert.Equal(0.5, fit["beta"].Estimate.Value, 1e-12);
        Assert.Equal(0.2, fit["gamma"].Estimate.Value, 1e-12);
    }

    [Fact]
    public void The_direct_grid_sums_new_counts_around_a_gap()
    {
        double[] daily = Daily(Sir(_ => 0.5, 0.2, 60), 3);
        var gapped = Kermack.Data.CaseSeries.Create(
            Counts(daily).Readings.Where(row => row.Day != 30),
            Kermack.Data.SeriesKind.Incidence,
            Kermack.Data.TimeAxis.Numbered,
            N
        );
        var options = new FitOptions
        {
            Optimizer = Optimizer.Grid,
            Grid = Grid,
            Loss = Loss.Sse,
            Set = Set(("I_init", 10)),
        };
        FitResult fit = Fitter.Fit(gapped, options);
        Assert.Equal(
            (0.5, 0.2),
            (Math.Round(fit["beta"].Estimate.Value, 9), Math.Round(fit["gamma"].Estimate.Value, 9))
        );
    }

    [Fact]
    public void A_grid_that_misses_the_best_fit_gives_no_intervals()
    {
        GridAxis[] coarse = [new("beta", 0.13, 1.03, 10), new("gamma", 0.07, 0.47, 5)];
        FitResult fit = Fitter.Fit(
            ExactPrevalence(),
            new FitOptions
            {
                Optimizer = Optimizer.Grid,
                Grid = coarse,
                Loss = Loss.Poisson,
            }
        );
        Assert.Null(fit.R0!.Value.Upper);
        Assert.Contains("between its points", fit.StopReason);
    }

    [Fact]
    public void A_surface_holds_the_sse_of_each_point()
    {
        LossSurface surface = Fitter.Surface(ExactPrevalence(), new FitOptions { Grid = Grid, Loss = Loss.Sse });
        double expected = Sir(_ => 0.6, 0.1, 60).Zip(Sir(_ => 0.5, 0.2, 60), (a, b) => Math.Pow(a[1] - b[1], 2)).Sum();
        Near(expected, surface[10, 1], 1e-5);
    }

    [Fact]
    public void A_grid_that_gives_up_hopeless_points_finds_the_least_of_the_whole_surface()
    {
        var options = new FitOptions
        {
            Optimizer = Optimizer.Grid,
            Grid = [new("beta", 0.1, 1, 47), new("gamma", 0.01, 0.6, 157)],
            Loss = Loss.Sse,
        };
        LossSurface levels = Fitter.Surface(ExactPrevalence(), options);

        double least = Enumerable.Range(0, 47).Min(i => Enumerable.Range(0, 157).Min(j => levels[i, j]));
        Near(least, Fitter.Fit(ExactPrevalence(), options).Train.Sse, 1e-6);
    }

    [Fact]
    public void A_guess_is_only_scored_and_euler_is_the_textbook_recurrence()
    {
        (double s, double i, double expected) = (N - 10, 10, 0);
        foreach (var row in ExactPrevalence().Readings)
        {
            expected += Math.Pow(row.Value - i, 2);
            (s, i) = (s - 0.4 * s * i / N, i + 0.4 * s * i / N - 0.1 * i);
        }
        FitResult fit = Fitter.Fit(
            ExactPrevalence(),
            new FitOptions
            {
                Loss = Loss.Sse,
                Solver = Solver.Euler,
                Set = Set(("beta", 0.4), ("gamma", 0.1)),
            }
        );
        Near(expected, fit.Train.Sse, 1e-10);
        Assert.Contains("only scored", fit.StopReason);
    }

    [Fact]
    public void A_constraint_holds_even_when_the_data_pull_against_it()
    {
        Model ordered = Model.Parse(
            """
            compartments S I R
            parameter gamma = 0.6 in 0..2
            parameter beta = 0.5 in 0..2
            constraint gamma >= beta
            S -> I : beta * S * I / N
            I -> R : gamma * I
            """
        );
        FitResult fit = Fitter.Fit(ExactPrevalence(), new FitOptions { Model = ordered, Loss = Loss.Sse });
        Assert.Equal(fit["gamma"].Estimate.Value, fit["beta"].Estimate.Value, 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_richer_model_fits_at_least_as_well_as_the_one_inside_it(int seed)
    {
        Model imported = Model.Parse(
            Model.BuiltInText("sir") + "parameter imports = 0.01 in 0..1\nS -> I : imports * S"
        );
        double plain = Fitter.Fit(CleanWave(seed)).Train.LogLikelihood!.Value;
        Assert.InRange(
            Fitter.Fit(CleanWave(seed), new FitOptions { Model = imported }).Train.LogLikelihood!.Value,
            plain - 1e-4,
            plain + 5
        );
    }

    [Fact]
    public void Setting_R0_leaves_one_rate_to_fit()
    {
        FitResult fit = Fitter.Fit(ExactPrevalence(), new FitOptions { Set = Set(("R0", 2.5)) });
        Near(0.2, fit["gamma"].Estimate.Value, 1e-5);
        Near(0.5, fit["beta"].Estimate.Value, 1e-5);
        Assert.Equal(ParameterSource.Derived, fit["beta"].Source);
    }

    [Fact]
    public void Held_out_rows_are_scored_but_have_no_effect_on_the_fit()
    {
        double[] levels = [.. ExactPrevalence().Readings.Select((row, day) => day < 30 ? row.Value : row.Value + 100)];
        FitResult fit = Fitter.Fit(Levels(levels), new FitOptions { Loss = Loss.Sse, Holdout = Holdout.Last(0.5) });
        Assert.Equal((30, 31), (fit.Train.N, fit.Test!.N));
        Near(100, fit.Test.Rmse, 1e-3);
    }

    [Fact]
    public void Gradients_agree_with_differences_through_every_part_of_a_fit()
    {
        var options = new FitOptions
        {
            Model = Model.BuiltIn("seir"),
            Set = Set(("R0", 2.5)),
            Vary = [Variation.Smooth("beta"), Variation.Steps("reporting", "20")],
            Bounds = new Dictionary<string, Bounds>
            {
                ["gamma"] = new(0.1, 1),
                ["delay"] = new(1, 9),
                ["reporting"] = new(0.2, 0.9),
            },
            Weekday = true,
        };
        var problem = new FitProblem([new PlaceInput(CleanWave(), options)], [], options, default);
        var objective = Objective.Of(problem);
        double[] x =
        [
            .. objective.Coordinates.Select(
                (c, k) => c.IsParameter ? c.Lower + 0.4 * (c.Upper - c.Lower) : 0.05 * Math.Sin(k)
            ),
        ];
        Noise noise = objective.FirstNoise();
        double[] gradient = objective.Linearise(objective.Evaluate(x, noise)).Gradient;
        for (int k = 0; k < x.Length; k++)
        {
            double At(double step) =>
                objective.Evaluate([.. x.Select((value, i) => i == k ? value + step : value)], noise).Value;
            Assert.Equal((At(1e-5) - At(-1e-5)) / 2e-5, gradient[k], 1e-5 * gradient.Max(Math.Abs));
        }
    }
}
