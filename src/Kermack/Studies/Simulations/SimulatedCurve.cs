namespace Kermack.Studies;

/// <summary>A compartment or an observation, with a value for each of a simulation's days.</summary>
public sealed record SimulatedCurve
{
    internal SimulatedCurve(string name, bool isFlow, IReadOnlyList<double> values) =>
        (Name, IsFlow, Values) = (name, isFlow, values);

    /// <summary>The name in the model, with its group if it has one: <c>I[old]</c>.</summary>
    public string Name { get; }

    /// <summary>Whether a value counts the events since the day before, and not the people on that day.</summary>
    public bool IsFlow { get; }

    /// <summary>
    /// The mean, if there are many runs. Infinite for those who stand in for an unknown population; NaN where the
    /// solver failed.
    /// </summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The median of many runs and the band around it; null for a single run.</summary>
    public IReadOnlyList<Estimate>? Band { get; internal init; }

    /// <summary>The same of the runs that did not die out; null unless some did and some did not.</summary>
    internal IReadOnlyList<Estimate>? TakenOff { get; init; }
}
