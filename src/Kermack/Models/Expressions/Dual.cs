namespace Kermack.Models;

/// <summary>A number with its exact derivative along one direction (forward-mode differentiation).</summary>
internal readonly record struct Dual(double Value, double Derivative)
{
    public static implicit operator Dual(double value) => new(value, 0);

    public static Dual operator +(Dual a, Dual b) => new(a.Value + b.Value, a.Derivative + b.Derivative);

    public static Dual operator -(Dual a, Dual b) => new(a.Value - b.Value, a.Derivative - b.Derivative);

    public static Dual operator *(Dual a, Dual b) =>
        new(a.Value * b.Value, a.Derivative * b.Value + a.Value * b.Derivative);

    public static Dual operator /(Dual a, Dual b)
    {
        double quotient = a.Value / b.Value;
        return new(quotient, (a.Derivative - quotient * b.Derivative) / b.Value);
    }

    public static Dual Exp(Dual a)
    {
        double value = Math.Exp(a.Value);
        return new(value, a.Chain(value));
    }

    public static Dual Log(Dual a) => new(Math.Log(a.Value), a.Chain(1 / a.Value));

    /// <summary>An operator of one or two arguments; those of one ignore <paramref name="b"/>.</summary>
    public static Dual Apply(Op op, Dual a, Dual b) =>
        op switch
        {
            Op.Add => a + b,
            Op.Multiply => a * b,
            Op.Divide => a / b,
            Op.Power => Power(a, b),
            Op.Exp => Exp(a),
            Op.Log => Log(a),
            Op.Sqrt => new(Math.Sqrt(a.Value), a.Chain(0.5 / Math.Sqrt(a.Value))),
            Op.Sin => new(Math.Sin(a.Value), a.Chain(Math.Cos(a.Value))),
            Op.Cos => new(Math.Cos(a.Value), a.Chain(-Math.Sin(a.Value))),
            Op.Abs => new(Math.Abs(a.Value), a.Value < 0 ? -a.Derivative : a.Derivative),
            _ => throw new ArgumentOutOfRangeException(nameof(op), op, "Not an arithmetic operator."),
        };

    private static Dual Power(Dual a, Dual b)
    {
        double value = Math.Pow(a.Value, b.Value);
        double byExponent = a.Value == 0 ? 0 : b.Chain(value * Math.Log(a.Value));
        return new(value, a.Chain(b.Value * Math.Pow(a.Value, b.Value - 1)) + byExponent);
    }

    // A constant argument gives a derivative of zero, even where the function's own derivative is infinite.
    private double Chain(double derivative) => Derivative == 0 ? 0 : Derivative * derivative;
}
