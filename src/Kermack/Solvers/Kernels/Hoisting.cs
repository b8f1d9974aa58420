using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// Moves what stays the same from step to step out of the step. Each node is split into a steady factor and a
/// moving one, so that in <c>h * beta * S * I / N</c> only <c>S * I</c> and one product are left to do.
/// </summary>
/// <param name="spareSlots">
/// Whether numbers stay out of the factors. A contact matrix would otherwise take a slot for each of its entries.
/// </param>
internal sealed class Hoisting(Func<Expr, bool> isSteadyLeaf, int firstSlot, bool spareSlots = false)
{
    private readonly Dictionary<Expr, Expr> slots = [];
    private readonly Dictionary<string, Expr> steady = [];
    private readonly Dictionary<Expr, int> numbers = [];

    /// <summary>What must be computed whenever a steady leaf changes.</summary>
    public List<Assignment> Hoisted { get; } = [];

    public Expr[] Rewrite(Expr[] roots) => Array.ConvertAll(Expr.Map<Split>(roots, Separate), Join);

    private Split Separate(Expr node, Split[] parts) =>
        node.Op switch
        {
            _ when parts.Length == 0 => node.IsConstant || isSteadyLeaf(node)
                ? Steady(node, Expr.One)
                : new(Expr.One, node),
            Op.Multiply when spareSlots && node.Arguments[0].IsConstant && parts[1].Moving != Expr.One => new(
                Expr.One,
                node.Arguments[0] * Join(parts[1])
            ),
            Op.Multiply => Steady(parts[0].Factor * parts[1].Factor, parts[0].Moving * parts[1].Moving),
            Op.Divide => Steady(parts[0].Factor / parts[1].Factor, parts[0].Moving / parts[1].Moving),
            _ when Array.TrueForAll(parts, part => part.Moving == Expr.One) => Steady(
                Expr.Apply(node.Op, Array.ConvertAll(parts, part => part.Factor)),
                Expr.One
            ),
            Op.Add when parts[0].Factor == parts[1].Factor => new(parts[0].Factor, parts[0].Moving + parts[1].Moving),
            _ => new(Expr.One, Expr.Apply(node.Op, Array.ConvertAll(parts, Join))),
        };

    // Every stage of a step spells out the same factors anew; equal ones must share a slot.
    private Split Steady(Expr factor, Expr moving)
    {
        if (numbers.ContainsKey(factor))
            return new Split(factor, moving);
        string key =
            factor.Arguments.Length == 0
                ? $"{(int)factor.Op}:{BitConverter.DoubleToInt64Bits(factor.Value)}"
                : $"{(int)factor.Op}:{string.Join(',', Array.ConvertAll(factor.Arguments, Number))}";
        if (steady.TryAdd(key, factor))
            numbers[factor] = numbers.Count;
        return new Split(steady[key], moving);
    }

    private string Number(Expr factor) =>
        numbers[Steady(factor, Expr.One).Factor].ToString(System.Globalization.CultureInfo.InvariantCulture);

    private Expr Join(Split split)
    {
        if (split.Factor.Arguments.Length == 0)
            return split.Factor * split.Moving;
        if (!slots.TryGetValue(split.Factor, out Expr? slot))
        {
            slots[split.Factor] = slot = Expr.Slot(firstSlot + Hoisted.Count);
            Hoisted.Add(new Assignment(slot.Index, split.Factor));
        }
        return slot * split.Moving;
    }

    private sealed record Split(Expr Factor, Expr Moving);
}
