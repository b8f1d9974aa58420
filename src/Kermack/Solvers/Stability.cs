namespace Kermack.Solvers;

/// <summary>The guard against curves that no population could follow.</summary>
internal static class Stability
{
    /// <summary>How far below zero, in people, a solver may stray by rounding alone.</summary>
    public const double Rounding = 1e-6;

    /// <returns>A warning, or null if the value is a possible number of people.</returns>
    public static Warning? Check(Solver solver, string compartment, double value, Func<string> when)
    {
        if (value >= -Rounding && double.IsFinite(value))
            return null;
        string seen = double.IsFinite(value) ? $"goes negative ({Numbers.Show(value)})" : "overflows";
        Message advice =
            solver == Solver.Rk45
                ? "The model itself allows this: make each flow out of a compartment vanish as it empties, "
                    + "and check the rates."
                : Message.Of(
                    $"The step of {Choices.Name(solver)} is too long for these rates: use "
                        + $"{Option.Solver.With(Solver.Rk45)}, or a smaller {Option.Step}."
                );
        return new Warning(
            WarningCodes.UnstableSolver,
            $"{compartment} {seen} at {when()}, so the curves from there on mean nothing. {advice}"
        );
    }
}
