using Kermack.Fitting;
using Kermack.Models;
using Kermack.Studies;
using Kermack.Tests.Fitting;
using Kermack.Tests.Support;

namespace Kermack.Tests.Models;

public class StagesTests
{
    private const string Decay = "compartments S I R; parameter gamma = 0.25; I -> R : gamma * I; stages I 3";

    // The chance that an Erlang stay with 3 stages and mean 4 lasts past day 5.
    private static readonly double StillIn = Math.Exp(-3.75) * (1 + 3.75 + 3.75 * 3.75 / 2);

    private static Model Staged(string lines) => Outbreak.Parse(Model.BuiltInText("seir") + lines);

    [Fact]
    public void A_stay_in_stages_has_the_Erlang_distribution()
    {
        SimulationResult result = Outbreak.Of(Decay, "I_init=1000", days: 5).Run();
        Near.Relative(1000 * StillIn, result.Last("I"), 1e-6);
        Assert.Equal(["S", "I", "R"], result.Compartments.Select(curve => curve.Name));
    }

    [Fact]
    public void Chance_outbreaks_show_the_sum_of_the_stages() =>
        Near.Relative(
            1000 * StillIn,
            (Outbreak.Of(Decay, "I_init=1000", 5, 2000) with { Stochastic = true, Runs = 200 }).Run().Last("I"),
            0.02
        );

    [Fact]
    public void Stages_keep_R0_and_give_the_growth_rate_of_the_Euler_Lotka_equation()
    {
        SimulationResult result = (
            Outbreak.Of("seir", "beta=0.6 sigma=0.2 gamma=0.25") with
            {
                Model = Staged("stages E 4; stages I 2"),
            }
        ).Run();
        double r = result.GrowthRate!.Value;
        Near.Relative(2.4, result.R0, 1e-9);
        Near.Relative(2.4, r / 0.25 * Math.Pow(1 + r / (4 * 0.2), 4) / (1 - Math.Pow(1 + r / (2 * 0.25), -2)), 1e-7);
    }

    [Fact]
    public void Competing_exits_keep_their_shares() =>
        Near.Relative(
            200,
            Outbreak
                .Of("compartments S I R D; I -> R : 0.4 * I; I -> D : 0.1 * I; stages I 5", "I_init=1000", 60)
                .Run()
                .Last("D"),
            1e-5
        );

    [Theory, Slow]
    [InlineData("measles")]
    [InlineData("sars")]
    [InlineData("influenza")]
    [InlineData("mpox")]
    [InlineData("mean=9,sd=5,latent=3")]
    public void The_report_fits_a_model_with_the_generation_time_of_the_disease(string name)
    {
        Disease disease = Disease.Named(name);
        FitResult fit = Fitter.Fit(
            Truth.Counts(Enumerable.Range(1, 30).Select(day => 1000 * Math.Exp(0.05 * day)), null),
            new FitOptions { Model = StagedSeir.For(disease), Disease = disease }
        );
        Near.Relative(disease.GenerationDays, fit.Fitted.GenerationDays.Mean, 1e-4);
        Near.Relative(disease.SerialIntervalSd, fit.Fitted.GenerationDays.Sd, 0.12);
        // Exact growth is fitted exactly only if the stages start in the ratios of steady growth.
        Near.Relative(0.05, fit.GrowthRate?.Value, 1e-4);
        Assert.Equal(["E", "I", "R"], fit.Compartments.Select(curve => curve.Name));
    }

    [Theory]
    [InlineData("stages S 2", "first compartment")]
    [InlineData("stages R 2", "nobody leaves R")]
    [InlineData("stages E 2.5", "whole number")]
    [InlineData("stages E 2; stages E 3", "twice")]
    [InlineData("I -> R : I * I; stages I 2", "a rate times I")]
    public void Impossible_stages_are_refused(string lines, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Staged(lines)).Message);
}
