namespace Kermack.Studies;

/// <summary>How a set of chance outbreaks was run, and how many came to nothing.</summary>
public sealed record StochasticSummary
{
    internal StochasticSummary() { }

    /// <summary>The number of outbreaks that were drawn.</summary>
    public int Runs { get; internal init; }

    /// <summary>Whether every event was drawn; otherwise people moved in leaps or in steps.</summary>
    public bool IsExact { get; internal init; }

    /// <summary><c>exact</c>, <c>tau-leaping</c> or <c>binomial steps</c>.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>
    /// The share of runs that ended with nobody infected and fewer than <see cref="MinorSize"/> new infections,
    /// with the Wilson interval that the number of runs allows.
    /// </summary>
    public Estimate DiedOut { get; internal init; }

    /// <summary>Infinite where an outbreak cannot take off, so that any that ends has died out.</summary>
    public double MinorSize { get; internal init; }

    /// <summary>The share of runs that ended with nobody infected, whatever their size.</summary>
    public double Ended { get; internal init; }
}
