namespace Kermack.Fitting;

/// <summary>Evenly spaced values of one parameter, with both ends included.</summary>
public sealed record GridAxis
{
    private readonly double spacing;

    /// <summary>Makes an axis of at least two values, from a lower to a higher one.</summary>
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

    /// <summary>The parameter that it sets. A name without a group sets it in every group.</summary>
    public string Parameter { get; }

    /// <summary>The first value.</summary>
    public double Lower { get; }

    /// <summary>The last value.</summary>
    public double Upper { get; }

    /// <summary>The number of values, which is at least 2.</summary>
    public int Count { get; }

    /// <summary>The value at an index from 0. The last is exactly <see cref="Upper"/>, with no rounding.</summary>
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
