using System.Text.Json;
using Kermack.Tests.Support;
using MathNet.Numerics.Distributions;

namespace Kermack.Tests.Fitting;

/// <summary>Priors on the rate of five Poisson counts that add up to 3, where the posterior has a closed form.</summary>
public sealed class PriorTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("exponential(5)", 0.3)] // 3 / (5 + 5)
    [InlineData("normal(0.2,0.1)", 0.2637459)] // The root of 3 / r - 5 - 100 (r - 0.2).
    [InlineData("beta(2,7)", 0.2958405)] // The root of 4 / r - 5 - 6 / (1 - r).
    [InlineData("uniform(0.1,30)", 0.6)]
    [InlineData("uniform(0.8,2)", 0.8)]
    public void The_best_fit_is_the_mode_of_the_posterior(string prior, double mode) =>
        Near.Relative(mode, Rate(prior).GetProperty("value").GetDouble(), 2e-3);

    [Theory, Slow]
    [InlineData("--intervals mcmc")]
    [InlineData("--stochastic --draws 4000")]
    public void An_exponential_prior_gives_a_gamma_posterior(string method)
    {
        JsonElement rate = Rate("exponential(5)", method.Split(' '));
        Assert.Equal(0.025, Gamma.CDF(4, 10, rate.GetProperty("lower").GetDouble()), 0.012);
        Assert.Equal(0.975, Gamma.CDF(4, 10, rate.GetProperty("upper").GetDouble()), 0.012);
    }

    [Theory]
    [InlineData("gauss(1,2)", "Write normal(MEAN,SD)")]
    [InlineData("normal(1)", "Write normal(MEAN,SD)")]
    [InlineData("normal(1,0)", "its SD must be above zero")]
    [InlineData("uniform(2,1)", "the lower end comes first")]
    [InlineData("normal(90,5)", "Widen them with --bounds")]
    public void A_prior_that_cannot_be_meant_is_refused(string prior, string remedy) =>
        Assert.Contains(remedy, Fit(prior).Error);

    public void Dispose() => scratch.Dispose();

    private JsonElement Rate(string prior, params string[] more) =>
        Fit(prior, more).Json.GetProperty("parameters").GetProperty("rate");

    // Events are so many, and reported so rarely, that the counts are Poisson with or without chance.
    private Tool Fit(string prior, params string[] more)
    {
        string model = scratch.Write(
            "m.model",
            "compartments S X\nparameter rate = 1\n-> X : 1e6 * rate\nobserve cases = flow(-> X)"
        );
        string[] usual = "--population 100 --loss poisson --set reporting=1e-6 --as-reported --json".Split(' ');
        return Tool.Pipe(
            Data.Sample.Rows([1, 0, 2, 0, 0]),
            ["fit", "-", "--model", model, "--prior", $"rate={prior}", .. usual, .. more]
        );
    }
}
