namespace Kermack.Models;

/// <summary>
/// Finds the flows by which infection spreads. Such a flow is driven by compartments other than its source, and leads
/// to a compartment that drives such a flow.
/// </summary>
internal static class Contagion
{
    // A derivative is also tried with its compartment nearly empty, since caution or crowding can make a flow fall
    // again as its driver grows.
    private const double NearlyEmpty = 1e-9;

    /// <returns>The compartments that drive each of those flows.</returns>
    public static Dictionary<Transition, HashSet<int>> Find(ModelParts model, FlowGraph graph)
    {
        Dictionary<Transition, HashSet<int>> drivers = Driven(model, graph.Flows);
        DropOrdinaryLife(model, drivers);
        for (int before = -1; before != drivers.Count; )
        {
            before = drivers.Count;
            HashSet<int> infectious = All(drivers);
            // Those who take fright and later return to where they were have not been infected on the way.
            Drop(drivers, flow =>
                !graph
                    .Downstream([flow.To!.Value], next => !drivers.ContainsKey(next) && next.To != flow.From)
                    .Overlaps(infectious)
            );
        }
        return drivers;
    }

    public static HashSet<int> All(Dictionary<Transition, HashSet<int>> drivers)
    {
        HashSet<int> all = [];
        foreach (HashSet<int> driving in drivers.Values)
            all.UnionWith(driving);
        return all;
    }

    /// <summary>The compartments that these flows leave.</summary>
    public static HashSet<int> Sources(IEnumerable<Transition> flows) =>
        [.. flows.Where(flow => flow.From is not null).Select(flow => flow.From!.Value)];

    private static Dictionary<Transition, HashSet<int>> Driven(ModelParts model, Transition[] flows)
    {
        var rates = new Formula(Array.ConvertAll(flows, flow => flow.Rate));
        Dual[] state = TrialPoint.State(model.Compartments),
            parameters = TrialPoint.Parameters(model);
        HashSet<int>[] driving = Array.ConvertAll(flows, _ => new HashSet<int>());
        for (int i = 0; i < state.Length; i++)
        {
            Dual usual = state[i];
            foreach (double size in model.Compartments[i].IsTimer ? [] : new[] { usual.Value, NearlyEmpty })
            {
                state[i] = new Dual(size, 1);
                Dual[] derivatives = rates.Evaluate(state, parameters, TrialPoint.Time);
                for (int k = 0; k < flows.Length; k++)
                {
                    if (derivatives[k].Derivative > 0 && i != flows[k].From)
                        driving[k].Add(i);
                }
            }
            state[i] = usual;
        }
        Dictionary<Transition, HashSet<int>> drivers = [];
        for (int k = 0; k < flows.Length; k++)
        {
            if (driving[k].Count > 0 && flows[k].To is { } to && !model.Compartments[to].IsTimer)
                drivers[flows[k]] = driving[k];
        }
        return drivers;
    }

    // Other people also drive births, and recovery where care is scarce. Those go on when nobody is met.
    private static void DropOrdinaryLife(ModelParts model, Dictionary<Transition, HashSet<int>> drivers)
    {
        Dual[] parameters = TrialPoint.Parameters(model);
        bool GoesOnWithOnly(Transition flow, int compartment)
        {
            var state = new Dual[model.Compartments.Count];
            state[compartment] = TrialPoint.State(model.Compartments)[compartment];
            return new Formula([flow.Rate]).Evaluate(state, parameters, TrialPoint.Time)[0].Value > 0;
        }

        HashSet<int> met = [];
        foreach ((Transition flow, HashSet<int> driving) in drivers)
        {
            if (flow.From is { } from && !GoesOnWithOnly(flow, from))
                met.UnionWith(driving);
        }
        Drop(drivers, flow => flow.From is { } from && met.Contains(from) && GoesOnWithOnly(flow, from));
        HashSet<int> sources = Sources(drivers.Keys);
        sources.ExceptWith(met);
        Drop(drivers, flow =>
            flow.From is null
            && (
                sources.Contains(flow.To!.Value)
                || (sources.Count == 0 && flow.To == 0)
                || drivers[flow].Any(parent => sources.Contains(parent) && GoesOnWithOnly(flow, parent))
            )
        );
    }

    private static void Drop(Dictionary<Transition, HashSet<int>> drivers, Predicate<Transition> isNoInfection)
    {
        foreach (Transition flow in Array.FindAll([.. drivers.Keys], isNoInfection))
            drivers.Remove(flow);
    }
}
