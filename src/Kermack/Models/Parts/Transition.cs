namespace Kermack.Models;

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
