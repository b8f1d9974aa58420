namespace Kermack;

/// <summary>A change to one option that an error or a warning advises. Several remedies are usually alternatives.</summary>
/// <param name="Option">The option's name on the command line without its dashes, such as <c>where</c>.</param>
/// <param name="Value">The value as it would be typed, such as <c>region=North</c>; null for a flag.</param>
/// <param name="LeavesOut">Whether the advice is to take the option away, and not to give it.</param>
public sealed record Remedy(string Option, string? Value, bool LeavesOut);
