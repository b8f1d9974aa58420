namespace Kermack.Solvers;

/// <summary>How a model's differential equations are solved.</summary>
public enum Solver
{
    /// <summary>
    /// Adaptive Dormand-Prince, with a relative error of 1e-6 or less over the whole run. Turns to an implicit
    /// method where the model is stiff.
    /// </summary>
    Rk45,

    /// <summary>The classical fourth-order Runge-Kutta method, with a fixed step.</summary>
    Rk4,

    /// <summary>The second-order midpoint method, with a fixed step.</summary>
    Midpoint,

    /// <summary>The first-order Euler method, with a fixed step.</summary>
    Euler,
}
