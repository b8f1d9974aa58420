namespace Kermack.Fitting;

/// <summary>One number along which a segment is differentiated. What does not apply is -1.</summary>
/// <param name="Coordinate">A coordinate, or beyond them a change that comes after the data.</param>
/// <param name="Curve">The time-varying parameter that it moves.</param>
/// <param name="Change">Which of its changes this is. With none, it is the sum of those that are complete.</param>
/// <param name="State">A state of the solver, as it is when the segment begins.</param>
internal sealed record Tangent(int Coordinate = -1, int Curve = -1, int Change = -1, int State = -1)
{
    /// <summary>What a lane follows when a segment has no use for it.</summary>
    public static Tangent None { get; } = new();
}

/// <summary>A stretch of a run, with the few directions through which any coordinate can affect it.</summary>
/// <param name="First">The index of the output time at which it begins.</param>
/// <param name="Directions">Those that it carries over, which end with the states, and then those that enter.</param>
/// <param name="Carried">As in a <see cref="Link"/>, but without the states, whose derivatives need solving.</param>
internal sealed record Segment(int First, Tangent[] Directions, double[][] Carried, int[] Entering)
{
    public Tangent this[int lane] => lane < Directions.Length ? Directions[lane] : Tangent.None;
}
