using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Studies;

/// <summary>Finds an outbreak's peak between the reported times, and the derivatives of its figures.</summary>
internal sealed class OutbreakFigures
{
    private const int Level = 0,
        Slope = 1,
        Curvature = 2,
        Infections = 3;

    private readonly SimulationPlan plan;
    private readonly Engine engine;
    private readonly CancellationToken cancellation;
    private readonly bool isSmoothPeak;

    /// <param name="curve">The prevalence at the plan's times.</param>
    public OutbreakFigures(SimulationPlan plan, Observable prevalence, double[] curve, CancellationToken cancellation)
    {
        (this.plan, this.cancellation) = (plan, cancellation);
        Expr slope = OverTime(prevalence.Value);
        Observable[] shape = [prevalence, new("(slope)", slope, false), new("(curvature)", OverTime(slope), false)];
        engine = Engine.For(plan.Model, plan.Options.Solver, [.. shape, plan.Model.Infection.NewInfections]);
        int highest = Array.IndexOf(curve, curve.Max());
        double before = plan.Times[Math.Max(0, highest - 1)];
        double after = plan.Times[Math.Min(plan.Times.Length - 1, highest + 1)];
        if (IsAdaptive)
        {
            // Each pass narrows the peak down 32 times.
            for (int pass = 0; pass < 3; pass++)
                (before, PeakTime, after, PeakSize) = Highest(Between(before, after, (after - before) / 64));
        }
        else
        {
            // A fixed-step solution exists only at its steps.
            double[] steps = Between(before, after, plan.Options.Step ?? 1);
            (_, PeakTime, _, PeakSize) = Highest([.. plan.Times.Where(time => time < before), .. steps]);
        }
        // A curve that levels off has no peak but what rounding gives it.
        if (PeakTime > 0 && curve[^1] > (1 - 1e-7) * PeakSize)
            (PeakTime, PeakSize) = (plan.End, curve[^1]);
        isSmoothPeak = PeakTime > 0 && PeakTime < plan.End && !plan.Schedule.Times(plan.End).Contains(PeakTime);
    }

    public double PeakTime { get; }

    public double PeakSize { get; }

    private bool IsAdaptive => plan.Options.Solver == Solver.Rk45;

    public Sensitivity[] Sensitivities()
    {
        int[] inputs = plan.Inputs;
        double[] outputTimes = plan.OutputTimes([.. plan.Times, PeakTime]);
        int peak = Array.IndexOf(outputTimes, PeakTime);
        var found = new Sensitivity[inputs.Length];
        Solve(new PlannedRuns(plan, outputTimes, inputs), (run, curves) =>
        {
            (Dual[] parameters, Dual[] state) = plan.Along(inputs[run]);
            Parameter input = plan.Model.AllParameters[inputs[run]];
            double finalSize = plan.Model.Infection.CountInfected(state).Derivative;
            foreach (double derivative in curves.Sensitivities(Infections))
                finalSize += derivative;
            found[run] = new Sensitivity(input.Name, parameters[inputs[run]].Value)
            {
                IsInitialValue = input.Role == ParameterRole.Initial,
                R0 = plan.Model.NextGeneration.BasicNumber(state, parameters).Derivative,
                HerdImmunityThreshold = plan.Model.NextGeneration.HerdImmunity(state, parameters).Derivative,
                // The curve is flat at its peak, so the peak's move adds nothing to its height; and it moves to
                // where the slope is zero again.
                PeakSize = curves.Sensitivities(Level)[peak],
                PeakDay =
                    !IsAdaptive ? double.NaN
                    : isSmoothPeak ? -curves.Sensitivities(Slope)[peak] / curves.Values(Curvature)[peak]
                    : 0,
                FinalSize = finalSize,
            };
        });
        return found;
    }

    private static double[] Between(double start, double end, double step) =>
        [.. Enumerable.Range(0, (int)Math.Ceiling((end - start) / step - 1e-6)).Select(i => start + i * step), end];

    private Expr OverTime(Expr level) => Derivative.Along([level], leaf => leaf.Op switch
            {
                Op.State => plan.Model.Derivatives[leaf.Index],
                Op.Time => Expr.One,
                _ => Expr.Zero,
            })[0];

    private (double Before, double Time, double After, double Size) Highest(double[] times)
    {
        // The earlier days are kept, or one long step could pass over the event that starts the outbreak.
        double[] outputTimes = plan.OutputTimes([.. plan.Times.Where(time => time < times[0]), .. times]),
            levels = [];
        Solve(new PlannedRuns(plan, outputTimes), (_, curves) => levels = curves.Values(Level).ToArray());
        int first = Array.IndexOf(outputTimes, times[0]),
            best = first;
        for (int i = first; i < outputTimes.Length; i++)
            best = levels[i] > levels[best] ? i : best;
        return (
            outputTimes[Math.Max(first, best - 1)],
            outputTimes[best],
            outputTimes[Math.Min(outputTimes.Length - 1, best + 1)],
            levels[best]
        );
    }

    // Derivatives are always solved for, so that one compiled kernel serves.
    private void Solve(Runs runs, Engine.Receiver receive) =>
        engine.Solve(runs, Accuracy.Full(plan.Options.Step), withSensitivities: true, receive, cancellation);
}
