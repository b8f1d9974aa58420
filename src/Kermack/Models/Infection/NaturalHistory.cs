namespace Kermack.Models;

/// <summary>
/// Which of a model's parameters make the latent and the infectious period, and the length of immunity.
/// </summary>
internal sealed class NaturalHistory
{
    private readonly ModelParts model;

    public NaturalHistory(ModelParts model, InfectionStructure infection)
    {
        this.model = model;

        HashSet<int> infected = [.. infection.Infected],
            infectious = [.. infection.Infectious],
            well = infection.Susceptibility.NeverInfected;
        Transition[] flows = Array.FindAll(infection.Graph.Flows, flow =>
            flow.From is { } from && infection.IsHost(from)
        );

        // What also happens to the well, such as travel, ageing and death from other causes, is no part of the illness.
        HashSet<int> ordinary = ParametersOf(
            Array.FindAll(flows, flow => well.Contains(flow.From!.Value) && !infected.Contains(flow.To ?? -1))
        );
        flows = Array.FindAll(flows, flow => !infection.Infections.Contains(flow));
        Transition[] own = Array.FindAll(flows, flow =>
            infected.Contains(flow.From!.Value)
            && (ParametersOf([flow]) is not { Count: > 0 } used || !used.IsSubsetOf(ordinary))
        );

        HashSet<int> afterOnset = infection.Graph.Downstream(infectious, flow => infected.Contains(flow.To!.Value));
        // The published latent period of a vector-borne disease is partly spent in the vector, so no one rate is its
        // own.
        Latent = infection.IsVectorBorne
            ? Scaling.None
            : ScalingOf(
                Array.FindAll(own, flow => !afterOnset.Contains(flow.From!.Value) && infected.Contains(flow.To ?? -1)),
                ordinary
            );
        Transition[] endings = Array.FindAll(own, flow => infectious.Contains(flow.From!.Value));
        Infectious = ScalingOf(endings, ordinary);
        Transition[] unscaled = Array.FindAll(endings, flow => !ParametersOf([flow]).Overlaps(Infectious.Parameters));
        OtherExits = ParametersOf(unscaled);

        // Those in quarantine or isolation go through the same illness at the same rates, but out of the way.
        HashSet<int> periods = [.. Latent.Parameters, .. Infectious.Parameters];
        Background = ParametersOf(
            Array.FindAll(flows, flow => infected.Contains(flow.From!.Value) && !infected.Contains(flow.To ?? -1))
        );
        Background.IntersectWith(ordinary);
        foreach (Transition flow in own)
        {
            if (
                flow.To is { } to
                && !infected.Contains(to)
                && !ParametersOf([flow]).Overlaps(periods)
                && ParametersOf(Array.FindAll(flows, next => next.From == to)).Overlaps(periods)
            )
                Background.UnionWith(ParametersOf([flow]));
        }
        OtherExits.ExceptWith(Background);
        Background.ExceptWith(periods);
        Background.ExceptWith(Expr.Leaves(infection.Infections.Select(flow => flow.Rate), Op.Parameter));
        Background.ExceptWith(
            ParametersOf(Array.FindAll(infection.Graph.Flows, flow => flow.From is { } from && !infection.IsHost(from)))
        );
        Waning = ParametersOf(
            Array.FindAll(flows, flow => well.Contains(flow.To ?? -1) && infection.IsPastInfection(flow.From!.Value))
        );
    }

    public Scaling Latent { get; }

    /// <summary>What ends infectiousness. Where there are several ways out, it is the commonest.</summary>
    public Scaling Infectious { get; }

    /// <summary>The rates of the other ways out of an infectious compartment, such as death.</summary>
    public HashSet<int> OtherExits { get; }

    /// <summary>Rates of ordinary life and of control, which a disease's own generation time leaves out.</summary>
    public HashSet<int> Background { get; }

    public HashSet<int> Waning { get; }

    /// <summary>Whether a disease gives this parameter its value.</summary>
    public bool IsPeriod(int parameter) =>
        Latent.Parameters.Contains(parameter) || Infectious.Parameters.Contains(parameter);

    /// <param name="name">A parameter's name, with or without its group.</param>
    public bool IsPeriod(string name) =>
        Latent.Parameters.Concat(Infectious.Parameters).Any(i => model.Parameters[i].BaseName == name.Split('[')[0]);

    private HashSet<int> ParametersOf(Transition[] flows)
    {
        HashSet<int> used = Expr.Leaves(flows.Select(flow => flow.Rate), Op.Parameter);
        used.RemoveWhere(i => model.Parameters[i].Role != ParameterRole.Rate);
        return used;
    }

    private Scaling ScalingOf(Transition[] flows, HashSet<int> ordinary)
    {
        if (flows.Length == 0)
            return Scaling.None;
        Expr[] all = Expr.Substitute(Array.ConvertAll(flows, flow => flow.Rate), leaf =>
            leaf.Op == Op.Parameter && ordinary.Contains(leaf.Index) ? Expr.Zero : leaf
        );
        return Find(all, alone: true) ?? Find(Commonest(flows, all), alone: false) ?? Scaling.None;
    }

    private Scaling? Find(Expr[] rates, bool alone)
    {
        Scaling byRate = Scaling.Of(model, rates, 1, [], alone),
            byDuration = Scaling.Of(model, rates, -1, [], alone);
        // In share * I / days, the share does not set the period.
        return byDuration.Parameters.Length > 0 ? byDuration
            : byRate.Parameters.Length > 0 ? byRate
            : null;
    }

    // These are the largest terms that leave each compartment at the model's values.
    private Expr[] Commonest(Transition[] flows, Expr[] rates)
    {
        var algebra = new Algebra();
        Dual[] state = TrialPoint.State(model.Compartments),
            values = TrialPoint.Declared(model);
        return
        [
            .. flows
                .Select(flow => flow.From)
                .Distinct()
                .Select(from =>
                    algebra
                        .Expand(Expr.Sum(rates.Where((_, k) => flows[k].From == from)))
                        .Select(term => algebra.Collect([term]))
                        .MaxBy(term => new Formula([term]).Evaluate(state, values, TrialPoint.Time)[0].Value)
                    ?? Expr.Zero
                ),
        ];
    }
}
