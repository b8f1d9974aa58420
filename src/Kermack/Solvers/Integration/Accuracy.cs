namespace Kermack.Solvers;

/// <summary>The error that the adaptive solver allows in one step, and the step that the others take.</summary>
/// <param name="Absolute">The absolute tolerance, in people.</param>
internal sealed record Accuracy(double Relative, double Absolute, double FixedStep)
{
    /// <summary>
    /// The accuracy for results. It leaves a relative error of about 2e-9 for each factor of e by which a value
    /// changes, or 1e-6 in a long run.
    /// </summary>
    public static Accuracy Full(double? fixedStep = null) => new(1e-8, 1e-16, fixedStep ?? 1);

    /// <summary>A lower accuracy, which is enough to rank candidates in a search.</summary>
    public static Accuracy Rough(double? fixedStep = null) => new(1e-4, 1e-9, fixedStep ?? 1);
}
