using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// The textbook grid at the hardware's speed: the SSE of one series, over rates that leave the initial state alone.
/// Only the grid's values are written lane by lane; the state and the sum never leave the vector kernels. For one
/// thread at a time.
/// </summary>
internal sealed class SseGrid
{
    // This many lanes stay in the first-level cache, and still make the cost of a call small.
    private const int Lanes = 128;

    // After each so many observations, the lanes are given up if none of them can still be the best.
    private const int BetweenChecks = 4;

    private readonly Plan plan;
    private readonly Integrator integrator;
    private readonly int[] filledWith;

    // No lane before this one can still be the best.
    private int hopeful;

    private SseGrid(Plan plan)
    {
        (this.plan, filledWith) = (plan, Array.ConvertAll(plan.Axes, _ => -1));
        integrator = new Integrator(plan.System, Lanes);
        for (int i = 0; i < plan.Values.Length; i++)
            integrator.Block.Fill(plan.System.FirstParameter + i, plan.Values[i].Value);
    }

    /// <returns>What makes one for each thread, or null if the problem is not of this kind.</returns>
    public static Func<GridScorer>? For(
        FitProblem problem,
        Accuracy accuracy,
        GridAxis[] axes,
        int[][] parameters,
        double[] others
    )
    {
        if (problem.Slices is not [{ Place: var place }] || !IsPlain(place, parameters))
            return null;
        (Dual[] values, Dual[] state) = place.AtOrigin(others, -1);
        OdeSystem equations = place.Reporting.Engine.System;

        // Interleaving and fusing are more code to compile, which only a long scan with short, fixed steps repays.
        bool isTuned =
            problem.Options.Solver != Solver.Rk45
            && GridAxis.PointsOf(axes) * place.OutputTimes.Times.Length > 2e7
            && Expr.InOrder(equations.Derivatives).Count < 40;
        var system = new CompiledSystem(equations, problem.Options.Solver, false, isTuned ? 2 : 1);
        Kernel reset = system.Compile([
            new Assignment(CompiledSystem.TotalSlot, 0),
            .. equations.Derivatives.Select(
                (_, i) =>
                    new Assignment(
                        CompiledSystem.FirstState + i,
                        i < equations.Kept.Length ? state[equations.Kept[i]].Value : 0
                    )
            ),
        ]);
        static Expr Square(Expr output) => Expr.Power(output - Expr.Shared(CompiledSystem.SharedDatum), 2);
        var plan = new Plan(
            system,
            reset,
            system.CompileTotal(Square),
            isTuned ? system.CompileStepAndTotal(Square) : null,
            values,
            axes,
            parameters,
            place.Targets[0].Fitted,
            accuracy
        );
        return () => new SseGrid(plan).Score;
    }

    /// <summary>The SSE at a run of points, in which the last axis moves fastest.</summary>
    /// <inheritdoc cref="GridScorer" path="/param"/>
    public void Score(long first, Span<double> sums, double toBeat)
    {
        for (int done = 0; done < sums.Length; done += Lanes)
        {
            int lanes = Math.Min(Lanes, sums.Length - done);
            WriteAxes(first + done, lanes);
            integrator.Start(lanes, plan.Accuracy);
            integrator.Run(plan.Reset);
            hopeful = 0;
            for (int i = 0; i < plan.Data.Length && (i % BetweenChecks != 0 || MayBeat(lanes, toBeat)); i++)
            {
                Observation observation = plan.Data[i];
                if (observation.Start < observation.End && observation.Start > integrator.Time)
                {
                    integrator.AdvanceTo(observation.Start);
                    integrator.Run(plan.System.Observe); // Empties the counter of a period with no report.
                }
                Kernel? fused = observation.End > integrator.Time ? plan.StepAndAddError : null;
                integrator.Block.Shared[CompiledSystem.SharedDatum] = observation.Value;
                integrator.AdvanceTo(observation.End, fused);
                if (fused is null)
                    integrator.Run(plan.AddError);
            }
            integrator.Block.Read(CompiledSystem.TotalSlot, sums.Slice(done, lanes));
        }
    }

    // Nothing but the grid's own rates may differ from point to point, or from day to day.
    private static bool IsPlain(PlaceModel place, int[][] parameters)
    {
        bool isLeastSquares = place.Options is { Loss: Loss.Sse, Priors.Count: 0, PriorDistributions.Count: 0 };
        bool isSteady =
            place.OutputTimes.Scheduled.Length == 0 && !place.HasWeekdays && place.Reporting.Used.Length == 0;
        bool isAllAllowed = place.Model.Constraints.Length == 0 && place.Options.Bounds.Count == 0;
        bool hasOneStart =
            place.Roles.Initialiser.IgnoresRates
            && parameters.All(found => place.Setup.Parameters[found[0]].Role == ParameterRole.Rate)
            && (
                place.Roles.Initialiser.Anchor is null
                || Expr.Leaves([place.Targets[0].Observable.Value], Op.Parameter).Count == 0
            );
        return isLeastSquares && isSteady && isAllAllowed && hasOneStart;
    }

    // A sum of squares only grows, and NaN stays NaN.
    private bool MayBeat(int lanes, double toBeat)
    {
        for (int width = plan.System.Shape.Width; hopeful < lanes; hopeful += width)
        {
            foreach (double total in integrator.Block.Vector(CompiledSystem.TotalSlot, hopeful))
            {
                if (total <= toBeat)
                    return true;
            }
        }
        return false;
    }

    private void WriteAxes(long first, int lanes)
    {
        Span<double> values = stackalloc double[lanes];
        long period = 1;
        for (int a = plan.Axes.Length - 1; a >= 0; period *= plan.Axes[a].Count, a--)
        {
            GridAxis axis = plan.Axes[a];
            (long left, int index) = (period - first % period, (int)(first / period % axis.Count));
            // A slow axis has one value in all lanes, and mostly the one that it had before.
            if (left >= Lanes && filledWith[a] == index)
                continue;
            filledWith[a] = left >= Lanes && lanes == Lanes ? index : -1;
            double value = axis[index];
            for (int lane = 0; lane < values.Length; lane++, left--)
            {
                if (left == 0)
                {
                    (left, index) = (period, index + 1 == axis.Count ? 0 : index + 1);
                    value = axis[index];
                }
                values[lane] = value;
            }
            foreach (int parameter in plan.Parameters[a])
                integrator.Block.Write(plan.System.FirstParameter + parameter, values);
        }
    }

    private sealed record Plan(
        CompiledSystem System,
        Kernel Reset,
        Kernel AddError,
        Kernel? StepAndAddError,
        Dual[] Values,
        GridAxis[] Axes,
        int[][] Parameters,
        Observation[] Data,
        Accuracy Accuracy
    );
}
