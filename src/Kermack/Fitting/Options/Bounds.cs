namespace Kermack.Fitting;

/// <summary>A range of values, with both ends included.</summary>
public sealed record Bounds
{
    /// <summary>Makes a range of finite width.</summary>
    /// <exception cref="InputException">The lower end is not below the upper one.</exception>
    public Bounds(double lower, double upper)
    {
        if (!(lower < upper) || double.IsInfinity(upper - lower))
        {
            throw new InputException(
                $"The range {Numbers.Show(lower)}:{Numbers.Show(upper)} must run from a lower number to a higher one. "
                    + $"To fix a value, use {Option.Set}."
            );
        }
        (Lower, Upper) = (lower, upper);
    }

    /// <summary>The least value allowed.</summary>
    public double Lower { get; }

    /// <summary>The greatest value allowed, which is always above <see cref="Lower"/>.</summary>
    public double Upper { get; }
}
