namespace Kermack.Fitting;

/// <summary>A range of values, with both ends included.</summary>
public sealed record Bounds
{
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

    public double Lower { get; }

    public double Upper { get; }
}
