namespace Kermack.Fitting;

/// <summary>Something that changes over time, with its pointwise band.</summary>
public sealed class Curve
{
    internal Curve(string name, IReadOnlyList<CurvePoint> points) => (Name, Points) = (name, points);

    public string Name { get; }

    public IReadOnlyList<CurvePoint> Points { get; }
}

public readonly record struct CurvePoint(double Day, Estimate Estimate);
