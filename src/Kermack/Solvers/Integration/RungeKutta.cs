using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// An explicit Runge-Kutta method, which writes out a whole step as expressions for the kernel compiler.
/// </summary>
/// <param name="stages">For each stage, the weights of the earlier stages' derivatives.</param>
/// <param name="weights">The weights of the stages' derivatives in the result.</param>
internal sealed class RungeKutta(double[][] stages, double[] weights)
{
    // An expression is a graph that may be vast as a tree, so sums are opened only this far.
    private const int DeepestFlow = 4;

    private static readonly double[] FifthOrder = [35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84];

    /// <summary>The Dormand-Prince error estimate uses the fifth-order weights less the fourth-order ones.</summary>
    public static readonly double[] ErrorWeights =
    [
        71.0 / 57600,
        0,
        -71.0 / 16695,
        71.0 / 1920,
        -17253.0 / 339200,
        22.0 / 525,
        -1.0 / 40,
    ];

    public double[][] Stages => stages;

    public double[] Weights => weights;

    public static RungeKutta Of(Solver solver) =>
        solver switch
        {
            Solver.Euler => new(
                [
                    [],
                ],
                [1]
            ),
            Solver.Midpoint => new(
                [
                    [],
                    [0.5],
                ],
                [0, 1]
            ),
            Solver.Rk4 => new(
                [
                    [],
                    [0.5],
                    [0, 0.5],
                    [0, 0, 1],
                ],
                [1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6]
            ),
            _ => new(
                [
                    [],
                    [1.0 / 5],
                    [3.0 / 40, 9.0 / 40],
                    [44.0 / 45, -56.0 / 15, 32.0 / 9],
                    [19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729],
                    [9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656],
                    FifthOrder,
                ],
                FifthOrder
            ),
        };

    /// <summary>The right-hand side at a state and a time.</summary>
    public delegate Expr[] RightHandSide(Expr[] state, Expr time);

    /// <summary>About how many instructions a step of these equations takes, written out whole.</summary>
    public int Instructions(Expr[] derivatives) =>
        stages.Length * (Expr.InOrder(derivatives).Count / 2 + stages.Length * derivatives.Length * 3 / 4);

    /// <summary>
    /// The state after a step that is the same in every lane. It is applied flow by flow, since its products with the
    /// weights and the rates can then be hoisted, and a sum of a flow over stages serves both of its compartments.
    /// </summary>
    public Expr[] FixedStep(RightHandSide derivatives, Expr[] state, Expr time, Expr step)
    {
        Expr[] Advance(double[] row, List<Expr[]> earlier) => Each(state, i =>
            {
                Expr reached = state[i];
                for (int stage = 0; stage < row.Length; stage++)
                {
                    if (row[stage] == 0 || Array.IndexOf(row, row[stage]) < stage)
                        continue;
                    List<Expr> alike = [];
                    for (int other = stage; other < row.Length; other++)
                    {
                        if (row[other] == row[stage])
                            alike.Add(earlier[other][i]);
                    }
                    reached = AddFlows(reached, row[stage], step, alike);
                }
                return reached;
            });

        return Advance(weights, Differentiate(derivatives, time, step, Advance));
    }

    /// <summary>One attempt at a Dormand-Prince step. Each lane accepts or rejects its own.</summary>
    /// <param name="controlled">How many of the states, from the first, count in the error.</param>
    /// <returns>The new state, then the new time, then the step to try next.</returns>
    public Expr[] AdaptiveStep(
        RightHandSide derivatives,
        Expr[] state,
        int controlled,
        StepControl control,
        Expr relative,
        Expr absolute
    )
    {
        Expr[] Advance(double[] row, List<Expr[]> earlier) =>
            Each(state, i => state[i] + control.Length * Weigh(row, earlier, i));

        List<Expr[]> stageDerivatives = Differentiate(derivatives, control.Time, control.Length, Advance);
        Expr[] reached = Advance(weights, stageDerivatives);
        Expr squares = 0;
        for (int i = 0; i < controlled; i++)
        {
            Expr size = Expr.Max(Expr.Apply(Op.Abs, state[i]), Expr.Apply(Op.Abs, reached[i]));
            Expr share = Weigh(ErrorWeights, stageDerivatives, i) / (absolute + relative * size);
            squares += share * share;
        }
        (Expr error, Expr time, Expr wanted) = control.Judge(squares);
        return [.. Each(state, i => Expr.IfLess(error, 1, reached[i], state[i])), time, wanted];
    }

    // The derivatives are one expression at several stages, so their sums and signs can be taken apart in step.
    private static Expr AddFlows(Expr start, double weight, Expr step, List<Expr> derivatives, int depth = 0)
    {
        Expr Part(Expr onto, double factor, int argument) =>
            AddFlows(onto, factor, step, derivatives.ConvertAll(one => one.Arguments[argument]), depth + 1);

        return derivatives[0] switch
        {
            { Op: Op.Add } when depth < DeepestFlow => Part(Part(start, weight, 1), weight, 0),
            { Op: Op.Multiply, Arguments: [{ IsConstant: true } sign, _] } when depth < DeepestFlow => Part(
                start,
                weight * sign.Value,
                1
            ),
            _ => start + step * weight * Expr.Sum(derivatives),
        };
    }

    private static Expr[] Each(Expr[] state, Func<int, Expr> make) =>
        [.. Enumerable.Range(0, state.Length).Select(make)];

    private static Expr Weigh(double[] row, List<Expr[]> stageDerivatives, int state)
    {
        Expr sum = 0;
        for (int stage = 0; stage < row.Length; stage++)
            sum += row[stage] * stageDerivatives[stage][state];
        return sum;
    }

    private List<Expr[]> Differentiate(
        RightHandSide derivatives,
        Expr time,
        Expr step,
        Func<double[], List<Expr[]>, Expr[]> advance
    )
    {
        List<Expr[]> found = [];
        foreach (double[] row in stages)
            found.Add(derivatives(advance(row, found), time + row.Sum() * step));
        return found;
    }
}
