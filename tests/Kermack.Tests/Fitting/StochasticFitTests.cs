using System.Text.Json;
using Kermack.Data;
using Kermack.Fitting;
using Kermack.Forecasting;
using Kermack.Studies;
using Kermack.Tests.Support;
using MathNet.Numerics.Statistics;
using Poisson = MathNet.Numerics.Distributions.Poisson;
using Sample = Kermack.Tests.Data.Sample;

namespace Kermack.Tests.Fitting;

/// <summary>Stochastic fits, against an exact filter and closed forms.</summary>
public class StochasticFitTests
{
    private const double Beta = 1.1;
    private const string Typed = "- --population 12 --set gamma=0.4 --set I_init=2 --loss poisson --as-reported";
    private static readonly int?[] Counts = [1, 0, 3, 2, 0, 0, 1, 0];

    private static string Rows => Sample.Rows(Counts.Select(count => (double)count!));

    private static CaseSeries Series => Sample.Read(Rows, "--as-reported");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_filter_agrees_with_the_exact_one(bool inSteps)
    {
        ExactSir exact = new ExactSir(Beta, inSteps).Filter(Counts);
        FitResult fit = Fitter.Fit(Series, Fixed(inSteps) with { Particles = 30_000 });

        Assert.InRange(fit.Filter!.LogLikelihoodError, 0.002, 0.03);
        Assert.Equal(exact.LogLikelihood, fit.Train.LogLikelihood!.Value, 3.5 * fit.Filter.LogLikelihoodError);
        Assert.Equal(exact.ChanceOver, fit.Filter.ChanceOver!.Value, 0.02);
        Estimate ill = fit.Compartments[1].Points[^1].Estimate;
        Assert.InRange(exact.Mean((_, i) => i >= ill.Lower && i <= ill.Upper ? 1 : 0), 0.94, 0.999);
        Near.Relative(
            10 - exact.Mean((s, _) => s),
            fit.Observations[0].Points.Sum(point => point.Expected.Value),
            0.03
        );
        Assert.Empty(fit.Warnings);
    }

    [Fact, Slow]
    public void The_Monte_Carlo_error_is_the_scatter_between_seeds()
    {
        FitResult[] fits =
        [
            .. Enumerable
                .Range(1, 16)
                .Select(seed => Fitter.Fit(Series, Fixed(true) with { Particles = 4096, Seed = seed })),
        ];
        Near.Relative(
            fits.Select(fit => fit.Train.LogLikelihood!.Value).StandardDeviation(),
            fits.Average(fit => fit.Filter!.LogLikelihoodError),
            0.5
        );
    }

    [Fact, Slow]
    public void The_posterior_agrees_with_quadrature_of_the_exact_likelihood()
    {
        double[] betas = [.. Enumerable.Range(0, 80).Select(i => 0.025 + 0.05 * i)],
            density = Array.ConvertAll(betas, beta =>
                Math.Exp(new ExactSir(beta, true).Filter(Counts).LogLikelihood - beta)
            );
        double Below(double? value) =>
            density.Select((own, i) => own * Math.Clamp((value!.Value - betas[i]) / 0.05 + 0.5, 0, 1)).Sum()
            / density.Sum();

        FitResult fit = Fitter.Fit(
            Series,
            Free(true) with
            {
                PriorDistributions = new Dictionary<string, Prior> { ["beta"] = Prior.Exponential(1) },
                Draws = 4000,
            }
        );
        Estimate beta = fit["beta"].Estimate;
        Assert.Equal(0.025, Below(beta.Lower), 0.012);
        Assert.Equal(0.5, Below(beta.Value), 0.04);
        Assert.Equal(0.975, Below(beta.Upper), 0.012);
        Near.Relative(beta.Upper!.Value / ExactSir.Gamma, fit.R0!.Value.Upper, 1e-9);
        Assert.Empty(fit.Warnings);
    }

    [Fact]
    public void Held_out_counts_are_scored_by_their_exact_predictive_probability()
    {
        ExactSir exact = new ExactSir(Beta, true).Filter(Counts[..^1]);
        double fitted = exact.LogLikelihood;
        FitResult fit = Fitter.Fit(Series, Fixed(true) with { Holdout = Holdout.Parse("0.1") });
        Assert.Equal(fitted, fit.Train.LogLikelihood!.Value, 0.15);
        Assert.Equal(exact.Filter(Counts[^1]).LogLikelihood - fitted, fit.Test!.LogLikelihood!.Value, 0.06);
    }

    [Fact]
    public void A_forecast_goes_on_from_the_filtered_state()
    {
        ExactSir exact = new ExactSir(Beta, true).Filter(Counts[..3]);
        CaseSeries early = Sample.Read(Sample.Rows([1, 0, 3]), "--as-reported");
        Forecast forecast = Forecaster.Forecast(early, new() { Fit = Fixed(true), Horizon = Duration.Parse("6d") });

        // The chance of each count tomorrow is the ratio of two exact likelihoods.
        double AtMost(double most) =>
            Enumerable
                .Range(0, (int)most + 1)
                .Sum(count =>
                    Math.Exp(
                        new ExactSir(Beta, true).Filter([.. Counts[..3], count]).LogLikelihood - exact.LogLikelihood
                    )
                );
        foreach (double level in new[] { 0.5, 0.75, 0.95 })
        {
            double quantile = forecast.Steps[0].Quantiles.At(level);
            Assert.InRange(level, AtMost(quantile - 1) - 0.02, AtMost(quantile) + 0.02);
        }
        Assert.Equal(exact.Filter(new int?[6]).ChanceOver, forecast.ChanceOverByEnd!.Value, 0.03);
    }

    [Fact]
    public void Scenarios_go_on_from_the_filtered_state_with_the_same_chance_in_every_arm()
    {
        ExactSir exact = new ExactSir(Beta, false).Filter(Counts);
        string[] texts = ["Stop: beta=0 from now", "Same: beta*1 from now"];
        ScenarioResult result = ScenarioStudy.Run(
            Fitter.Fit(Series, Fixed(false)),
            new() { Scenarios = Array.ConvertAll(texts, Scenario.Parse), Horizon = Duration.Parse("3d") }
        );

        Assert.Equal(
            exact.Mean((_, ill) => Math.Pow(1 - Math.Exp(-3 * ExactSir.Gamma), ill)),
            result.Outcomes[0].ChanceOver!.Value,
            0.05
        );
        Assert.Equal(exact.Filter(new int?[3]).ChanceOver, result.Unchanged.ChanceOver!.Value, 0.05);
        Assert.Equal(new Estimate(0, 0, 0), result.Outcomes[0].Cases.Total);
        Assert.Equal(new Estimate(0, 0, 0), result.Outcomes[1].Cases.Averted);
    }

    [Fact]
    public void A_counterfactual_that_changes_nothing_averts_nothing()
    {
        ScenarioResult result = ScenarioStudy.Run(
            Fitter.Fit(Series, Fixed(true)),
            new() { Scenarios = [Scenario.Parse("beta*1 from 2")], Until = "6" }
        );
        Assert.Equal(new Estimate(0, 0, 0), result.Outcomes[0].Cases.Averted);
        Assert.True(result.Unchanged.Cases.Total.Upper > 3);
    }

    // With a billion people chance is nothing, so reports follow the differential equations, whose fit is tested elsewhere.
    [Fact]
    public void Shares_delays_changes_and_weekly_sums_mean_what_they_do_without_chance()
    {
        CaseSeries series = Sample.Read(Sample.Rows([150, 700, 1100, 600], step: 7));
        var options = new FitOptions
        {
            Population = 1e9,
            Set = Outbreak.Values("beta=0.45 gamma=0.25 I_init=1M reporting=5e-5 delay=3 dispersion=8"),
            Changes = [Kermack.Solvers.Change.Parse("beta*0.3 from 16")],
        };
        FitResult plain = Fitter.Fit(series, options),
            chance = Fitter.Fit(series, options with { Stochastic = true, Particles = 64 });
        Assert.All(plain.Observations[0].Points.Zip(chance.Observations[0].Points), pair =>
            Near.Relative(pair.First.Expected.Value, pair.Second.Expected.Value, 0.015)
        );
        Assert.Equal(plain.Train.LogLikelihood!.Value, chance.Train.LogLikelihood!.Value, 0.1);
    }

    [Fact]
    public void A_smooth_curve_drifts_after_the_data_by_the_changes_that_it_is_given()
    {
        var problem = new FitProblem(
            [new PlaceInput(Series, Free(true))],
            [],
            Free(true) with
            {
                Vary = [Variation.Smooth("beta")],
            },
            default
        );
        PlaceModel place = problem.Places[0];
        OutputTimes times = place.OutputTimesWith([60]);
        var runs = new PlaceRuns(place, times, [problem.UsualStart()])
        {
            Drift =
            [
                [
                    [0.3, -0.1],
                ],
            ],
        };
        runs.Start(0, place.Setup.Values(), new Kermack.Models.Dual[3]);
        double Factor(double time) => runs.ValueFrom(0, place.Varying[0].Parameters[0], times.IndexOf(time), 1).Value;
        Assert.Equal(1, Factor(Counts.Length - 1), 1e-12);
        Assert.Equal(Math.Exp(0.2), Factor(59), 1e-12);
    }

    [Fact]
    public void A_residual_is_taken_from_what_the_earlier_data_predicted()
    {
        // The first day's infections are binomial, and the Poisson error of the report adds its mean to their variance.
        double chance = 1 - Math.Exp(-Beta * 2 / 12),
            mean = 10 * chance,
            k = mean / (1 - chance),
            deviance = 2 * (Math.Log(1 / mean) - (1 + k) * Math.Log((1 + k) / (mean + k)));
        FitResult fit = Fitter.Fit(Series, Fixed(true) with { Particles = 20_000 });
        Assert.Equal(-Math.Sqrt(deviance), fit.Observations[0].Points[0].Residual, 0.015);
    }

    [Fact]
    public void People_who_are_spread_over_stages_keep_their_total()
    {
        const string Staged =
            "compartments S I R; stages I 4; parameter beta = 1; parameter gamma = 1; S -> I : beta * S * I / N; I -> R : gamma * I";
        FitResult fit = Fitter.Fit(Series, Fixed(true) with { Model = Outbreak.Parse(Staged) });
        Assert.Equal(
            [new(10, 10, 10), new(2, 2, 2), new(0, 0, 0)],
            fit.Compartments.Select(curve => curve.Points[0].Estimate)
        );
    }

    [Fact]
    public void A_collapse_is_reported_at_its_observation()
    {
        CaseSeries series = Sample.Read(Sample.Rows([1, 2, 3, 2, 90, 4, 5]), "--as-reported");
        FitResult fit = Fitter.Fit(
            series,
            Fixed(true) with
            {
                Population = 1000,
                Particles = 500,
                Set = Outbreak.Values("beta=0.7 gamma=0.4 I_init=2"),
            }
        );
        Assert.Contains(fit.Warnings, warning =>
            warning.Code == "filter-collapsed" && warning.Message.Contains($"collapsed at {Sample.Date(4)}")
        );
        Assert.Equal(Credibility.Qualified, fit.R0Credibility);
    }

    [Theory]
    [InlineData(1e3, true)]
    [InlineData(1e6, false)]
    public void A_deterministic_fit_says_when_chance_matters(double people, bool warns)
    {
        var random = new Random(5);
        IEnumerable<double> counts = Truth
            .Daily(Truth.Sir(_ => 0.5, 0.25, 90, people, 3), 3)
            .Select(mean => (double)Poisson.Sample(random, mean));
        FitResult fit = Fitter.Fit(
            Sample.Read(Sample.Rows(counts)),
            new() { Population = people, Set = Outbreak.Values("gamma=0.25") }
        );
        Assert.Equal(warns ? ["chance-matters"] : [], fit.Warnings.Select(warning => warning.Code));
        Assert.Equal(Credibility.Sound, fit.R0Credibility);
    }

    [Theory]
    [InlineData("fit", "--particles 500", "Add --stochastic")]
    [InlineData("fit", "--noise beta", "Add --stochastic")]
    [InlineData("fit", "--stochastic --noise bta", "Did you mean 'beta'?")]
    [InlineData("fit", "--stochastic --solver rk4", "Leave out --solver")]
    [InlineData("fit", "--stochastic --intervals wald", "particle MCMC")]
    [InlineData("fit", "--stochastic --intervals profile", "particle MCMC")]
    [InlineData("fit", "--stochastic --window 3d", "Leave out --window")]
    [InlineData("fit", "--stochastic --particles 1", "must be from 64")]
    [InlineData("compare", "--stochastic", "'kermack fit' with --stochastic")]
    [InlineData("compare", "--particles 500", "Add --stochastic")]
    public void What_cannot_be_done_is_refused_with_a_remedy(string command, string more, string remedy)
    {
        Tool result = Tool.Pipe(Rows, $"{command} {Typed} {more}".Split(' '));
        Assert.Equal(2, result.Exit);
        Assert.Contains(remedy, result.Error);
    }

    [Fact]
    public void A_report_holds_the_stochastic_fit()
    {
        using var scratch = new Scratch();
        Tool report = Tool.Pipe(
            Rows,
            [
                .. $"report {Typed} --stochastic --step 1 --set beta=1.1 --json --out".Split(' '),
                scratch.PathOf("r.html"),
            ]
        );
        JsonElement fit = report.Json.GetProperty("fit");
        Assert.Equal(
            new ExactSir(Beta, true).Filter(Counts).LogLikelihood,
            fit.GetProperty("train").GetProperty("log_likelihood").GetDouble(),
            0.15
        );
        Assert.Contains("Filtered compartments", File.ReadAllText(scratch.PathOf("r.html")));
    }

    [Theory, Slow]
    [InlineData("--set beta=1.1 --particles 9000")]
    [InlineData("--step 1 --noise beta --set beta_noise=0.3 --draws 200")]
    public void Results_depend_on_neither_the_cores_nor_the_width_of_vectors(string more)
    {
        string[] arguments = $"fit {Typed} --stochastic --json {more}".Split(' ');
        Assert.Equal(Tool.Pipe(Rows, arguments).Out, NarrowTool.Pipe(Rows, arguments));
    }

    private static FitOptions Free(bool inSteps) =>
        new()
        {
            Stochastic = true,
            Step = inSteps ? 1 : null,
            Population = ExactSir.People,
            Loss = Loss.Poisson,
            Set = Outbreak.Values("gamma=0.4 I_init=2"),
        };

    private static FitOptions Fixed(bool inSteps) =>
        Free(inSteps) with
        {
            Set = Outbreak.Values("gamma=0.4 I_init=2 beta=1.1"),
        };
}
