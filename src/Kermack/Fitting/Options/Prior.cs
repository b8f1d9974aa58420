namespace Kermack.Fitting;

/// <summary>
/// What was believed of a parameter before the data were seen. It is cut off at the parameter's bounds.
/// </summary>
public sealed record Prior
{
    // A beta density may be infinite at an end, so the ends are kept this far off.
    private const double Margin = 1e-9;

    private const string Forms = "normal(MEAN,SD), beta(A,B), uniform(LO,HI) or exponential(RATE)";

    private Prior(Family family, double first, double second, bool isValid, string rule)
    {
        (Kind, First, Second) = (family, first, second);
        if (!isValid || !double.IsFinite(first + second))
            throw new InputException($"The prior {this} is not possible: {rule}.");
    }

    internal enum Family
    {
        Normal,
        Beta,
        Uniform,
        Exponential,
    }

    internal Family Kind { get; }

    internal double First { get; }

    internal double Second { get; }

    internal double Mean =>
        Kind switch
        {
            Family.Normal => First,
            Family.Beta => First / (First + Second),
            Family.Uniform => (First + Second) / 2,
            _ => 1 / First,
        };

    /// <summary>The range that it sets in place of the model's own, if it sets one.</summary>
    internal Bounds? Range =>
        Kind switch
        {
            Family.Beta => new Bounds(Margin, 1 - Margin),
            Family.Uniform => new Bounds(First, Second),
            _ => null,
        };

    /// <summary>A normal prior on the parameter itself, and not on its logarithm.</summary>
    public static Prior Normal(double mean, double sd) =>
        new(Family.Normal, mean, sd, sd > 0, "its SD must be above zero");

    /// <summary>For a share. Its mean is a / (a + b).</summary>
    public static Prior Beta(double a, double b) =>
        new(Family.Beta, a, b, a > 0 && b > 0, "both numbers must be above zero");

    /// <summary>Flat over a range, which replaces the model's own bounds.</summary>
    public static Prior Uniform(double lower, double upper) =>
        new(Family.Uniform, lower, upper, lower < upper, "the lower end comes first");

    /// <summary>For a positive parameter whose small values are the likeliest.</summary>
    /// <param name="rate">One over the mean.</param>
    public static Prior Exponential(double rate) =>
        new(Family.Exponential, rate, 0, rate > 0, "its rate must be above zero");

    /// <summary>Reads <c>normal(2,1)</c>, <c>beta(2,5)</c>, <c>uniform(0,50)</c> or <c>exponential(0.5)</c>.</summary>
    public static Prior Parse(string text)
    {
        string[] parts = text.Trim().TrimEnd(')').Split(['(', ','], StringSplitOptions.TrimEntries);
        double Number(string part) => Numbers.Parse(part, $"The prior '{text}'");
        return (parts[0].ToLowerInvariant(), parts[1..]) switch
        {
            ("normal", [var mean, var sd]) => Normal(Number(mean), Number(sd)),
            ("beta", [var a, var b]) => Beta(Number(a), Number(b)),
            ("uniform", [var lower, var upper]) => Uniform(Number(lower), Number(upper)),
            ("exponential", [var rate]) => Exponential(Number(rate)),
            _ => throw new InputException($"'{text}' is not a prior. Write {Forms}, or LO:HI for a log-normal one."),
        };
    }

    /// <summary>The text that <see cref="Parse"/> reads back.</summary>
    public override string ToString()
    {
        string second = Kind == Family.Exponential ? "" : $",{Numbers.Exact(Second)}";
        return $"{Choices.Name(Kind)}({Numbers.Exact(First)}{second})";
    }

    /// <summary>
    /// Minus the log density, up to a constant, with its first two derivatives. A normal prior gives zeros, because
    /// the objective holds it as a centre and a precision.
    /// </summary>
    internal (double Value, double Derivative, double Curvature) Penalty(double x) =>
        Kind switch
        {
            Family.Exponential => (First * x, First, 0),
            Family.Beta => (
                (1 - First) * Math.Log(x) + (1 - Second) * Math.Log(1 - x),
                (1 - First) / x - (1 - Second) / (1 - x),
                Math.Max(0, (First - 1) / (x * x) + (Second - 1) / ((1 - x) * (1 - x)))
            ),
            _ => default,
        };
}
