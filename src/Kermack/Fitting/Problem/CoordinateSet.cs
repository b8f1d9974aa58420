namespace Kermack.Fitting;

/// <summary>Numbers the coordinates of a fit as its places ask for them.</summary>
/// <param name="shared">The parameters that have one value, and so one coordinate, in all places.</param>
internal sealed class CoordinateSet(IReadOnlyCollection<string> shared)
{
    private readonly List<Coordinate> all = [];

    /// <param name="baseName">The parameter's name without its group.</param>
    /// <returns>The coordinate's index.</returns>
    public int Add(Coordinate coordinate, string baseName)
    {
        bool isShared = shared.Contains(baseName) || shared.Contains(coordinate.Name);
        int known = isShared ? all.FindIndex(other => other.Name == coordinate.Name) : -1;
        if (known < 0)
            all.Add(coordinate);
        return known >= 0 ? known : all.Count - 1;
    }

    public Coordinate[] ToArray() => [.. all];
}
