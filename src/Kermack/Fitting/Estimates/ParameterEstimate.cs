namespace Kermack.Fitting;

/// <summary>Where a parameter's value came from.</summary>
public enum ParameterSource
{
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

    public string Name { get; }

    public Estimate Estimate { get; }

    public ParameterSource Source { get; }
}
