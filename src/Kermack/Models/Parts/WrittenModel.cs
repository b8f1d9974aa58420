namespace Kermack.Models;

/// <summary>
/// A model as its author thinks of it: with its formulas named, and before it is divided into stages.
/// </summary>
/// <param name="Named">The formulas that have names, in the order of their lines.</param>
/// <param name="Measures">Those of them that are measures, which their own lines explain.</param>
/// <param name="Notes">The lines that say what equations cannot, such as stages and timed moves.</param>
internal sealed record WrittenModel(
    Transition[] Flows,
    Dictionary<Expr, string> Named,
    HashSet<Expr> Measures,
    string[] Notes
);
