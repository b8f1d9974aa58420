namespace Kermack.Models;

/// <summary>What a model's flows say about infection: who can catch it, who has it, and who passes it on.</summary>
internal sealed class InfectionStructure
{
    private readonly ModelParts model;

    public InfectionStructure(ModelParts model)
    {
        this.model = model;
        Graph = new FlowGraph(model);
        Dictionary<Transition, HashSet<int>> drivers = Contagion.Find(model, Graph);
        Susceptibility = new Susceptibility(model, Graph, drivers, model.Susceptible);
        HashSet<int> infectious = Contagion.All(drivers),
            infected = model.Infected.Count > 0 ? model.Infected : FindInfected(drivers, infectious);
        Infected = Sorted(infected);
        Infectious = Array.FindAll(Infected, infectious.Contains);

        Infections = FindInfections([.. drivers.Keys], infected);
        Census = new Census(
            model,
            Graph,
            Susceptibility.Naive,
            Infections.ToDictionary(flow => flow, flow => drivers[flow])
        );
        List<int> ofHosts = [];
        for (int k = 0; k < Graph.Flows.Length; k++)
        {
            Transition flow = Graph.Flows[k];
            bool isSpillover =
                infected.Contains(flow.To ?? -1) && Susceptibility.NeverInfected.Contains(flow.From ?? -1);
            if (!(isSpillover || Infections.Contains(flow)) || !IsHost(flow.To!.Value))
                continue;
            ofHosts.Add(k);
            if (flow.From is { } from)
                Susceptible.Add(from);
        }
        HostInfections = [.. ofHosts];
        Homes = new int[model.Compartments.Count][];
        for (int i = 0; i < Homes.Length; i++)
            Homes[i] = FindHomes(i);
        Transmission = FindTransmission();
        IsVectorBorne =
            Array.Exists(Infections, flow => !IsHost(flow.To!.Value))
            && !Array.Exists(Infections, flow =>
                IsHost(flow.To!.Value) && drivers[flow].Any(i => infected.Contains(i) && IsHost(i))
            );
    }

    public FlowGraph Graph { get; }

    public Susceptibility Susceptibility { get; }

    public Census Census { get; }

    public int[] Infected { get; }

    /// <summary>The infected compartments that infect others.</summary>
    public int[] Infectious { get; }

    /// <summary>The flows by which the infected infect others.</summary>
    public Transition[] Infections { get; }

    /// <summary>
    /// For each compartment, where its people would be with no infection or vaccination. There are several places if
    /// it is shared by several groups, and none for germs or a counter.
    /// </summary>
    public int[][] Homes { get; }

    /// <summary>The parameters that scale transmission: <c>beta</c> and its like.</summary>
    public int[] Transmission { get; }

    /// <summary>The indices of the flows that infect people, and not vectors. They include spillover.</summary>
    public int[] HostInfections { get; }

    /// <summary>The compartments that those flows leave.</summary>
    public HashSet<int> Susceptible { get; } = [];

    /// <summary>Whether infection passes from one person to the next only through a vector.</summary>
    public bool IsVectorBorne { get; }

    public Observable NewInfections => Flow("(infections)");

    /// <summary>The rate at which new infections enter a compartment.</summary>
    public Expr RateInto(int compartment) =>
        Expr.Sum(Infections.Where(flow => flow.To == compartment).Select(flow => flow.Rate));

    /// <summary>Whether a compartment holds people, and not vectors or a reservoir.</summary>
    public bool IsHost(int compartment) => Census.Hosts.Contains(compartment);

    /// <summary>Whether a compartment holds people whose infection no longer spreads, such as the recovered.</summary>
    public bool IsPastInfection(int compartment) =>
        IsHost(compartment)
        && !Susceptibility.NeverInfected.Contains(compartment)
        && Array.IndexOf(Infected, compartment) < 0
        && Graph.Downstream(Infected).Contains(compartment);

    /// <summary>
    /// Whether a compartment is part of N, and holds people who are neither infected nor still in care.
    /// </summary>
    public bool IsSettled(int compartment) =>
        !Census.Uncounted.Contains(compartment)
        && Array.IndexOf(Infected, compartment) < 0
        && !(
            IsPastInfection(compartment)
            && Array.Exists(Graph.Flows, flow =>
                flow.From == compartment
                && flow.To is { } to
                && IsPastInfection(to)
                && !Graph.Downstream([to]).Contains(compartment)
            )
        );

    /// <summary>The people, and not vectors or a reservoir, who are infected in this state.</summary>
    public Dual CountInfected(Dual[] state) =>
        Infected.Where(IsHost).Aggregate(default(Dual), (sum, i) => sum + state[i]);

    /// <summary>What <c>cases</c> and <c>prevalence</c> mean in a model that does not say.</summary>
    public IEnumerable<Observable> UsualObservables() =>
        Infections.Length == 0
            ? []
            : [Flow("cases"), new Observable("prevalence", Expr.Sum(Ill().Select(Expr.State)), IsFlow: false)];

    private static int[] Sorted(HashSet<int> indices)
    {
        int[] sorted = [.. indices];
        Array.Sort(sorted);
        return sorted;
    }

    // The infected lie on the way from an infection to someone infectious.
    private HashSet<int> FindInfected(Dictionary<Transition, HashSet<int>> drivers, HashSet<int> infectious)
    {
        HashSet<int> well = Susceptibility.NeverInfected;
        HashSet<int> spillover = Expr.Leaves(
            Graph
                .Flows.Where(flow =>
                    !drivers.ContainsKey(flow)
                    && well.Contains(flow.From ?? -1)
                    && flow.To is { } to
                    && !well.Contains(to)
                )
                .Select(flow => flow.Rate),
            Op.Parameter
        );
        spillover.Remove(ModelParts.PopulationIndex);
        // A flow at the rate of spillover infects the recovered anew. Any other flow back to illness is a relapse.
        bool IsProgress(Transition flow) =>
            !drivers.ContainsKey(flow)
            && !well.Contains(flow.From!.Value)
            && !well.Contains(flow.To!.Value)
            && !(
                spillover.Count > 0
                && !infectious.Contains(flow.From.Value)
                && drivers.Keys.Any(infection => infection.From == flow.From)
                && spillover.IsSubsetOf(Expr.Leaves([flow.Rate], Op.Parameter))
            );

        HashSet<int> infected = Graph.Downstream(drivers.Keys.Select(flow => flow.To!.Value), IsProgress);
        infected.IntersectWith(Graph.Upstream(infectious, IsProgress));
        return infected;
    }

    // Shedding into a reservoir has no source, and only continues an infection. Being born infected is a new one.
    private Transition[] FindInfections(Transition[] driven, HashSet<int> infected)
    {
        Transition[] entering = Array.FindAll(driven, flow =>
            infected.Contains(flow.To!.Value) && !infected.Contains(flow.From ?? -1)
        );
        HashSet<int> sources = Contagion.Sources(entering);
        HashSet<int> living = Graph.Population(sources);
        return sources.Count == 0 ? entering : Array.FindAll(entering, flow => living.Contains(flow.To!.Value));
    }

    private int[] FindHomes(int compartment)
    {
        HashSet<int> naive = Susceptibility.Naive;
        int[] found = Graph.Nearest(compartment, naive.Contains, backwards: true);
        if (found.Length == 0)
            found = Graph.Nearest(compartment, naive.Contains, backwards: false);
        if (found.Length == 0)
            found = Sorted([.. Graph.Population([compartment]).Where(naive.Contains)]);
        return found.Length == 0 && naive.Count == 0 && IsHost(compartment) ? [Census.Remainder[0]] : found;
    }

    private Observable Flow(string name) =>
        Observable.Of(name, Expr.Sum(HostInfections.Select(Expr.Slot)), model.Transitions);

    private int[] Ill() => Array.FindAll(Infectious.Any(IsHost) ? Infectious : Infected, IsHost);

    private int[] FindTransmission()
    {
        Expr[] rates = Array.ConvertAll(Array.FindAll(Infections, flow => flow.From is not null), flow => flow.Rate);
        rates = rates.Length > 0 ? rates : Array.ConvertAll(Infections, flow => flow.Rate);
        // Spillover may be written into the same flow, and is what remains of it when nobody is infected.
        Expr total = Expr.Sum(rates),
            spillover = total.WithStates(i => Array.IndexOf(Infected, i) >= 0, Expr.Zero);
        // In a product such as contacts * beta either factor would do, and custom says which is meant.
        int[] customary = Array.FindAll(Sorted(Expr.Leaves(rates, Op.Parameter)), i =>
            model.Parameters[i].Role == ParameterRole.Rate
            && model.Parameters[i].Name.StartsWith("beta", StringComparison.Ordinal)
        );
        int[] found = rates.Length == 0 ? [] : Scaling.Of(model, [total - spillover], 1, customary).Parameters;
        return found.Length > 0 ? found : customary;
    }
}
