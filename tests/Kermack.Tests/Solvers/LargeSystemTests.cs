using Kermack.Models;
using Kermack.Solvers;
using Kermack.Tests.Support;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Kermack.Tests.Solvers;

/// <summary>Systems that are too large to be written out whole. People pass along a chain as a Poisson process.</summary>
public class LargeSystemTests
{
    private const double People = 1e6;

    [Theory, Slow]
    [InlineData(Solver.Rk45, 1e-6)]
    [InlineData(Solver.Rk4, 1e-6)]
    [InlineData(Solver.Midpoint, 1e-3)]
    public void A_long_chain_and_its_sensitivity_are_right_and_the_same_at_every_width(Solver solver, double error)
    {
        // The rate grows with time, so that the stages' times are tested too. By day 2 its integral is 4 times 10.
        Expr[] chain = Chain(201, _ => Expr.Parameter(1) * (1 + Expr.Time));
        Dual At(int width)
        {
            var system = new CompiledSystem(SystemOf(chain), solver, withSensitivities: true, width: width);
            Integrator solved = Solve(system, 10, 2);
            return new(Read(solved, 35), Read(solved, chain.Length + 35));
        }

        Dual narrow = At(2);

        Near.Relative(People * Poisson.PMF(40, 35), narrow.Value, error);
        Near.Relative(People * Poisson.PMF(40, 35) * (35.0 / 10 - 4), narrow.Derivative, error);
        Assert.Equal(narrow, At(4));
        Assert.Equal(narrow, At(8));
    }

    [Fact, Slow]
    public void A_long_chain_with_one_instant_stage_is_stiff()
    {
        // Explicit steps would number 1e9, and a dense factorisation would take 2e7 products.
        Expr[] chain = Chain(400, stage => stage == 3 ? 1e9 : Expr.Parameter(1));
        var system = new CompiledSystem(SystemOf(chain), Solver.Rk45, withSensitivities: false);

        Integrator solved = Solve(system, 2, 4);

        Assert.Equal([0], solved.StiffLanes);
        Near.Relative(People * Poisson.PMF(8, 9), Read(solved, 10), 1e-6);
        Assert.InRange(system.Implicit.Lu.Count, 400, 800);
    }

    [Fact]
    public void A_long_chain_that_needs_short_steps_for_accuracy_is_not_stiff()
    {
        // The chain is a ring, round which a pulse goes three times a day.
        const int Stages = 300;
        Expr[] ring = Chain(Stages, _ => Expr.Parameter(1));
        ring[0] += Expr.Parameter(1) * Expr.State(Stages - 1);

        Integrator solved = Solve(new CompiledSystem(SystemOf(ring), Solver.Rk45, withSensitivities: false), 900, 1);

        Assert.Empty(solved.StiffLanes);
        Near.Relative(People * Poisson.PMF(900, 910), Read(solved, 10), 1e-6);
    }

    [Fact]
    public void A_sparse_factorisation_solves_as_a_dense_one_does()
    {
        const int Size = 40;
        var random = new RandomStream(1, 0);
        (int Row, int Column)[] places =
        [
            .. Enumerable.Range(0, 150).Select(_ => (random.Next(Size), random.Next(Size))).Distinct(),
        ];
        double[] entries = Array.ConvertAll(places, _ => random.NextDouble() - 0.5),
            x = [.. Enumerable.Range(0, Size).Select(i => Math.Sin(i))];
        Matrix<double> dense = Matrix<double>.Build.DenseIdentity(Size);
        foreach (((int row, int column), double entry) in places.Zip(entries))
            dense[row, column] -= 0.7 * entry;
        Vector<double> expected = dense.Solve(Vector<double>.Build.DenseOfArray(x));

        var lu = new SparseLu(Size, places);
        var factors = new double[lu.Count];
        Assert.True(lu.Factor(entries, 0.7, factors, new double[Size]));
        lu.Solve(factors, x);

        Assert.All(expected.Zip(x), pair => Assert.Equal(pair.First, pair.Second, 1e-12));
    }

    [Fact]
    public void Sixteen_like_groups_have_the_outbreak_of_one()
    {
        var ages = Enumerable.Range(0, 16);
        var groups = new Groups(
            ages.Select(i => $"age{i}"),
            ages.Select(_ => People / 16),
            ages.Select(_ => ages.Select(_ => 0.5))
        );
        var whole = Outbreak.Of("sir", "beta=0.4 gamma=0.25 I_init=160", 150).Run();

        var split = (
            Outbreak.Of("sir", days: 150, population: null) with
            {
                Model = Model.BuiltIn("sir-age", groups),
                Set = ages.ToDictionary(i => $"I_init[age{i}]", _ => 10.0).Append(new("beta", 0.05)).ToDictionary(),
            }
        ).Run();

        Near.Relative(whole.PeakSize!.Value.Value, split.PeakSize?.Value, 1e-6);
        Near.Relative(
            whole.Sensitivities.Single(one => one.Parameter == "gamma").FinalSize,
            split
                .Sensitivities.Where(one => one.Parameter.StartsWith("gamma", StringComparison.Ordinal))
                .Sum(one => one.FinalSize),
            1e-6
        );
    }

    private static Expr[] Chain(int stages, Func<int, Expr> rate) =>
        [
            .. Enumerable
                .Range(0, stages)
                .Select(i => (i == 0 ? 0 : rate(i - 1) * Expr.State(i - 1)) - rate(i) * Expr.State(i)),
        ];

    private static OdeSystem SystemOf(Expr[] derivatives) =>
        new(derivatives, [new Observable("last", Expr.State(derivatives.Length - 1), false)], 2);

    private static double Read(Integrator solved, int state) => solved.Block[CompiledSystem.FirstState + state, 0];

    private static Integrator Solve(CompiledSystem system, double rate, int days)
    {
        var integrator = new Integrator(system, 1);
        integrator.Start(1, Accuracy.Full(0.001));
        integrator.Block[CompiledSystem.FirstState, 0] = People;
        integrator.Block[system.FirstParameter + 1, 0] = rate;
        if (system.WithSensitivities)
            integrator.Block[system.FirstParameter + 3, 0] = 1;
        for (int day = 1; day <= days; day++)
            integrator.AdvanceTo(day);
        return integrator;
    }
}
