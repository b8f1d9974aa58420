namespace Kermack.Fitting;

/// <summary>Where a parameter's value came from.</summary>
public enum ParameterSource
{
    /// <summary>It was estimated from the data.</summary>
    Fitted,

    /// <summary>The user, the disease or the model fixed it.</summary>
    Fixed,

    /// <summary>It is held at the model's value, because the data could not tell it.</summary>
    Assumed,

    /// <summary>It follows from other parameters, or from the first observation.</summary>
    Derived,
}

/// <summary>A parameter's value. It has no interval if it is fixed, or if the data do not fix it.</summary>
public sealed class ParameterEstimate
{
    internal ParameterEstimate(string name, Estimate estimate, ParameterSource source) =>
        (Name, Estimate, Source) = (name, estimate, source);

    /// <summary>The name in the model, with any group: <c>gamma</c>, <c>beta[old]</c> or <c>I_init</c>.</summary>
    public string Name { get; }

    /// <summary>The value and its interval. A rate is per <see cref="FitResult.TimeUnit"/>.</summary>
    public Estimate Estimate { get; }

    /// <summary>Whether the data gave the value, and if not, what did.</summary>
    public ParameterSource Source { get; }
}
