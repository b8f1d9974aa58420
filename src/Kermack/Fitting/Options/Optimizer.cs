namespace Kermack.Fitting;

/// <summary>How the best parameters are found.</summary>
public enum Optimizer
{
    /// <summary>A global search, then refinement of its best candidates with exact gradients.</summary>
    Auto,

    /// <summary>The best point of <see cref="FitOptions.Grid"/>.</summary>
    Grid,

    /// <summary>Levenberg-Marquardt.</summary>
    Lm,

    /// <summary>Limited-memory BFGS with bounds.</summary>
    Lbfgsb,

    /// <summary>The downhill simplex of Nelder and Mead, which uses no derivatives.</summary>
    NelderMead,
}
