namespace Kermack.Studies;

/// <summary>
/// The exact derivatives of an outbreak's figures with respect to one parameter or initial value, with the others
/// held. A derivative is NaN where the figure has none.
/// </summary>
public sealed record Sensitivity
{
    internal Sensitivity(string parameter, double value) => (Parameter, Value) = (parameter, value);

    /// <summary>The name of the rate or initial value that is varied.</summary>
    public string Parameter { get; }

    /// <summary>The parameter's own value.</summary>
    public double Value { get; }

    /// <summary>The change in R0 for each unit of the parameter.</summary>
    public double R0 { get; internal init; }

    /// <summary>The change in the threshold, as a share of the population, for each unit.</summary>
    public double HerdImmunityThreshold { get; internal init; }

    /// <summary>The change in the highest prevalence, in people for each unit.</summary>
    public double PeakSize { get; internal init; }

    /// <summary>The change in the time of the peak, in days for each unit; NaN with a fixed step.</summary>
    public double PeakDay { get; internal init; }

    /// <summary>The change in the final size, in infections for each unit.</summary>
    public double FinalSize { get; internal init; }

    internal bool IsInitialValue { get; init; }
}
