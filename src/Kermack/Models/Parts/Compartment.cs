namespace Kermack.Models;

/// <param name="Initial">The index of the parameter that holds its initial value.</param>
internal sealed record Compartment(string Name, int? Group, int Initial)
{
    /// <summary>Whether it starts with what the others leave of the population, or of its group's.</summary>
    public bool IsRemainder { get; init; }

    /// <summary>Whether it counts the time since a measure began.</summary>
    public bool IsTimer { get; init; }

    /// <summary>
    /// The compartment of which this is a later stage, and whose initial value it shares; otherwise null.
    /// </summary>
    public int? StageOf { get; init; }
}
