using Kermack.Fitting;
using Kermack.Models;
using Kermack.Solvers;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using static Kermack.Tests.Fitting.Truth;

namespace Kermack.Tests.Fitting;

/// <summary>A steady stream of Poisson counts has every kind of interval in closed form.</summary>
public class IntervalTests
{
    private const double Days = 10,
        Total = 60,
        Z = 1.959964;

    private static readonly Model Steady = Model.Parse(
        """
        compartments X
        parameter rate = 1 in 0..100
        -> X : rate
        observe cases = flow(-> X)
        """
    );

    private static FitResult Fit(IntervalMethod method, int? draws = null, Bounds? prior = null) =>
        Fitter.Fit(
            Counts([4, 7, 5, 9, 6, 3, 8, 6, 5, 7]),
            new FitOptions
            {
                Model = Steady,
                Loss = Loss.Poisson,
                Intervals = method,
                Draws = draws,
                Priors = prior is null ? [] : new Dictionary<string, Bounds> { ["rate"] = prior },
            }
        );

    private static void Ends(double lower, double upper, FitResult fit, double relative)
    {
        Near(lower, fit["rate"].Estimate.Lower, relative);
        Near(upper, fit["rate"].Estimate.Upper, relative);
    }

    [Fact]
    public void Wald_is_symmetric_on_the_log_scale() =>
        Ends(6 * Math.Exp(-Z / Math.Sqrt(Total)), 6 * Math.Exp(Z / Math.Sqrt(Total)), Fit(IntervalMethod.Wald), 1e-4);

    [Fact]
    public void The_profile_ends_where_the_deviance_is_z_squared()
    {
        static double Excess(double rate) => 2 * (Total * Math.Log(6 / rate) + Days * (rate - 6)) - Z * Z;
        Ends(Brent.FindRoot(Excess, 1, 6), Brent.FindRoot(Excess, 6, 20), Fit(IntervalMethod.Profile), 1e-4);
    }

    // The 2.5th and 97.5th percentiles of a Poisson total of 60 are 45 and 76.
    [Fact]
    public void The_bootstrap_gives_the_percentiles_of_the_total() =>
        Ends(4.5, 7.6, Fit(IntervalMethod.Bootstrap, 2000), 0.03);

    [Fact]
    public void A_flat_prior_gives_a_gamma_posterior()
    {
        FitResult fit = Fit(IntervalMethod.Mcmc);
        Ends(Gamma.InvCDF(Total + 1, Days, 0.025), Gamma.InvCDF(Total + 1, Days, 0.975), fit, 0.015);
        Assert.InRange(fit.Chains!.RHat, 0.99, 1.02);
        Assert.Empty(fit.Warnings);
    }

    [Fact]
    public void A_sharp_prior_outweighs_the_data() =>
        Ends(3, 3.01, Fit(IntervalMethod.Mcmc, prior: new(3, 3.01)), 1e-3);

    [Fact]
    public void Too_few_draws_are_warned_of() =>
        Assert.Contains(Fit(IntervalMethod.Mcmc, 20).Warnings, warning => warning.Code == "poor-mixing");

    [Fact]
    public void The_effective_size_of_an_autoregression_is_known()
    {
        const double Correlation = 0.8;
        double[][] chains =
        [
            .. Enumerable
                .Range(0, 8)
                .Select(stream =>
                {
                    var random = new RandomStream(1, stream);
                    double x = 0;
                    return Enumerable.Range(0, 10_000).Select(_ => x = Correlation * x + random.NextNormal()).ToArray();
                }),
        ];
        Near(80_000 * (1 - Correlation) / (1 + Correlation), Convergence.Of(chains).EffectiveSize, 0.1);
        chains[0] = [.. chains[0].Select(x => x + 5)];
        Assert.True(Convergence.Of(chains).RHat > 1.2);
    }

    [Theory]
    [InlineData(IntervalMethod.Wald)]
    [InlineData(IntervalMethod.Profile)]
    [InlineData(IntervalMethod.Bootstrap)]
    [InlineData(IntervalMethod.Mcmc)]
    public void Derived_values_get_intervals_too(IntervalMethod method)
    {
        FitResult fit = Fitter.Fit(
            CleanWave(),
            new FitOptions
            {
                Intervals = method,
                Level = 0.99,
                Draws = method == IntervalMethod.Mcmc ? 4000 : 100,
            }
        );
        double[][] states = Sir(_ => 0.5, 0.2, 80);
        double[] daily = Daily(states, 3);
        Holds(2.5, fit.R0);
        Holds(0.3, fit.GrowthRate);
        Holds(Math.Log(2) / 0.3, fit.DoublingTime);
        Holds(daily.Max(), fit.PeakSize);
        Assert.Equal(Array.IndexOf(daily, daily.Max()) + 1, fit.PeakDay!.Value.Value, 1.0);
        Holds(states[40][1], fit.Compartments[1].Points[40].Estimate);
        Holds(2.5 * states[40][0] / N, fit.Rt[39].Estimate);
        Assert.InRange(fit.R0!.Value.Upper!.Value - fit.R0.Value.Lower!.Value, 0.02, 1);
    }
}
