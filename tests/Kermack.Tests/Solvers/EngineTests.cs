using Kermack.Models;
using Kermack.Solvers;
using Kermack.Tests.Support;

namespace Kermack.Tests.Solvers;

public class EngineTests
{
    // This model uses every operator that a kernel can hold.
    private static readonly Model Seasonal = Outbreak.Parse(
        "compartments S I R; parameter beta = 1; "
            + "S -> I : beta * exp(0.2 * sin(t) * cos(t / 3)) * S * I ^ 0.98 / N; I -> R : min(0.3 * I, 50 + 0.2 * I); "
            + "R -> S : abs(0.01 * R) + sqrt(R) / log(N)"
    );

    private static readonly Model Sir = Model.BuiltIn("sir");

    [Theory]
    [InlineData(Solver.Rk45)]
    [InlineData(Solver.Rk4)]
    public void Kernels_of_128_256_and_512_bits_agree(Solver solver)
    {
        double[] betas = [.. Enumerable.Range(1, 11).Select(i => 0.15 * i)];
        Dual[] narrow = Solve(EngineOf(Seasonal, solver, 2), new Sweep(Seasonal, betas));

        foreach (int width in new[] { 4, 8 })
        {
            foreach (
                (Dual expected, Dual actual) in narrow.Zip(
                    Solve(EngineOf(Seasonal, solver, width), new Sweep(Seasonal, betas))
                )
            )
            {
                Near.Relative(expected.Value, actual.Value, 1e-9);
                Near.Relative(expected.Derivative, actual.Derivative, 1e-6);
            }
        }
    }

    [Fact]
    public void A_run_is_the_same_alone_as_among_stiff_and_failing_ones_on_many_threads()
    {
        double[] betas =
        [
            .. Enumerable
                .Range(0, 1000)
                .Select(i =>
                    i == 3 ? double.NaN
                    : i == 4 ? 1e5
                    : 0.3 + i / 500.0
                ),
        ];
        Engine engine = EngineOf(Sir, Solver.Rk45);

        Dual[] together = Solve(engine, new Sweep(Sir, betas));

        Assert.True(double.IsNaN(together[3].Value));
        Assert.All([0, 2, 4, 5, 31, 32, 999], run =>
            Assert.Equal(Solve(engine, new Sweep(Sir, [betas[run]]))[0], together[run])
        );
    }

    [Fact]
    public void Sensitivities_match_finite_differences()
    {
        Dual[] runs = Solve(EngineOf(Seasonal, Solver.Rk4), new Sweep(Seasonal, [0.6, 0.6 - 1e-6, 0.6 + 1e-6]));

        Near.Relative((runs[2].Value - runs[1].Value) / 2e-6, runs[0].Derivative, 1e-6);
    }

    [Theory]
    [InlineData(Solver.Rk45)]
    [InlineData(Solver.Euler)]
    public void Steps_allocate_nothing(Solver solver)
    {
        Engine engine = EngineOf(Sir, solver);
        long Allocated(Accuracy accuracy)
        {
            var runs = new Sweep(Sir, [0.5, 1, 2]);
            long before = GC.GetAllocatedBytesForCurrentThread();
            engine.Solve(runs, accuracy, withSensitivities: false, static (_, _) => { });
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(Accuracy.Rough(1));
        long few = Allocated(Accuracy.Rough(1)),
            many = Allocated(new Accuracy(1e-11, 1e-16, 0.001));

        Assert.InRange(many, 0, few);
    }

    private static Engine EngineOf(Model model, Solver solver, int? width = null) =>
        new(
            new OdeSystem(model.Derivatives, [Engine.Compartments(model)[2]], model.AllParameters.Length),
            solver,
            width
        );

    // Returns the number recovered on the last day, with its derivative with respect to beta.
    private static Dual[] Solve(Engine engine, Sweep runs)
    {
        var last = new Dual[runs.Count];
        engine.Solve(runs, Accuracy.Full(), withSensitivities: true, (run, path) =>
            last[run] = new(path.Values(0)[^1], path.Sensitivities(0)[^1])
        );
        return last;
    }

    private sealed class Sweep(Model model, double[] betas)
        : Runs(betas.Length, [.. Enumerable.Range(0, 31).Select(day => (double)day)], [])
    {
        public override bool Start(int run, Span<Dual> parameters, Span<Dual> state)
        {
            for (int i = 0; i < parameters.Length; i++)
                parameters[i] =
                    model.AllParameters[i].Name == "beta" ? new Dual(betas[run], 1) : model.AllParameters[i].Value;
            (parameters[0], state[0], state[1], state[2]) = (10_000, 9_980, 10, 10);
            return true;
        }

        public override Dual ValueFrom(int run, int parameter, int timeIndex, Dual initial) => initial;
    }
}
