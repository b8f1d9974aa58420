namespace Kermack.Fitting;

/// <summary>Evenly spaced values of one parameter, with both ends included.</summary>
public sealed record GridAxis
{
    private readonly double spacing;

    public GridAxis(string parameter, double lower, double upper, int count)
    {
        if (count < 2 || !(lower < upper) || double.IsInfinity(upper - lower))
        {
            throw new InputException(
                $"The grid of {parameter} needs at least 2 values, from a lower to a higher one, as in "
                    + $"{parameter}=0:1:101. To fix a value, use {Option.Set}."
            );
        }
        (Parameter, Lower, Upper, Count) = (parameter, lower, upper, count);
        spacing = (upper - lower) / (count - 1);
    }

    public string Parameter { get; }

    public double Lower { get; }

    public double Upper { get; }

    public int Count { get; }

    public double this[int index] => index == Count - 1 ? Upper : Lower + index * spacing;

    /// <summary>The number of points in the grid of these axes.</summary>
    internal static double PointsOf(IReadOnlyList<GridAxis> axes)
    {
        double count = 1;
        foreach (GridAxis axis in axes)
            count *= axis.Count;
        return count;
    }
}
