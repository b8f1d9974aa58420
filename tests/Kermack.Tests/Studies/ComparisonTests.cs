using Kermack.Data;
using Kermack.Fitting;
using Kermack.Models;
using Kermack.Solvers;
using Kermack.Studies;
using Kermack.Tests.Support;

namespace Kermack.Tests.Studies;

public class ComparisonTests
{
    private static readonly Model Sir = Model.BuiltIn("sir");
    private static readonly string Influenza = Repository.PathOf("examples", "influenza-baltimore-1918.csv");

    [Fact]
    public void The_solvers_error_is_the_gap_between_compound_and_continuous_growth()
    {
        var guess = new FitOptions { Set = Outbreak.Values("beta=0.5 gamma=0.25"), Loss = Loss.Sse };

        ComparisonResult result = Comparison.Run(
            Prevalence(10, day => 100 + 30 * day),
            new() { Fit = guess, Models = [Sir] }
        );

        double Gap(Func<int, double> curve) =>
            Math.Sqrt(Enumerable.Range(0, 10).Average(day => Math.Pow(curve(day) - 100 * Math.Exp(0.25 * day), 2)));
        Near.Relative(Gap(day => 100 * Math.Pow(1.25, day)), result.Fits[0].SolverError, 1e-8);
        Near.Relative(Gap(day => 100 + 30 * day), result.Fits[0].AccurateRmse, 1e-8);
        Assert.InRange(result.Fits[1].SolverError, 0, 1e-4);
    }

    [Fact]
    public void Where_the_model_is_right_the_solver_is_what_matters()
    {
        IReadOnlyList<double> truth = Outbreak
            .Of("sir", "beta=1.5 gamma=0.4 I_init=5", 20, 1000)
            .Run()
            .Curve("I")
            .Values;

        ComparisonResult result = Comparison.Run(
            Prevalence(20, day => truth[day]),
            new()
            {
                Fit = new() { Population = 1000, Loss = Loss.Sse },
                Models = [Sir],
            }
        );

        Assert.StartsWith("sir: the solver matters", Assert.Single(result.Findings), StringComparison.Ordinal);
    }

    [Fact]
    public void Where_the_model_is_wrong_its_misfit_is_what_matters()
    {
        ComparisonResult result = Comparison.Run(
            Prevalence(40, day => 100 + 5 * day + 60 * Math.Sin(day / 2.0)),
            new()
            {
                Fit = new() { Loss = Loss.Sse },
                Models = [Sir],
            }
        );

        Assert.StartsWith("sir: the model's misfit matters", Assert.Single(result.Findings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_richer_model_that_fits_better_and_forecasts_worse_is_called_so()
    {
        // Steady growth, with a dip at the end of the first half that the richer model takes for a turn.
        Model turning = Model.Parse(Sir.Text + "parameter turn = 0 in 0..1\nI -> R : turn * t * I", "turning");
        var fit = new FitOptions
        {
            Set = Outbreak.Values("gamma=0.25"),
            Loss = Loss.Sse,
            Holdout = Holdout.Last(0.5),
        };

        ComparisonResult result = Comparison.Run(
            Prevalence(30, day => 100 * Math.Exp(0.05 * day) * (day is >= 12 and < 15 ? 0.8 : 1)),
            new()
            {
                Fit = fit,
                Models = [Sir, turning],
                Solvers = [Solver.Rk45],
            }
        );

        Assert.Equal(14, result.SplitDay);
        Assert.Matches(
            "^turning fits best, but sir forecasts best.*The richer model forecasts worse",
            result.Findings[^1]
        );
    }

    [Fact]
    public void Each_column_is_what_fit_gives_with_the_options_that_suit_its_model()
    {
        string[] shared = [Influenza, "--population", "600k", "--set", "gamma=0.4", "--json"];
        string[] latent = ["--set", "sigma=0.5", "--set", "E_init=2*I_init"];

        var fits = Tool.Run([
                "compare",
                .. shared,
                .. latent,
                "--model",
                "sir,seir",
                "--solver",
                "rk4",
                "--solver",
                "rk45",
            ])
            .Json.GetProperty("fits");

        var alone = Tool.Run([
            "fit",
            .. shared,
            .. latent,
            "--model",
            "seir",
            "--solver",
            "rk4",
            "--holdout",
            "0.5",
        ]).Json;
        Assert.Equal(4, fits.GetArrayLength());
        Assert.Equal(
            alone.GetProperty("test").GetProperty("sse").GetDouble(),
            fits[2].GetProperty("test").GetProperty("sse").GetDouble()
        );
    }

    [Fact]
    public void A_model_that_cannot_be_fitted_does_not_stop_the_others()
    {
        Tool run = Tool.Run(
            "compare",
            Influenza,
            "--model",
            "sir,sird",
            "--column",
            "cases",
            "--observe",
            "deaths",
            "--solver",
            "rk45",
            "--holdout",
            "none"
        );

        Assert.Equal(0, run.Exit);
        Assert.Contains("[model-left-out]: sir could not", run.Error, StringComparison.Ordinal);
        Assert.Contains("all 92 values", run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void The_loss_surface_is_lowest_at_the_grids_best_fit()
    {
        var fit = new FitOptions
        {
            Loss = Loss.Sse,
            Optimizer = Optimizer.Grid,
            Grid = [new("beta", 0, 1, 11), new("gamma", 0.05, 0.35, 3)],
        };

        ComparisonResult result = Comparison.Run(
            Prevalence(10, day => 100 * Math.Pow(1.3, day)),
            new()
            {
                Fit = fit,
                Models = [Sir],
                Solvers = [Solver.Euler],
            }
        );

        Assert.Equal(0, result.Surface![5, 1], 1e-12);
        Near.Relative(
            Enumerable.Range(0, 10).Sum(day => Math.Pow(100 * Math.Pow(1.3, day) - 100, 2)),
            result.Surface[2, 1],
            1e-9
        );
    }

    [Theory]
    [InlineData("--set", "sigm=1", "no such parameter")]
    [InlineData("--set", "X_init=I_init", "none of the models has it")]
    [InlineData("--solver", "euler,rk5", "is not a choice")]
    [InlineData("--model", "sir,sir", "Give each once")]
    [InlineData("--surface", "loss.svg", "a grid of exactly two")]
    public void A_mistake_is_refused(string option, string value, string expected)
    {
        Tool run = Tool.Run("compare", Influenza, option, value);

        Assert.Equal(2, run.Exit);
        Assert.Contains(expected, run.Error, StringComparison.Ordinal);
    }

    private static CaseSeries Prevalence(int days, Func<int, double> level) =>
        CaseSeries.Create(
            Enumerable.Range(0, days).Select(day => new Reading(day, level(day))),
            SeriesKind.Prevalence,
            TimeAxis.Numbered
        );
}
