using MathNet.Numerics.Distributions;

namespace Kermack.Forecasting;

/// <summary>
/// A forecast of one number, as its values at the forecast hubs' 23 levels. They never fall, nor are negative.
/// </summary>
public sealed class Quantiles
{
    internal const int Count = 23,
        Middle = 11;

    private static readonly double[] AllLevels =
    [
        0.01,
        0.025,
        .. Enumerable.Range(1, 19).Select(k => k / 20.0),
        0.975,
        0.99,
    ];

    private static readonly double[] Deviates = Array.ConvertAll(AllLevels, level => Normal.InvCDF(0, 1, level));

    private readonly double[] values;

    /// <param name="values">
    /// A value for each level. The array is not copied: its negative values are set to zero, and it is sorted in place.
    /// </param>
    internal Quantiles(double[] values)
    {
        for (int i = 0; i < Count; i++)
            values[i] = double.IsFinite(values[i])
                ? Math.Max(0, values[i])
                : throw new ArithmeticException("A quantile is not finite.");
        Array.Sort(values);
        this.values = values;
    }

    /// <summary>The probabilities 0.01, 0.025, 0.05, 0.1, ... 0.95, 0.975 and 0.99.</summary>
    public static IReadOnlyList<double> Levels { get; } = Array.AsReadOnly(AllLevels);

    /// <summary>The value at each of the <see cref="Levels"/>.</summary>
    public IReadOnlyList<double> Values => values;

    /// <summary>The value at the level 0.5.</summary>
    public double Median => values[Middle];

    /// <summary>
    /// The value at a level from 0.01 to 0.99, on a straight line between the two nearest <see cref="Levels"/>.
    /// </summary>
    public double At(double level)
    {
        level = Math.Round(level, 12);
        if (!(level >= AllLevels[0] && level <= AllLevels[^1]))
            throw new ArgumentOutOfRangeException(nameof(level), level, "Levels run from 0.01 to 0.99.");
        (int below, double share) = Sample.Locate(AllLevels, level);
        return AllLevels[below + 1] == level
            ? values[below + 1]
            : values[below] + share * (values[below + 1] - values[below]);
    }

    /// <summary>The median with the central interval that has this probability, at most 0.98.</summary>
    public Estimate Interval(double probability) => new(Median, At((1 - probability) / 2), At((1 + probability) / 2));

    /// <summary>The chance of a higher value, from 0.01 to 0.99, since the levels reach no further.</summary>
    public double ChanceAbove(double value)
    {
        int above = Array.FindIndex(values, one => one > value);
        if (above <= 0)
            return AllLevels[above < 0 ? 0 : ^1];
        double share = (value - values[above - 1]) / (values[above] - values[above - 1]);
        return 1 - double.Lerp(AllLevels[above - 1], AllLevels[above], share);
    }

    /// <summary>
    /// The value whose level has this standard normal deviate. Beyond the levels, it goes on in a line.
    /// </summary>
    internal double AtDeviate(double deviate)
    {
        (int below, double share) = Sample.Locate(Deviates, deviate);
        return Math.Max(0, values[below] + share * (values[below + 1] - values[below]));
    }

    internal static Quantiles Of(Func<int, double> valueAtIndex)
    {
        var values = new double[Count];
        for (int i = 0; i < Count; i++)
            values[i] = valueAtIndex(i);
        return new Quantiles(values);
    }
}
