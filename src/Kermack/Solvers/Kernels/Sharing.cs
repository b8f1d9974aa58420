using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// Gives slots to the large parts that expressions share, such as a force of infection. A kernel that is compiled in
/// pieces would otherwise work them out again in each.
/// </summary>
internal static class Sharing
{
    // A part with fewer operations than this costs less to repeat than to keep.
    private const int LeastOperations = 8;

    /// <summary>Assignments to be run in order: those of the shared parts, and then the given ones.</summary>
    public static Assignment[] Extract(Assignment[] assignments, int firstSlot)
    {
        List<Expr> order = Expr.InOrder(Array.ConvertAll(assignments, assignment => assignment.Value));
        Dictionary<Expr, int> uses = [],
            operations = [];
        foreach (Expr used in order.SelectMany(node => node.Arguments).Concat(assignments.Select(one => one.Value)))
            uses[used] = uses.GetValueOrDefault(used) + 1;
        Dictionary<Expr, Expr> rebuilt = [];
        List<Assignment> parts = [];
        foreach (Expr node in order)
        {
            bool isLeaf = node.Arguments.Length == 0;
            rebuilt[node] = isLeaf ? node : Expr.Apply(node.Op, Array.ConvertAll(node.Arguments, one => rebuilt[one]));
            operations[node] = isLeaf ? 0 : 1 + node.Arguments.Sum(one => operations[one]);
            if (uses[node] < 2 || operations[node] < LeastOperations)
                continue;
            parts.Add(new Assignment(firstSlot + parts.Count, rebuilt[node]));
            (rebuilt[node], operations[node]) = (Expr.Slot(parts[^1].Slot), 0);
        }
        return [.. parts, .. Array.ConvertAll(assignments, one => one with { Value = rebuilt[one.Value] })];
    }
}
