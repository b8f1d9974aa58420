namespace Kermack.Models;

/// <summary>
/// What data can be compared with: a level at an instant, or a flow that is summed over each interval.
/// </summary>
internal sealed record Observable(string Name, Expr Value, bool IsFlow)
{
    /// <summary>
    /// The flow with slot k in place of the rate of transition k, so that stochastic runs can put in counted events.
    /// </summary>
    public Expr? Counted { get; private init; }

    /// <param name="value">
    /// The observed expression. It is a flow if it holds slots, as <see cref="Counted"/> does, and otherwise a level.
    /// </param>
    public static Observable Of(string name, Expr value, IReadOnlyList<Transition> transitions)
    {
        if (Expr.Leaves([value], Op.Slot).Count == 0)
            return new Observable(name, value, IsFlow: false);
        Expr rate = value.With(leaf => leaf.Op == Op.Slot ? transitions[leaf.Index].Rate : leaf);
        return new Observable(name, rate, IsFlow: true) { Counted = value };
    }

    public Observable Times(Expr factor) =>
        this with
        {
            Value = Value * factor,
            Counted = Counted is null ? null : Counted * factor,
        };
}
