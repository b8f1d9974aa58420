namespace Kermack.Reports;

/// <summary>The steps of the guided study, in order.</summary>
public enum StudyStep
{
    /// <summary>The counts as they were read.</summary>
    Data,

    /// <summary>S, I and R, estimated from the counts.</summary>
    Compartments,

    /// <summary>The student's own rates, and their error.</summary>
    Guess,

    /// <summary>The error of every pair of rates on a grid.</summary>
    Grid,

    /// <summary>The rates that an optimiser finds.</summary>
    LeastSquares,

    /// <summary>A fit to the earlier rows, scored on the later ones.</summary>
    HeldOut,

    /// <summary>Euler's method beside Runge-Kutta.</summary>
    Solvers,

    /// <summary>A model with more compartments, beside SIR.</summary>
    Richer,

    /// <summary>The values of R0 beside published ones.</summary>
    Literature,

    /// <summary>The summary, and the student's own last words.</summary>
    Conclusion,
}
