namespace Kermack.Fitting;

/// <summary>How intervals are made.</summary>
public enum IntervalMethod
{
    /// <summary>Intervals come from the curvature at the best fit, on a transformed scale.</summary>
    Wald,

    /// <summary>Parameters, R0 and the growth rate get profile-likelihood intervals, and curves get Wald's.</summary>
    Profile,

    /// <summary>Intervals come from refits to data that were simulated from the fit.</summary>
    Bootstrap,

    /// <summary>Intervals come from draws of the posterior distribution.</summary>
    Mcmc,

    /// <summary>There are no intervals, which is quickest.</summary>
    None,
}
