namespace Kermack.Models;

/// <summary>
/// Which compartments a model's flows join. A removal and an arrival at the same rate are one move written in two
/// lines, so that arrival is given the removal's source.
/// </summary>
internal sealed class FlowGraph
{
    private readonly List<Transition>[] touching;

    public FlowGraph(ModelParts model)
    {
        Flows = [.. model.Transitions];
        JoinHalves();
        touching = new List<Transition>[model.Compartments.Count];
        for (int i = 0; i < touching.Length; i++)
            touching[i] = [];
        foreach (Transition flow in Flows)
        {
            if (flow is not { From: { } from, To: { } to })
                continue;
            touching[from].Add(flow);
            touching[to].Add(flow);
        }
    }

    /// <summary>The flows, in the model's order.</summary>
    public Transition[] Flows { get; }

    public HashSet<int> Downstream(IEnumerable<int> start, Predicate<Transition>? mayUse = null) =>
        Walk(start, mayUse, forwards: true, backwards: false);

    public HashSet<int> Upstream(IEnumerable<int> start, Predicate<Transition>? mayUse = null) =>
        Walk(start, mayUse, forwards: false, backwards: true);

    /// <summary>The compartments that are joined to these by moves in either direction.</summary>
    public HashSet<int> Population(IEnumerable<int> start) => Walk(start, null, forwards: true, backwards: true);

    /// <summary>The wanted compartments that the fewest moves lead to, or from, in rising order.</summary>
    public int[] Nearest(int start, Predicate<int> isWanted, bool backwards)
    {
        HashSet<int> seen = [start];
        for (List<int> front = [start]; front.Count > 0; )
        {
            if (front.FindAll(isWanted) is { Count: > 0 } found)
            {
                found.Sort();
                return [.. found];
            }
            front = Step(front, seen, null, !backwards, backwards);
        }
        return [];
    }

    private HashSet<int> Walk(IEnumerable<int> start, Predicate<Transition>? mayUse, bool forwards, bool backwards)
    {
        HashSet<int> seen = [.. start];
        for (List<int> front = [.. seen]; front.Count > 0; )
            front = Step(front, seen, mayUse, forwards, backwards);
        return seen;
    }

    private List<int> Step(
        List<int> front,
        HashSet<int> seen,
        Predicate<Transition>? mayUse,
        bool forwards,
        bool backwards
    )
    {
        List<int> next = [];
        foreach (int here in front)
        {
            foreach (Transition flow in touching[here])
            {
                bool leaves = flow.From == here;
                int there = leaves ? flow.To!.Value : flow.From!.Value;
                if ((leaves ? forwards : backwards) && mayUse?.Invoke(flow) != false && seen.Add(there))
                    next.Add(there);
            }
        }
        return next;
    }

    private void JoinHalves()
    {
        Transition[] removals = Array.FindAll(Flows, flow => flow.To is null);
        Algebra? algebra = null;
        for (int k = 0; k < Flows.Length && removals.Length > 0; k++)
        {
            Transition arrival = Flows[k];
            if (arrival.From is not null || Expr.Leaves([arrival.Rate], Op.State).Count == 0)
                continue;
            algebra ??= new Algebra();
            Product[] gained = algebra.Expand(arrival.Rate);
            Transition? other = Array.Find(removals, removal =>
                removal.From != arrival.To
                && Array.TrueForAll(gained, gain =>
                    Array.Exists(algebra.Expand(removal.Rate), loss => IsPart(algebra, gain, loss))
                )
            );
            if (other is not null)
                Flows[k] = arrival with { From = other.From };
        }
    }

    // Shedding is also a multiple of the rate at which the ill are removed, so only meetings may be split into shares.
    private static bool IsPart(Algebra algebra, Product gain, Product loss) =>
        algebra.StatesOf(loss).Count > 1
            ? algebra.IsMultiple(gain, loss)
            : gain.Key == loss.Key && gain.Coefficient == loss.Coefficient;
}
