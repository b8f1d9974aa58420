using Kermack.Models;

namespace Kermack.Fitting;

/// <summary>The scale on which a quantity's errors are taken to be normal.</summary>
internal enum IntervalScale
{
    Log,
    Linear,
    Logit,

    /// <summary>
    /// The square root suits R under a smooth curve, whose prior is on the log scale but whose data act linearly.
    /// </summary>
    Root,
}

/// <summary>The derivatives of a quantity of a <see cref="SolvedModel"/>.</summary>
/// <param name="Link">
/// The link of that model's chain along whose local vector they lie. If the quantity spans several it is null, and they
/// lie along the coordinates and then the changes after the data.
/// </param>
/// <param name="IsOfFuture">Whether a change after the data moves the quantity.</param>
internal sealed record Gradient(int? Link, double[] Values, bool IsOfFuture);

/// <summary>A number that follows from a fit, on its way to an <see cref="Kermack.Estimate"/>.</summary>
/// <param name="gradient">Its derivatives; null if not needed.</param>
internal sealed class Quantity(double value, Gradient? gradient, IntervalScale scale = IntervalScale.Log)
{
    public double Value { get; private set; } = value;

    public Gradient? Gradient { get; private set; } = gradient;

    public IntervalScale Scale => scale;

    /// <summary>Its value at any point, with the derivative along a coordinate, if that needs no solving.</summary>
    public Func<double[], int, Dual>? Function { get; init; }

    /// <summary>The bounds that it cannot leave.</summary>
    public (double Lower, double Upper) Range { get; init; } = (double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>Whether its errors are factors, as with the size of the seed, so that it is never near zero.</summary>
    public bool IsKnownToAFactor { get; init; }

    public double StandardError { get; set; }

    /// <summary>
    /// The interval's lower end. <see cref="ResultBuilder"/> runs the steps that set the ends, in one order.
    /// </summary>
    public double? Lower { get; set; }

    public double? Upper { get; set; }

    public bool Moves => Gradient is not null && Gradient.Values.AsSpan().ContainsAnyExcept(0);

    public Estimate Estimate => new(Value, Finite(Lower), Finite(Upper));

    public Estimate? EstimateIfAny => double.IsNaN(Value) ? null : Estimate;

    /// <summary>Widens the interval, where it has ends, to hold a value.</summary>
    public void Admit(double other) => (Lower, Upper) = (other < Lower ? other : Lower, other > Upper ? other : Upper);

    public void SetInterval(double? lower, double? upper) => (Lower, Upper) = (lower, upper);

    /// <summary>
    /// Takes a value from a sample. The derivatives of a solved curve say nothing of that, so they are dropped.
    /// </summary>
    public void SetValue(double sampled) => (Value, Gradient) = (sampled, Function is null ? null : Gradient);

    /// <summary>Its value at each of some points; null if that needs solving.</summary>
    public double[]? ValuesAt(double[][] points) =>
        Function is null ? null : Array.ConvertAll(points, x => Function(x, -1).Value);

    public void ForgetInterval() => SetInterval(null, null);

    private static double? Finite(double? end) => end is { } number && double.IsFinite(number) ? number : null;
}
