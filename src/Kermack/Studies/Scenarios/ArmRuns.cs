using Kermack.Fitting;
using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Studies;

/// <summary>The runs of a fitted model, with one arm's steps laid over them.</summary>
internal sealed class ArmRuns : Runs
{
    private readonly Runs unchanged;
    private readonly Arm arm;
    private readonly int stateCount,
        remainder;
    private readonly bool isUnlimited;

    // This gives the output time of the unchanged outbreak whose value holds, by parameter and output time.
    private readonly int[][] sources;

    public ArmRuns(FittedModel fitted, Runs unchanged, Arm arm, double[] times)
        : base(unchanged.Count, times, [.. unchanged.Scheduled.Union(arm.Parameters)])
    {
        (this.unchanged, this.arm, stateCount) = (unchanged, arm, fitted.StateCount);
        remainder = fitted.Model.Infection.Census.Remainder[0];
        isUnlimited = fitted.Setup.Population is null && !fitted.IsStochastic;
        sources = new int[fitted.Setup.Parameters.Length][];
        int Source(int parameter, int timeIndex)
        {
            int found = Array.BinarySearch(unchanged.Times, arm.SourceTime(parameter, Within(timeIndex)));
            return found >= 0 ? found : ~found - 1;
        }
        foreach (int parameter in Scheduled)
            sources[parameter] = [.. times.Select((_, timeIndex) => Source(parameter, timeIndex))];
    }

    public override bool Start(int run, Span<Dual> parameters, Span<Dual> state)
    {
        // The fit's own state goes on past the compartments, to its reporting delays.
        Span<Dual> full = stackalloc Dual[stateCount];
        bool possible = unchanged.Start(run, parameters, full);
        full[..state.Length].CopyTo(state);
        // The fit's stand-in for an unknown population is too small for months of unchecked growth. Filtered
        // states hold that stand-in, so they keep it.
        if (isUnlimited)
            parameters[Model.PopulationIndex] = state[remainder] = SimulationPlan.Unlimited;
        return possible;
    }

    public override Dual ValueFrom(int run, int parameter, int timeIndex, Dual initial) =>
        arm.Apply(
            parameter,
            unchanged.ValueFrom(run, parameter, sources[parameter][timeIndex], initial),
            Within(timeIndex)
        );

    // This is just after an output time, so that rounding in the times of switches does not matter.
    private double Within(int timeIndex) => Times[timeIndex] + 1e-7;
}
