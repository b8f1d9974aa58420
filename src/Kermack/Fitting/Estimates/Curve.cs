namespace Kermack.Fitting;

/// <summary>Something that changes over time, with its pointwise band.</summary>
public sealed class Curve
{
    internal Curve(string name, IReadOnlyList<CurvePoint> points) => (Name, Points) = (name, points);

    /// <summary>The compartment, parameter or observation, as the model names it.</summary>
    public string Name { get; }

    /// <summary>The values in order of time.</summary>
    public IReadOnlyList<CurvePoint> Points { get; }
}

/// <summary>A value with its interval, at the end of a day on the series' axis.</summary>
public readonly record struct CurvePoint(double Day, Estimate Estimate);
