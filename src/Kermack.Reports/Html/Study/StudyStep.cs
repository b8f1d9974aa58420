namespace Kermack.Reports;

/// <summary>The steps of the guided study, in order.</summary>
public enum StudyStep
{
    Data,
    Compartments,
    Guess,
    Grid,
    LeastSquares,
    HeldOut,
    Solvers,
    Richer,
    Literature,
    Conclusion,
}
