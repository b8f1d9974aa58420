using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// Differential equations cut down to what some observations need. A flow is observed through a counter: an extra
/// state that adds the flow up, and is emptied each time that it is read.
/// </summary>
internal sealed class OdeSystem
{
    /// <param name="derivatives">The time derivatives of all states, whether or not they are needed.</param>
    public OdeSystem(Expr[] derivatives, IReadOnlyList<Observable> observed, int parameterCount)
    {
        Expr[] values = [.. observed.Select(observable => observable.Value)];
        HashSet<int> needed = Expr.Leaves(values, Op.State);
        for (int known = -1; known < needed.Count; )
        {
            known = needed.Count;
            needed.UnionWith(Expr.Leaves([.. needed.Select(i => derivatives[i])], Op.State));
        }
        Kept = [.. Enumerable.Range(0, derivatives.Length).Where(needed.Contains)];

        Expr[] renumbered = Expr.Substitute([.. Array.ConvertAll(Kept, i => derivatives[i]), .. values], leaf =>
            leaf.Op == Op.State ? Expr.State(Array.IndexOf(Kept, leaf.Index)) : leaf
        );
        List<Expr> rates = [.. renumbered[..Kept.Length]];
        Outputs = renumbered[Kept.Length..];
        for (int i = 0; i < Outputs.Length; i++)
        {
            if (!observed[i].IsFlow)
                continue;
            rates.Add(Outputs[i]);
            Outputs[i] = Expr.State(rates.Count - 1);
        }
        Derivatives = [.. rates];
        (FullStateCount, ParameterCount) = (derivatives.Length, parameterCount);
    }

    /// <summary>The time derivatives of the kept states, and then of the counters.</summary>
    public Expr[] Derivatives { get; }

    public Expr[] Outputs { get; }

    /// <summary>For each state other than a counter, its index among all states.</summary>
    public int[] Kept { get; }

    public int FullStateCount { get; }

    public int ParameterCount { get; }

    /// <summary>The parameters that have an effect on the outputs, other than through initial values.</summary>
    public HashSet<int> UsedParameters => Expr.Leaves([.. Derivatives, .. Outputs], Op.Parameter);

    /// <summary>
    /// The expressions, followed by their derivatives along one direction (forward sensitivities). The sensitivities of
    /// states and of parameters are numbered after the states and the parameters. As the direction is data, one kernel
    /// serves any number of parameters, with a direction in each lane.
    /// </summary>
    public Expr[] WithSensitivities(Expr[] expressions) =>
        [.. expressions, .. Derivative.Along(expressions, leaf => leaf.Op switch
                {
                    Op.State => Expr.State(Derivatives.Length + leaf.Index),
                    Op.Parameter when leaf.Index != Model.PopulationIndex => Expr.Parameter(
                        ParameterCount + leaf.Index
                    ),
                    _ => Expr.Zero,
                })];
}
