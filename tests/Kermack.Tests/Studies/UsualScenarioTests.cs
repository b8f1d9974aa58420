using Kermack.Data;
using Kermack.Fitting;
using Kermack.Studies;
using Kermack.Tests.Support;
using static Kermack.Tests.Fitting.Truth;

namespace Kermack.Tests.Studies;

public class UsualScenarioTests
{
    private static readonly FitOptions KnownRecovery = new() { Set = Set(("gamma", 0.25)) };

    // Growth of 2% a day with no end in sight: R is 1.08, as for influenza on its way to winter.
    private static readonly Lazy<FitResult> Smouldering = new(() =>
        Fitter.Fit(Counts(Enumerable.Range(1, 40).Select(day => 200 * Math.Exp(0.02 * day)), null), KnownRecovery)
    );

    [Fact]
    public void With_none_named_a_running_outbreak_gets_measures_that_start_now()
    {
        ScenarioResult result = ScenarioStudy.Run(Smouldering.Value, new());

        Assert.Equal(2, result.Outcomes.Count);
        Assert.Equal(result.Now, result.From);
    }

    [Fact]
    public void A_finished_outbreak_gets_them_from_when_a_tenth_of_its_cases_had_come()
    {
        CaseSeries wave = Counts(Daily(Sir(_ => 0.5, 0.2, 150), 3).Select(count => Math.Round(count)));
        (string from, string to) = UsualScenarios.Days(wave, new());
        double day = wave.Axis.Parse(from, "from");
        double Share(double until) =>
            wave.Readings.Where(one => one.Day <= until).Sum(one => one.Value) / wave.Total!.Value;

        Assert.InRange(0.1, Share(day - 1), Share(day));
        Assert.Equal(day + 21, wave.Axis.Parse(to, "to"));
    }

    [Fact, Slow]
    public void The_command_runs_them_and_says_so()
    {
        var run = Tool.Run(
            "scenario",
            Repository.PathOf("examples", "sars-hong-kong-2003.csv"),
            "--to",
            "35",
            "--population",
            "6.7M",
            "--disease",
            "sars",
            "--json"
        );

        Assert.True(run.Exit == 0, run.Error);
        Assert.Contains("A short lockdown: R0*0.4 from now to now+3w", run.Out);
    }

    [Theory]
    [InlineData("beta*0.4 from now to now+3w", true)]
    [InlineData("beta*0.4 from now", false)]
    [InlineData("beta*0.8 from now", false)]
    [InlineData("beta*1.2 from now", false)]
    public void A_passing_measure_needs_a_sealed_population_and_a_lasting_one_does_not(string step, bool warns) =>
        Assert.Equal(warns, Reintroduced(Smouldering.Value, step) is not null);

    // Imports of 1% of the unchanged infections raise each arm by 1% of it for each generation. Over the 180 days that
    // is a factor of 1 + 0.01 beta t, which the weights of exponential growth put at about t = 135.
    [Fact]
    public void The_warning_gives_the_share_that_is_still_averted()
    {
        double kept = Math.Exp(-0.6 * 0.27 * 21),
            expected = (1 - kept) / (1 + 0.01 * 0.27 * 135);
        string message = Reintroduced(Smouldering.Value, "beta*0.4 from now to now+3w")!.Message;

        Assert.InRange(int.Parse(message.Split("but ")[1][..2], null) / 100.0, expected - 0.04, expected + 0.04);
    }

    [Theory]
    [InlineData("beta*0 from now to now+100d", true)]
    [InlineData("vaccination=0.5 from now; efficacy1=1; efficacy2=1; waning=0", false)]
    public void Stamping_it_out_holds_only_if_people_are_left_immune(string step, bool warns)
    {
        CaseSeries start = Counts(Daily(Sir(_ => 0.75, 0.25, 8), 3));
        var options = new ScenarioOptions { Scenarios = [Scenario.Parse(step)], Horizon = Duration.Days(130) };
        ScenarioResult result = ScenarioStudy.Run(start, KnownRecovery, options);

        Assert.True(result.Outcomes[0].Cases.ShareAverted.Value > 0.9);
        Assert.Equal(warns, result.Warnings.Any(warning => warning.Code == "no-reintroduction"));
    }

    private static Warning? Reintroduced(FitResult fit, string step) =>
        ScenarioStudy
            .Run(fit, new() { Scenarios = [Scenario.Parse(step)] })
            .Warnings.SingleOrDefault(warning => warning.Code == "no-reintroduction");
}
