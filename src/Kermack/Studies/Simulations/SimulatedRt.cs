using Kermack.Models;

namespace Kermack.Studies;

/// <summary>
/// The reproduction number on each day of a simulation, from those still susceptible and the rates then.
/// </summary>
internal static class SimulatedRt
{
    /// <returns>Null if the model has no R0, or has measures, whose state a simulation's days do not hold.</returns>
    public static double[]? Of(SimulationResult result)
    {
        if (
            result.R0 is null
            || result.Population is null
            || Array.Exists(result.Model.Compartments, own => own.IsTimer)
        )
            return null;
        var plan = new SimulationPlan(result.Options with { Model = result.Model });
        var state = new Dual[plan.State.Length];
        Dual[] parameters = [.. plan.Parameters];
        var rt = new double[plan.Times.Length];
        for (int at = 0; at < rt.Length; at++)
        {
            // A compartment's people all go in its first stage, as Rt does not depend on how far along they are.
            for (int i = 0; i < result.Compartments.Count; i++)
                state[i] = result.Compartments[i].Values[at];
            foreach (int i in plan.Schedule.Parameters)
                parameters[i] = plan.Schedule.Apply(i, plan.Parameters[i], plan.Times[at]);
            rt[at] = result.Model.NextGeneration.EffectiveNumber(state, parameters, plan.Times[at]).Value;
        }
        return rt;
    }
}
