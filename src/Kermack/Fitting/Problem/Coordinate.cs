using Kermack.Models;

namespace Kermack.Fitting;

internal enum CoordinateKind
{
    Rate,
    Initial,

    /// <summary>How far up a constrained rate is, from its lower bound to the rate above it.</summary>
    Fraction,

    /// <summary>A change in the logarithm of a parameter that varies.</summary>
    Change,
    Weekday,
}

/// <summary>
/// One number that an optimiser may move. Its bounds and start are on its own scale, which may be logarithmic.
/// </summary>
internal sealed record Coordinate(string Name, CoordinateKind Kind, double Lower, double Upper, double Start)
{
    public bool IsLog { get; init; }

    /// <summary>Whether it scales transmission.</summary>
    public bool IsTransmission { get; init; }

    /// <summary>Whether it is a rate for each pair of people, which is tiny in a large population.</summary>
    public bool IsPerPair { get; init; }

    /// <summary>
    /// Whether it is a number of people who are not infected, which may be any share of the population.
    /// </summary>
    public bool IsStock { get; init; }

    /// <summary>The mean of a normal prior on this scale.</summary>
    public double Centre { get; init; }

    /// <summary>One over the prior's variance; zero for none.</summary>
    public double Precision { get; init; }

    /// <summary>The prior that the user named, if any. The scale is then the natural one.</summary>
    public Prior? Prior { get; init; }

    /// <summary>Whether it stands for a parameter that has a name of its own.</summary>
    public bool IsParameter => Kind is not (CoordinateKind.Change or CoordinateKind.Weekday);

    public Dual Natural(Dual x) => IsLog ? Dual.Exp(x) : x;

    public (double Lower, double Upper) NaturalRange => (Natural(Lower).Value, Natural(Upper).Value);

    public double FromNatural(double value) => Math.Clamp(IsLog ? Math.Log(value) : value, Lower, Upper);

    /// <summary>What counts as a large move from x.</summary>
    public double Size(double x) =>
        IsLog || !IsParameter ? 1
        : IsPerPair && x != 0 ? Math.Abs(x)
        : Math.Max(Math.Abs(x), Kind == CoordinateKind.Initial ? 1 : 0.005 * Math.Min(Upper - Lower, 20));
}
