using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// Chooses the length of each lane's steps toward <paramref name="end"/>. A lane that has arrived stays as it is.
/// </summary>
/// <param name="wanted">The length that the last step's error suggests.</param>
internal sealed class StepControl(Expr time, Expr wanted, Expr end)
{
    public Expr Time => time;

    /// <summary>Near the end, two equal steps are taken rather than a full one and a sliver.</summary>
    public Expr Length { get; } = Expr.IfLess(wanted, end - time, Expr.Min(wanted, 0.5 * (end - time)), end - time);

    /// <param name="squares">
    /// The sum of the squared errors in the rates, each as a share of what a step may have.
    /// </param>
    /// <returns>The squared error, below 1 if the step is accepted; the new time; and the length to try next.</returns>
    public (Expr Error, Expr Time, Expr Wanted) Judge(Expr squares)
    {
        // The step is scaled by the error to the power -1/4, which is near the ideal -1/5 and needs only square roots.
        // An error of NaN gives the smallest factor.
        Expr error = squares * (Length * Length),
            root = Expr.Apply(Op.Sqrt, Expr.Apply(Op.Sqrt, Expr.Apply(Op.Sqrt, error))),
            factor = Expr.Min(Expr.Max(0.2, 0.9 / root), 5),
            arrival = Expr.IfLess(Length, end - time, time + Length, end);
        return (
            error,
            Expr.IfLess(error, 1, arrival, time),
            Expr.IfLess(factor, 1, Length * factor, Expr.Max(wanted, Length * factor))
        );
    }
}
