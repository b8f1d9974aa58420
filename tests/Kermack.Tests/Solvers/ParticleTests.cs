using Kermack.Models;
using Kermack.Solvers;
using Kermack.Studies;
using Kermack.Tests.Support;
using MathNet.Numerics.Statistics;

namespace Kermack.Tests.Solvers;

/// <summary>Particles in steps and in continuous time, against closed forms.</summary>
public class ParticleTests
{
    private const string BirthAndDeath =
        "compartments S I R; parameter b = 0.5; parameter d = 0.25; -> I : b * I; I -> R : d * I";

    [Fact]
    public void Competing_exits_share_one_draw()
    {
        const string Model = "compartments S I A B C; I -> A : 0.5 * I; I -> B : 1.5 * I; I -> C : 1 * I";
        SimulationResult result = InSteps(Model, "I_init=100", days: 1, step: 1).Run();
        double leaving = 100 * (1 - Math.Exp(-3));
        Near.Relative(leaving / 6, result.Last("A"), 0.02);
        Near.Relative(leaving / 2, result.Last("B"), 0.01);
        Near.Relative(leaving / 3, result.Last("C"), 0.015);
        Assert.Equal("binomial steps", result.Stochastic!.Method);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.25)]
    public void A_step_uses_the_rates_at_its_start(double step)
    {
        double growth = Math.Exp(-0.25 * step) + 0.5 * step;
        Near.Relative(
            1000 * Math.Pow(growth, 4 / step),
            InSteps(BirthAndDeath, "I_init=1000", 4, step).Run().Last("I"),
            0.004
        );
    }

    // The mean of exp(-rate * G) for a gamma process G is its Laplace transform.
    [Theory]
    [InlineData(0.5)]
    [InlineData(null)]
    public void Gamma_noise_gives_the_survival_of_its_Laplace_transform(double? step)
    {
        const string Model = "compartments S I R; parameter d = 0.6; I -> R : d * I";
        SimulationOptions options = InSteps(Model, "I_init=40 d_noise=0.9", 3, step) with
        {
            Noise = ["d"],
            Runs = 20_000,
        };
        Near.Relative(40 * Math.Pow(1 + 0.6 * 0.81, -3 / 0.81), options.Run().Last("I"), 0.02);
    }

    // Kendall's birth and death process: few events come one by one, and many in leaps.
    [Theory]
    [InlineData(1)]
    [InlineData(20_000)]
    public void Continuous_time_has_the_moments_of_a_birth_and_death_process(double start)
    {
        double[] sizes = Sizes(start, 6);
        double growth = Math.Exp(0.25 * 6),
            variance = start * 3 * growth * (growth - 1);
        Assert.Equal(start * growth, sizes.Mean(), 3.5 * Math.Sqrt(variance / sizes.Length) + 0.002 * start * growth);
        Near.Relative(variance, sizes.Variance(), 0.1);
    }

    [Fact]
    public void One_case_dies_out_as_often_as_it_should()
    {
        double growth = Math.Exp(0.25 * 6);
        Assert.Equal(
            0.25 * (growth - 1) / (0.5 * growth - 0.25),
            Sizes(1, 6).Average(size => size == 0 ? 1.0 : 0),
            0.015
        );
    }

    [Fact]
    public void A_rate_that_cannot_be_one_is_refused()
    {
        SimulationOptions options = InSteps("compartments S I R; I -> R : (2 - t) * I", "I_init=5000", 4, 1);
        Assert.Contains("The flow I -> R becomes negative", Assert.Throws<InputException>(() => options.Run()).Message);
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(null)]
    public void Moving_particles_allocates_nothing(double? step)
    {
        ParticleBlock block = Block(step, 100);
        block.Advance(0, 10, 1);
        long before = GC.GetAllocatedBytesForCurrentThread();
        block.Advance(10, 20, 1);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static SimulationOptions InSteps(string model, string set, double days, double? step) =>
        Outbreak.Of(model, set, days) with
        {
            Stochastic = true,
            Step = step,
            Runs = 4000,
        };

    private static ParticleBlock Block(double? step, double infected)
    {
        Model model = Outbreak.Parse(BirthAndDeath);
        var block = new ParticleBlock(new ParticleSystem(model, step, [], [], model.AllParameters.Length));
        foreach ((int i, Parameter parameter) in model.AllParameters.Index())
            block.Fill(block.System.FirstParameter + i, parameter.Value);
        block.Fill(ParticleSystem.FirstState + 1, infected);
        return block;
    }

    private static double[] Sizes(double start, double days)
    {
        ParticleBlock block = Block(null, start);
        List<double> sizes = [];
        for (ulong key = 0; key < 200; key++)
        {
            block.Fill(ParticleSystem.FirstState + 1, start);
            block.Advance(0, days, key);
            sizes.AddRange(
                Enumerable.Range(0, ParticleBlock.Size).Select(lane => block[ParticleSystem.FirstState + 1, lane])
            );
        }
        return [.. sizes];
    }
}
