namespace Kermack.Models;

/// <summary>
/// Tells apart the compartments whose people can be infected. Some are naive: towns, ages, risk groups or species,
/// where people are before any infection or vaccine. The others hold people whom a vaccine or an infection has changed.
/// </summary>
internal sealed class Susceptibility
{
    private const double Rounding = 1e-9;

    private readonly ModelParts model;
    private readonly FlowGraph graph;
    private readonly Dictionary<Transition, HashSet<int>> drivers;
    private readonly HashSet<int> entered;

    /// <param name="declared">The naive compartments, if the model names them.</param>
    public Susceptibility(
        ModelParts model,
        FlowGraph graph,
        Dictionary<Transition, HashSet<int>> drivers,
        HashSet<int> declared
    )
    {
        (this.model, this.graph, this.drivers) = (model, graph, drivers);
        entered = Contagion.All(drivers);
        foreach (Transition flow in drivers.Keys)
            entered.Add(flow.To!.Value);
        List<int> sources = [];
        for (int i = 0; i < model.Compartments.Count; i++)
        {
            if (!entered.Contains(i) && InfectionsOf(i).Length > 0)
                sources.Add(i);
        }
        Naive =
            declared.Count > 0 ? declared
            : sources.Count > 1 ? Compare(sources.ConvertAll(Describe))
            : [.. sources];
        NeverInfected = WithoutInfection(Naive);
    }

    public HashSet<int> Naive { get; }

    /// <summary>The naive compartments, and those that people reach from them without being infected.</summary>
    public HashSet<int> NeverInfected { get; }

    /// <summary>Pairs in which the second may be the vaccinated of the first, or else a group at lower risk.</summary>
    public List<int[]> Doubtful { get; } = [];

    /// <summary>
    /// Pairs with no flow between them, of which the second faces a part of the first's risk. It is
    /// taken for a group of its own, but may have been vaccinated before the start.
    /// </summary>
    public List<int[]> Apart { get; } = [];

    private Transition[] InfectionsOf(int source) => Array.FindAll([.. drivers.Keys], flow => flow.From == source);

    private HashSet<int> WithoutInfection(IEnumerable<int> start) =>
        graph.Downstream(start, flow => !entered.Contains(flow.To!.Value));

    private HashSet<int> Compare(List<Source> sources) =>
        [.. sources.Where(b => !sources.Exists(a => a != b && IsChangedFrom(a, b))).Select(source => source.Index)];

    private bool IsChangedFrom(Source a, Source b)
    {
        if (model.Compartments[a.Index].Group != model.Compartments[b.Index].Group)
            return false;
        // Protection scales the same force of infection down. Towns have forces of their own, and people go on moving
        // between ages or risk groups once infected.
        bool isSameForce = Math.Abs(b.Force[0] * a.Force[1] / (b.Force[1] * a.Force[0]) - 1) < Rounding,
            isLower = b.Force[2] < a.Force[2] * (1 - Rounding);
        if (!a.Reaches.Contains(b.Index))
        {
            if (isSameForce && isLower && !b.Reaches.Contains(a.Index) && a.Reaches.Overlaps(b.Reaches))
                Apart.Add([a.Index, b.Index]);
            return false;
        }
        bool returns = b.Reaches.Contains(a.Index);
        if (!WithoutInfection([a.Index]).Contains(b.Index) && (!returns || b.Drivers.IsProperSubsetOf(a.Drivers)))
            return true;

        bool areStrata =
            !a.Destinations.Overlaps(b.Destinations)
            && Array.Exists(graph.Flows, flow =>
                a.Destinations.Contains(flow.From ?? -1) && b.Destinations.Contains(flow.To ?? -1)
            );
        if (!isSameForce || areStrata || b.Force[2] > a.Force[2] * (1 + Rounding))
            return false;
        if (b.HasFactorBeyond(a) || (isLower && !returns))
            return true;
        if (isLower && !a.HasFactorBeyond(b))
            Doubtful.Add([a.Index, b.Index]);
        return false;
    }

    private Source Describe(int index)
    {
        Transition[] flows = InfectionsOf(index);
        // Spillover may be written into the same flows, and is left out.
        var algebra = new Algebra();
        Expr total = algebra.Collect(
            algebra
                .Expand(Expr.Sum(flows.Select(flow => flow.Rate)))
                .Where(term => algebra.StatesOf(term).Overlaps(entered))
        );
        var force = new Formula([total / Expr.State(index)]);
        double At(int variant, Dual[] parameters) =>
            force.Evaluate(TrialPoint.State(model.Compartments, variant), parameters, TrialPoint.Time)[0].Value;

        Dual[] generic = TrialPoint.Parameters(model);
        return new Source(
            index,
            graph.Downstream([index]),
            [.. flows.SelectMany(flow => drivers[flow])],
            [.. flows.Select(flow => flow.To!.Value)],
            [At(0, generic), At(1, generic), At(0, TrialPoint.Declared(model))],
            Expr.Leaves([total], Op.Parameter),
            [flows.Min(flow => Expr.InOrder([flow.Rate]).Count), Expr.InOrder([total]).Count]
        );
    }

    /// <param name="Force">The risk to each person at two trial points, and then at the model's own values.</param>
    /// <param name="Length">
    /// The number of parts in the formula for infection, as written and in its simplest form.
    /// </param>
    private sealed record Source(
        int Index,
        HashSet<int> Reaches,
        HashSet<int> Drivers,
        HashSet<int> Destinations,
        double[] Force,
        HashSet<int> Parameters,
        int[] Length
    )
    {
        /// <summary>Whether its risk is written as the other's times something, such as 1 - efficacy.</summary>
        public bool HasFactorBeyond(Source other) =>
            Parameters.IsProperSupersetOf(other.Parameters)
            || (Parameters.SetEquals(other.Parameters) && (Length[0] > other.Length[0] || Length[1] > other.Length[1]));
    }
}
