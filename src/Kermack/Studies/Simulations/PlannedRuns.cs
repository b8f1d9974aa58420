using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Studies;

/// <summary>
/// A simulation as the engine's runs: some copies of it, or one with derivatives along each of some parameters.
/// </summary>
internal sealed class PlannedRuns(SimulationPlan plan, double[] outputTimes, int[]? along = null, int copies = 1)
    : Runs(along?.Length ?? copies, outputTimes, plan.Schedule.Parameters)
{
    public override bool Start(int run, Span<Dual> parameters, Span<Dual> state)
    {
        (Dual[] values, Dual[] people) = along is null ? (plan.Parameters, plan.State) : plan.Along(along[run]);
        values.CopyTo(parameters);
        people.CopyTo(state);
        return true;
    }

    public override Dual ValueFrom(int run, int parameter, int timeIndex, Dual initial) =>
        plan.Schedule.Apply(parameter, initial, Times[timeIndex]);
}
