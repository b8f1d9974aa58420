namespace Kermack.Models;

/// <param name="Initial">The index of the parameter that holds its initial value.</param>
internal sealed record Compartment(string Name, int? Group, int Initial)
{
    /// <summary>Whether it starts with what the others leave of the population, or of its group's.</summary>
    public bool IsRemainder { get; init; }

    /// <summary>Whether it counts the time since a measure began.</summary>
    public bool IsTimer { get; init; }

    /// <summary>The compartment of which this is a later stage, and whose initial value it shares; otherwise null.</summary>
    public int? StageOf { get; init; }
}

/// <summary>
/// A flow between compartments, in people per unit of time. A flow with no source is births, and one with no
/// destination is removals.
/// </summary>
internal sealed record Transition(int? From, int? To, Expr Rate)
{
    /// <summary>Whether it runs only at the instants of a <see cref="TimedMove"/>.</summary>
    public bool IsInstant { get; init; }

    public string Describe(IReadOnlyList<Compartment> compartments) =>
        $"{(From is { } from ? compartments[from].Name : "")} -> {(To is { } to ? compartments[to].Name : "")}".Trim();
}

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
        Expr rate = Expr.Substitute([value], leaf => leaf.Op == Op.Slot ? transitions[leaf.Index].Rate : leaf)[0];
        return new Observable(name, rate, IsFlow: true) { Counted = value };
    }

    public Observable Times(Expr factor) =>
        this with
        {
            Value = Value * factor,
            Counted = Counted is null ? null : Counted * factor,
        };
}

internal sealed record Constraint(int Greater, int Lesser);

internal enum ParameterRole
{
    Population,
    Initial,
    Rate,

    /// <summary>Describes how cases are reported, not how they arise.</summary>
    Reporting,

    /// <summary>Follows a table or a calendar.</summary>
    Input,

    /// <summary>Turns a timed move on. No user sees it.</summary>
    Switch,
}

internal sealed record Parameter(string Name, ParameterRole Role, double Value)
{
    public double Lower { get; init; }

    public double Upper { get; init; } = double.PositiveInfinity;

    public bool Fixed { get; init; }

    /// <summary>Whether the model has a line for this initial value.</summary>
    public bool IsDeclared { get; init; }

    /// <summary>An initial value's formula in other parameters.</summary>
    public Expr? Tie { get; init; }

    /// <summary>The name without its group.</summary>
    public string BaseName => Name.Split('[')[0];

    public bool IsTiedTo(int parameter) => Tie is not null && Expr.Leaves([Tie], Op.Parameter).Contains(parameter);
}
