using Kermack.Data;
using Kermack.Fitting;
using Kermack.Models;
using Kermack.Solvers;
using Kermack.Tests.Support;
using static Kermack.Tests.Fitting.Truth;

namespace Kermack.Tests.Fitting;

public class GuardTests
{
    private static string Fires(string code, FitResult fit) =>
        Assert.Single(fit.Warnings, warning => warning.Code == code).Message;

    private static CaseSeries Lockdown() => Counts(Noisy(Daily(Sir(t => t < 25 ? 0.45 : 0.12, 0.2, 70, 6e7), 3)), 6e7);

    [Theory, Slow]
    [InlineData(Optimizer.Auto, 1)]
    [InlineData(Optimizer.Auto, 2)]
    [InlineData(Optimizer.Auto, 3)]
    [InlineData(Optimizer.Lm, 4)]
    [InlineData(Optimizer.Lbfgsb, 5)]
    [InlineData(Optimizer.NelderMead, 6)]
    public void A_clean_fit_has_no_warning(Optimizer optimizer, int seed) =>
        Assert.Empty(Fitter.Fit(CleanWave(seed), new FitOptions { Optimizer = optimizer }).Warnings);

    [Fact]
    public void A_running_total_fitted_as_prevalence_looks_cumulative()
    {
        FitResult fit = Fitter.Fit(
            Levels(Sir(_ => 0.5, 0.2, 80).Select(state => Math.Round(10 + state[3]))),
            new FitOptions { Loss = Loss.Sse }
        );
        Fires("looks-cumulative", fit);
        Assert.Contains("too narrow", Fires("autocorrelated", fit));
    }

    [Fact]
    public void A_window_says_that_its_intervals_are_too_narrow() =>
        Assert.Contains(
            "too narrow",
            Fires(
                "autocorrelated",
                Fitter.Fit(CleanWave(), new FitOptions { Loss = Loss.Sse, Window = Duration.Days(5) })
            )
        );

    [Fact]
    public void A_window_over_a_large_opening_total_is_flagged()
    {
        var totals = CaseSeries.Create(
            Enumerable.Range(0, 40).Select(day => new Reading(day, 1e6 + 100 * day)),
            SeriesKind.Cumulative,
            TimeAxis.Numbered
        );
        Fires("opening-total", Fitter.Fit(totals, new FitOptions { Loss = Loss.Sse, Window = Duration.Days(10) }));
    }

    [Fact]
    public void A_bound_short_of_the_truth_is_named() =>
        Assert.Contains(
            "beta is at its upper bound, 0.25",
            Fires(
                "at-bound",
                Fitter.Fit(
                    CleanWave(),
                    new FitOptions { Bounds = new Dictionary<string, Bounds> { ["beta"] = new(0, 0.25) } }
                )
            )
        );

    [Theory]
    [InlineData(Optimizer.Lm)]
    [InlineData(Optimizer.NelderMead)]
    public void A_search_that_is_cut_short_has_not_converged(Optimizer optimizer) =>
        Fires(
            "not-converged",
            Fitter.Fit(
                CleanWave(),
                new FitOptions
                {
                    Optimizer = optimizer,
                    Start = Set(("beta", 0.3), ("gamma", 0.25)),
                    MaxIterations = 1,
                }
            )
        );

    [Fact]
    public void A_search_that_never_left_a_plateau_has_not_converged() =>
        Fires(
            "not-converged",
            Fitter.Fit(
                ExactPrevalence(),
                new FitOptions
                {
                    Optimizer = Optimizer.Lbfgsb,
                    Loss = Loss.Sse,
                    Start = Set(("beta", 1), ("gamma", 19)),
                }
            )
        );

    [Fact]
    public void A_start_at_the_optimum_has_converged() =>
        Assert.Empty(
            Fitter
                .Fit(
                    ExactPrevalence(),
                    new FitOptions
                    {
                        Optimizer = Optimizer.Lm,
                        Loss = Loss.Poisson,
                        Start = Set(("beta", 0.5), ("gamma", 0.2)),
                    }
                )
                .Warnings
        );

    [Fact]
    public void Constant_rates_can_only_end_a_locked_down_wave_with_an_implausible_illness()
    {
        FitResult fit = Fitter.Fit(Lockdown());
        Assert.Contains("lack of susceptibles", Fires("implausible-rate", fit));
        Fires("poor-fit", fit);
    }

    [Fact]
    public void Rates_per_row_are_judged_in_days()
    {
        var options = new FitOptions { TimeInRows = true, Set = Set(("beta", 2), ("gamma", 1.8)) };
        double[] counts = [3, 4, 6, 5, 9, 8];
        Assert.DoesNotContain(Fitter.Fit(Counts(counts, every: 7), options).Warnings, warning =>
            warning.Code == "implausible-rate"
        );
        Fires("implausible-rate", Fitter.Fit(Counts(counts), options));
    }

    [Fact]
    public void A_guess_on_which_euler_overshoots_is_flagged() =>
        Assert.Contains(
            "rk45",
            Fires(
                "unstable-solver",
                Fitter.Fit(
                    ExactPrevalence(),
                    new FitOptions
                    {
                        Loss = Loss.Sse,
                        Solver = Solver.Euler,
                        Set = Set(("beta", 9), ("gamma", 0.5)),
                    }
                )
            )
        );

    [Fact]
    public void Poisson_intervals_on_overdispersed_counts_are_flagged() =>
        Fires("overdispersed", Fitter.Fit(CleanWave(), new FitOptions { Loss = Loss.Poisson }));

    [Theory]
    [InlineData(IntervalMethod.Wald, 1)]
    [InlineData(IntervalMethod.Wald, 2)]
    [InlineData(IntervalMethod.Wald, 3)]
    [InlineData(IntervalMethod.Bootstrap, 4)]
    public void Early_growth_fixes_only_the_difference_of_the_rates(IntervalMethod method, int seed)
    {
        FitResult fit = Fitter.Fit(
            Counts(Noisy(Daily(Sir(_ => 0.4, 0.2, 30, 1e8), 3), seed), 1e8),
            new FitOptions { Intervals = method, Draws = 40 }
        );
        Assert.Matches(@"beta - gamma = 0\.(19|2|21) a day", Fires("not-identifiable", fit));
        Assert.Equal(0.2, fit.GrowthRate!.Value.Lower!.Value, 0.04);
        Assert.All([fit["beta"].Estimate, fit["gamma"].Estimate, fit.R0!.Value], estimate =>
            Assert.Null(estimate.Upper)
        );
    }

    [Fact]
    public void A_profile_follows_the_ridge_to_its_ends()
    {
        FitResult fit = Fitter.Fit(
            Counts(Noisy(Daily(Sir(_ => 0.4, 0.2, 30, 1e10), 3)), 1e10),
            new FitOptions { Intervals = IntervalMethod.Profile }
        );
        Assert.InRange(fit.R0!.Value.Lower!.Value, 1, 1.02);
        Assert.False(fit.R0.Value.Upper < 20);
        Holds(0.2, fit.GrowthRate);
    }

    [Fact]
    public void A_second_optimum_widens_the_intervals()
    {
        // The rate enters only as a square, so 0.5 and -0.5 fit alike.
        Model mirrored = Model.Parse(
            """
            compartments S I R
            parameter root = 0.5 in -1..1
            S -> I : 2 * root^2 * S * I / N
            I -> R : 0.2 * I
            """
        );
        FitResult fit = Fitter.Fit(CleanWave(), new FitOptions { Model = mirrored });
        Assert.Contains("different set of values", Fires("not-identifiable", fit));
        Holds(0.49, fit["root"].Estimate);
        Holds(-0.49, fit["root"].Estimate);
    }

    [Fact]
    public void A_jump_in_reporting_at_the_origin_is_flagged() =>
        Fires(
            "fast-start",
            Fitter.Fit(
                Counts(Noisy(Enumerable.Range(0, 40).Select(day => 3000 / (1 + 100 * Math.Exp(-0.9 * day)))), null),
                new FitOptions { Set = Set(("gamma", 0.2)), Vary = [Variation.Smooth("beta")] }
            )
        );

    [Fact]
    public void Incidence_that_is_not_linear_has_no_R0()
    {
        Model curved = Model.Parse(
            Model.BuiltInText("sir").Replace("beta * S * I", "beta * S * I^1.1", StringComparison.Ordinal)
        );
        FitResult fit = Fitter.Fit(
            CleanWave(),
            new FitOptions { Model = curved, Set = Set(("gamma", 0.2), ("beta", 0.3)) }
        );
        Assert.Null(fit.R0);
        Assert.Contains(fit.Assumptions, sentence => sentence.Contains("no R0", StringComparison.Ordinal));
    }

    [Fact]
    public void Cases_alone_fix_the_sum_of_recovery_and_death_and_so_R0()
    {
        FitResult fit = Fitter.Fit(CleanWave(), new FitOptions { Model = Model.BuiltIn("sird") });
        Assert.Contains("gamma + mu = 0.2", Fires("not-identifiable", fit));
        Assert.Null(fit["mu"].Estimate.Upper);
        Holds(2.5, fit.R0);
    }

    [Fact]
    public void Without_depletion_the_share_reported_trades_against_the_seed() =>
        Assert.Contains(
            "*",
            Fires(
                "not-identifiable",
                Fitter.Fit(
                    Counts(Noisy(Daily(Sir(_ => 0.4, 0.2, 30, 1e12), 3)), null),
                    new FitOptions
                    {
                        Set = Set(("gamma", 0.2)),
                        Bounds = new Dictionary<string, Bounds> { ["reporting"] = new(0.01, 1) },
                    }
                )
            )
        );

    [Fact]
    public void A_free_curve_hides_recovery_so_R_gets_a_wide_interval()
    {
        FitResult fit = Fitter.Fit(Lockdown(), new FitOptions { Vary = [Variation.Smooth("beta")] });
        Assert.Contains("gamma", Fires("not-identifiable", fit));
        Assert.Equal(ParameterSource.Assumed, fit["gamma"].Source);
        // Growth of 0.25 a day is R0 = 1.5 with a generation of 2 days, and 3 with one of 8.
        Holds(1.5, fit.R0);
        Holds(3, fit.R0);
    }

    [Fact]
    public void A_trickle_before_the_outbreak_is_not_passed_off_as_its_R0()
    {
        double[] counts = [1, .. Noisy(Enumerable.Repeat(0.4, 35)), .. Noisy(Daily(Sir(_ => 0.5, 0.2, 30, 1e8, 2), 3))];
        Fires(
            "slow-start",
            Fitter.Fit(
                Counts(counts, 1e8),
                new FitOptions { Set = Set(("gamma", 0.2)), Vary = [Variation.Smooth("beta")] }
            )
        );
    }

    [Fact]
    public void Changing_reporting_cannot_be_told_from_transmission() =>
        Assert.Contains(
            "reporting",
            Fires(
                "not-identifiable",
                Fitter.Fit(
                    Lockdown(),
                    new FitOptions
                    {
                        Set = Set(("gamma", 0.2)),
                        Vary = [Variation.Smooth("beta"), Variation.Smooth("reporting")],
                    }
                )
            )
        );
}
