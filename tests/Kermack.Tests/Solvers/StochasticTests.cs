using Kermack.Solvers;
using Kermack.Studies;
using Kermack.Tests.Support;
using MathNet.Numerics.Distributions;

namespace Kermack.Tests.Solvers;

// Tolerances are about four standard errors.
public class StochasticTests
{
    [Theory, Slow]
    [InlineData("sir", 2_000, 1, true)]
    [InlineData("seir", 2_000, 2, true)]
    [InlineData("sir", 1e7, 1, false)]
    public void The_chance_of_dying_out_is_one_over_R0_for_each_first_case(
        string model,
        double population,
        int first,
        bool exact
    )
    {
        StochasticSummary chance = Run(Outbreak.Of(model, $"R0=2.5 I_init={first}", 100, population), 1500).Stochastic!;

        Assert.Equal(exact, chance.IsExact);
        Assert.Equal(Math.Pow(0.4, first), chance.DiedOut.Value, 0.05);
    }

    [Fact]
    public void Below_the_threshold_all_die_out_at_the_mean_size_of_a_branching_process()
    {
        SimulationResult result = Run(Outbreak.Of("sir", "R0=0.5", 200), 4000);

        Assert.Equal(1, result.Stochastic!.DiedOut.Value);
        Assert.Equal(1 / (1 - 0.5), result.Last("R"), 0.16);
    }

    [Fact]
    public void A_household_of_three_has_its_exact_mean_final_size()
    {
        // Each infectious person infects a given other at rate 1, and recovers at rate 1. Nobody else falls ill with
        // chance 1/3, and just one with chance 2/3 * 1/2 * 1/2.
        SimulationResult result = Run(Outbreak.Of("sir", "beta=3 gamma=1", 30, 3), 10_000);

        Assert.Equal(1.0 / 3 + 2.0 / 6 + 3.0 / 2, result.Last("R"), 0.04);
    }

    [Fact]
    public void A_household_of_three_has_its_exact_final_size_distribution()
    {
        // As above, the outbreak ends with one case with chance 1/3, and with two with chance 1/6.
        const string Model =
            "compartments S I R; S -> I : S * I; I -> R : I; observe one = max(0, 2 - R); observe all = max(0, R - 2)";
        SimulationResult result = Run(Outbreak.Of(Model, "I_init=1", 30, 3), 10_000);

        Assert.Equal(1.0 / 3, result.Last("one"), 0.02);
        Assert.Equal(1.0 / 2, result.Last("all"), 0.02);
    }

    [Fact]
    public void A_small_compartment_is_exact_beside_a_large_epidemic()
    {
        // X is a birth and death process with rates b = 2 and d = 1. From one person it has died out by time t with
        // chance d (g - 1) / (b g - d), where g = exp((b - d) t). Leaping over X too gives about 0.42 for this 0.46.
        const string Model =
            "compartments S I R X Y; S -> I : 0.5 * S * I / N; I -> R : 0.25 * I; -> X : 2 * X; X -> Y : X; "
            + "observe gone = max(0, 1 - X)";
        SimulationResult result = Run(Outbreak.Of(Model, "I_init=100000 X_init=1", 2, 1e7), 10_000);

        Assert.False(result.Stochastic!.IsExact);
        Assert.Equal((Math.Exp(2) - 1) / (2 * Math.Exp(2) - 1), result.Last("gone"), 0.02);
    }

    [Theory]
    [InlineData(500)]
    [InlineData(1_000_000)]
    public void Those_left_by_a_changing_hazard_are_binomial(int people)
    {
        SimulationOptions options = Outbreak.Of(
            "compartments A B; parameter k = 0.1; A -> B : k * (1 + cos(t)) * A",
            days: 5,
            population: people
        );
        double hazard = 0.1 * (2.5 + Math.Sin(2.5)) + 0.3 * (2.5 + Math.Sin(5) - Math.Sin(2.5)),
            left = Math.Exp(-hazard);
        double sd = Math.Sqrt(people * left * (1 - left));

        SimulatedCurve curve = Run(options with { Changes = [Change.Parse("k*3 from 2.5")] }, 2000).Curve("A");

        Assert.Equal(people * left, curve.Values[^1], 0.1 * sd + 2e-4 * people * left);
        Near.Relative(2 * Normal.InvCDF(0, sd, 0.975), curve.Band![^1].Upper - curve.Band[^1].Lower, 0.1);
    }

    [Fact]
    public void Tau_leaping_from_many_cases_follows_the_differential_equations()
    {
        SimulationOptions options = Outbreak.Of("seir", "I_init=10000 E_init=10000", 60, 1e8);

        Near.Relative(options.Run().Last("I"), Run(options, 200).Last("I"), 0.004);
    }

    [Fact]
    public void Counted_cases_are_the_people_who_moved_even_across_a_switch()
    {
        SimulationResult run = Run(
            Outbreak.Of("sir", "I_init=20", 40, 1000) with
            {
                Changes = [Change.Parse("beta*0.5 from 7.3")],
            },
            1
        );

        Assert.Equal(980 - run.Last("S"), run.Curve("cases").Values.Sum(), 1e-9);
        Assert.Equal(1000, run.Compartments.Sum(curve => curve.Values[^1]));
    }

    [Fact]
    public void A_steady_flow_stops_at_an_empty_compartment() =>
        Assert.Equal(0, Run(Outbreak.Of("compartments A B; A -> B : 5000", days: 30, population: 50_000), 5).Last("A"));

    [Fact]
    public void The_seed_alone_decides_the_runs()
    {
        SimulationOptions options = Outbreak.Of("sir", "I_init=5", 30, 500);

        Assert.Equal(Run(options, 50).Curve("I").Values, Run(options, 50).Curve("I").Values);
        Assert.NotEqual(Run(options, 50).Curve("I").Values, Run(options with { Seed = 2 }, 50).Curve("I").Values);
    }

    [Fact]
    public void A_negative_rate_is_refused() =>
        Assert.Contains(
            "S -> I2",
            Assert.Throws<InputException>(() => Run(Outbreak.Of("si2r", "p=2"), 5)).Message,
            StringComparison.Ordinal
        );

    private static SimulationResult Run(SimulationOptions options, int runs) =>
        (options with { Stochastic = true, Runs = runs }).Run();
}
