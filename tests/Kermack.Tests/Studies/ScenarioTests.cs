using Kermack.Data;
using Kermack.Fitting;
using Kermack.Models;
using Kermack.Solvers;
using Kermack.Studies;
using Kermack.Tests.Support;
using Poisson = MathNet.Numerics.Distributions.Poisson;

namespace Kermack.Tests.Studies;

public class ScenarioTests
{
    // With no population to run short of, I = 100 exp(0.125 t), and cases come at beta I.
    private const double Beta = 0.375,
        Gamma = 0.25;
    private static readonly CaseSeries Growing = Series(30, day =>
        Beta * 100 * (Math.Exp(0.125 * day) - Math.Exp(0.125 * (day - 1))) / 0.125
    );
    private static readonly FitOptions KnownRecovery = new() { Set = Outbreak.Values("gamma=0.25") };

    [Theory]
    [InlineData("0.68", true)]
    [InlineData("0.65", false)]
    public void At_R0_of_one_and_a_half_it_takes_a_cut_of_a_third_to_stop_growth(string factor, bool grows)
    {
        ScenarioResult result = ScenarioStudy.Run(Growing, KnownRecovery, Options($"beta*{factor} from now"));

        Near.Relative(1.5, result.Fit.R0?.Value, 1e-4);
        Assert.Equal(grows ? 90 : 31, result.Outcomes[0].PeakDay.Value);
    }

    [Fact]
    public void Cases_and_deaths_averted_are_their_closed_forms()
    {
        double infectious = 100 * Math.Exp(0.125 * 30);
        double Cases(double beta) => beta * infectious * (Math.Exp((beta - Gamma) * 60) - 1) / (beta - Gamma);

        ScenarioOutcome lockdown = ScenarioStudy
            .Run(Fitter.Fit(Growing, KnownRecovery), Options("beta*0.4 from now") with { Fatality = 0.02 })
            .Outcomes[0];

        Near.Relative(Cases(0.4 * Beta), lockdown.Cases.Total.Value, 1e-3);
        Near.Relative(Cases(Beta) - Cases(0.4 * Beta), lockdown.Cases.Averted.Value, 1e-3);
        Near.Relative(0.02 * lockdown.Cases.Averted.Value, lockdown.Deaths?.Averted.Value, 1e-9);
    }

    [Fact]
    public void Arms_share_their_draws_so_no_change_averts_exactly_nothing()
    {
        ScenarioResult result = ScenarioStudy.Run(Fitter.Fit(Growing, KnownRecovery), Options("beta*1 from now"));

        Assert.True(result.Unchanged.Cases.Total.Upper > 1.01 * result.Unchanged.Cases.Total.Lower);
        Assert.Equal(new Estimate(0, 0, 0), result.Outcomes[0].Cases.Averted);
        Assert.Contains(result.Warnings, warning => warning.Code == "unused-change");
    }

    [Theory, Slow]
    [InlineData("beta 7d earlier", 23)]
    [InlineData("beta 1w later", 37)]
    [InlineData("beta 7d earlier from 26", 26)]
    [InlineData("beta held from 30", 200)]
    public void A_fitted_lockdown_can_come_at_another_time(string step, int day)
    {
        static SimulationResult LockedDown(int from) =>
            (Outbreak.Of("sir", "I_init=10", 120) with { Changes = [Change.Parse($"beta*0.3 from {from}")] }).Run();
        IReadOnlyList<double> truth = LockedDown(30).Curve("cases").Values;
        FitResult fit = Fitter.Fit(
            Series(60, at => truth[at]),
            KnownRecovery with
            {
                Population = 1e6,
                Vary = [Variation.Steps("beta", "30")],
            }
        );

        ScenarioResult result = ScenarioStudy.Run(fit, Options(step));

        Near.Relative(
            LockedDown(day).Curve("cases").Values.Skip((int)result.From + 1).Sum(),
            result.Outcomes[0].Cases.Total.Value,
            2e-3
        );
    }

    [Theory, Slow]
    [InlineData("vaccination=0.02 from 30; efficacy1=0.8 from 0; waning=1/60 from 0", "sirv")]
    [InlineData("quarantine=0.3 from 30", "seiqr")]
    [InlineData("quarantine=0.3 from 30; vaccination=0.02 from 30", "seiqrv")]
    [InlineData("vaccination[old]=0.02 from 30", "sirv-age")]
    [InlineData("exposure[old]*0.5 from 30; beta[old]*0.5 from 30", "sir-age")]
    public void A_measure_picks_its_model_and_matches_a_simulation_of_it(string steps, string model)
    {
        string known =
            model is "sir-age" or "sirv-age" ? "R0=2 gamma=0.25 I_init=5"
            : model is "seiqr" or "seiqrv" ? "R0=2 gamma=0.25 I_init=5 E_init=0"
            : "gamma=0.25 I_init=5";
        SimulationOptions truth = Outbreak.Of(model, known, 90);
        IReadOnlyList<double> cases = truth.Run().Curve("cases").Values;
        var fitting = new FitOptions
        {
            Model = truth.Model!.Groups is { } groups ? Model.BuiltIn("sir-age", groups) : null,
            Set = truth.Set,
            Population = 1e6,
        };

        ScenarioResult result = ScenarioStudy.Run(Series(30, day => cases[day]), fitting, Options(steps));

        SimulationResult changed = (truth with { Changes = [.. steps.Split(';').Select(Change.Parse)] }).Run();
        Assert.Equal(model, result.Fit.Model.Name);
        Near.Relative(cases.Sum() - changed.Curve("cases").Values.Sum(), result.Outcomes[0].Cases.Averted.Value, 2e-3);
    }

    [Fact]
    public void Draws_of_a_smooth_curve_stay_with_the_data()
    {
        var random = new RandomStream(3, 0);
        IReadOnlyList<double> means = (
            Outbreak.Of("sir", "I_init=3", 90) with
            {
                Changes = [Change.Parse("beta*0.35 from 25")],
            }
        )
            .Run()
            .Curve("cases")
            .Values;
        CaseSeries noisy = Series(90, day => Poisson.Sample(random, means[day]));

        ScenarioResult result = ScenarioStudy.Run(
            noisy,
            KnownRecovery with
            {
                Loss = Loss.Poisson,
            },
            Options("beta 7d earlier") with
            {
                Horizon = null,
                Until = "now",
            }
        );

        // The total of Poisson counts is known to within its square root.
        Estimate total = result.Unchanged.Cases.Total;
        Near.Relative(2 * 1.96 * Math.Sqrt(total.Value), total.Upper - total.Lower, 0.2);
        Assert.InRange(result.Outcomes[0].Cases.ShareAverted.Value, 0.7, 0.9);
    }

    [Fact]
    public void Deaths_that_nothing_was_fitted_to_are_doubted()
    {
        FitOptions fitting = KnownRecovery with { Model = Model.BuiltIn("sird") };
        IEnumerable<string> Codes(FitOptions with) =>
            ScenarioStudy.Run(Growing, with, Options("beta*0.5 from now")).Warnings.Select(warning => warning.Code);

        Assert.Contains("deaths-assumed", Codes(fitting));
        Assert.DoesNotContain("deaths-assumed", Codes(fitting with { Set = Outbreak.Values("gamma=0.25 mu=0.001") }));
    }

    [Theory]
    [InlineData("bta*0.5", "Did you mean 'beta'?")]
    [InlineData("beta 7d earlier", "--vary beta")]
    [InlineData("beta*0.5 from 500", "No scenario starts before")]
    [InlineData("beta*0.5 from 2020-03-01", "is a date")]
    [InlineData("I_init*2", "initial value")]
    public void A_scenario_that_does_not_suit_the_fit_is_refused(string step, string expected) =>
        Assert.Contains(
            expected,
            Assert
                .Throws<InputException>(() => ScenarioStudy.Run(Fitter.Fit(Growing, KnownRecovery), Options(step)))
                .Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("vacination=0.01", "Did you mean 'vaccination'?")]
    [InlineData("vaccination=0.01; omega=0.1", "No built-in model has all")]
    [InlineData("beta[old]*0.5", "--groups")]
    public void Scenarios_that_no_built_in_model_suits_are_refused(string steps, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<InputException>(() => ScenarioStudy.Run(Growing, KnownRecovery, Options(steps))).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Without_a_population_growth_never_peaks_and_is_doubted()
    {
        ScenarioResult result = ScenarioStudy.Run(Fitter.Fit(Growing, KnownRecovery), Options("beta*4 from now"));

        Assert.Equal(result.Until, result.Outcomes[0].PeakDay.Value);
        Assert.Contains(result.Warnings, warning => warning.Code == "unchecked-growth");
    }

    [Fact, Slow]
    public void The_command_says_that_it_does_not_predict_and_keeps_a_name_as_text()
    {
        using var scratch = new Scratch();
        string[] command =
        [
            "scenario",
            Repository.PathOf("examples", "sars-hong-kong-2003.csv"),
            "--disease",
            "sars",
            "--until",
            "now",
            "--scenario",
            "=1+1: beta*0.5 from 20",
            "--out",
            scratch.PathOf("arms.csv"),
        ];

        Assert.Contains("not predictions", Tool.Run(command).Out, StringComparison.Ordinal);
        var averted = Tool.Run([.. command, "--json"]).Json.GetProperty("scenarios")[0].GetProperty("cases_averted");
        Assert.InRange(averted.GetProperty("lower").GetDouble(), 1, averted.GetProperty("value").GetDouble());
        Assert.Contains("\n'=1+1,cases,21,", File.ReadAllText(scratch.PathOf("arms.csv")), StringComparison.Ordinal);
    }

    private static ScenarioOptions Options(string steps) =>
        new() { Scenarios = [Scenario.Parse(steps)], Horizon = Duration.Days(60) };

    private static CaseSeries Series(int days, Func<int, double> cases) =>
        CaseSeries.Create(
            Enumerable.Range(1, days).Select(day => new Reading(day, cases(day))),
            SeriesKind.Incidence,
            TimeAxis.Numbered
        );
}
