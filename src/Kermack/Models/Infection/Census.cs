namespace Kermack.Models;

/// <summary>
/// Works out what each compartment holds (people, vectors, germs or a count), and which one starts with the rest of the
/// population.
/// </summary>
internal sealed class Census
{
    private readonly ModelParts model;
    private readonly FlowGraph graph;

    /// <param name="infections">The flows that infect, with the compartments that drive each.</param>
    public Census(
        ModelParts model,
        FlowGraph graph,
        HashSet<int> naive,
        Dictionary<Transition, HashSet<int>> infections
    )
    {
        (this.model, this.graph) = (model, graph);
        if (naive.Count == 0 && model.FirstMeeting is { } meeting)
            throw meeting.Error(
                "no equation loses the people who are infected. Give the susceptible their own, like "
                    + "'dS/dt = -beta * S * I / N', in place of N - I or 1 - I."
            );
        Remainder = ChooseRemainder(naive);
        HashSet<int> hosts = graph.Population(Remainder),
            living = [.. hosts];
        // A second population is one of vectors unless its members infect each other.
        foreach ((Transition flow, HashSet<int> driving) in infections)
        {
            if (hosts.Contains(flow.To!.Value))
                continue;
            HashSet<int> population = graph.Population([flow.To.Value]);
            living.UnionWith(population);
            if (driving.Overlaps(population))
                hosts.UnionWith(population);
        }
        Hosts =
            model.People.Count > 0 ? model.People
            : infections.Keys.Any(flow => hosts.Contains(flow.To!.Value)) ? hosts
            : living;
        CheckSpecies();

        // Germs and counters are made by what happens elsewhere, and nobody moves into them.
        foreach (Transition flow in graph.Flows)
        {
            if (
                flow is { From: null, To: { } to }
                && !living.Contains(to)
                && Expr.Leaves([flow.Rate], Op.State).Overlaps(living)
            )
                Uncounted.UnionWith(graph.Population([to]));
            if (flow.To is { } timer && model.Compartments[timer].IsTimer)
                Uncounted.Add(timer);
        }
        bool isStated = model.Stated.Contains(model.Compartments[Remainder[0]].Initial);
        if (isStated)
            Uncounted.UnionWith(living.Except(Hosts));
        if (model.People.Count > 0)
            Uncounted = [.. Enumerable.Range(0, model.Compartments.Count).Except(model.People)];
        if (isStated)
            StatedPopulation = model
                .Compartments.Where((own, i) => own.StageOf is null && !Uncounted.Contains(i))
                .Sum(own => model.Parameters[own.Initial].Value);
    }

    /// <summary>The compartment that starts with what the others leave of N, or one for each group.</summary>
    public List<int> Remainder { get; }

    /// <summary>The compartments that hold people, and not vectors, germs or counts.</summary>
    public HashSet<int> Hosts { get; }

    /// <summary>The sum of the people's initial values, if the model gives the susceptible too.</summary>
    public double? StatedPopulation { get; }

    /// <summary>The compartments that are no part of N.</summary>
    public HashSet<int> Uncounted { get; } = [];

    private string BaseName(int compartment) => model.Compartments[compartment].Name.Split('[')[0];

    private bool IsPeople(int compartment) => model.People.Count == 0 || model.People.Contains(compartment);

    private List<int> ChooseRemainder(HashSet<int> naive)
    {
        List<int> all = [];
        for (int i = 0; i < model.Compartments.Count; i++)
        {
            if (IsPeople(i) && model.Compartments[i].StageOf is null)
                all.Add(i);
        }
        bool IsOpen(int i) => !model.StartsAt.ContainsKey(model.Compartments[i].Initial);
        List<int> open = all.FindAll(i => naive.Contains(i) && IsOpen(i));
        string name = BaseName(
            open.Count > 0 && open.TrueForAll(i => BaseName(i) == BaseName(open[0])) ? open[0] : all[0]
        );
        if (open.Count > 0 && !IsOpen(all[0]))
            name = BaseName(open[0]);
        bool IsStated(int i) => model.Stated.Contains(model.Compartments[i].Initial);
        if (open.Count == 0 && all.Exists(i => naive.Contains(i) && IsStated(i)))
            return [all.Find(i => naive.Contains(i) && IsStated(i))];
        List<int> remainder = all.FindAll(i => BaseName(i) == name);
        foreach (int i in remainder)
        {
            if (!IsOpen(i))
                throw model
                    .StartsAt[model.Compartments[i].Initial]
                    .Error("the first compartment starts with what the others leave of N. Set those instead.");
            if (model.StagesAt.TryGetValue(i, out Token? stages))
                throw stages.Error(
                    "the first compartment holds the susceptible, whose stay has no set length. Name another."
                );
        }
        return remainder;
    }

    // Hosts and vectors look alike, so the order of the compartments and the share of N must agree on which is which.
    private void CheckSpecies()
    {
        if (
            model.People.Count == 0
            && !Hosts.Contains(0)
            && model.StartsAt.TryGetValue(model.Compartments[0].Initial, out Token? at)
            && Array.Exists(graph.Flows, flow => flow.From == 0 && flow.To is not null)
        )
        {
            throw at.Error(
                $"either {BaseName(0)} or {BaseName(Remainder[0])} could be the people, and the other their vectors. "
                    + $"Add a line that lists the people's compartments, like 'people {BaseName(Remainder[0])} ...'."
            );
        }
    }
}
