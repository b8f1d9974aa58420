using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>One vector operation. An <see cref="Op.Add"/> with three arguments is the fused a * b + c.</summary>
internal sealed class Instruction(Op op, double value, Instruction[] arguments)
{
    private int depth;

    // A product that something other than a sum reads must be worked out anyway, so fusing it would save nothing.
    private bool isFactor;

    public Op Op { get; } = op;

    public double Value { get; } = value;

    public Instruction[] Arguments { get; private set; } = arguments;

    /// <summary>Whether it reads no slot, and so has one value in all lanes.</summary>
    public bool IsUniform { get; } = op != Op.Slot && Array.TrueForAll(arguments, argument => argument.IsUniform);

    /// <summary>How many reads of the result are still to come.</summary>
    public int Uses { get; set; }

    /// <summary>
    /// Puts expressions in order of execution, with repeats shared, products fused, and nothing unused.
    /// </summary>
    /// <param name="results">The instruction that gives each root.</param>
    /// <param name="isInTurn">Whether each root is finished before the next is begun.</param>
    public static List<Instruction> Schedule(Expr[] roots, bool isInTurn, out Instruction[] results)
    {
        Dictionary<Instruction, Instruction> distinct = new(new SameOperation());
        Dictionary<Expr, Instruction> translated = [];
        List<Instruction> order = [];
        foreach (Expr node in Expr.InOrder(roots))
        {
            var made = new Instruction(node.Op, node.Value, Array.ConvertAll(node.Arguments, a => translated[a]));
            if (distinct.TryAdd(made, made))
            {
                order.Add(made);
                foreach (Instruction argument in made.Arguments)
                {
                    argument.Uses++;
                    argument.isFactor |= made.Op != Op.Add;
                }
            }
            translated[node] = distinct[made];
        }
        results = Array.ConvertAll(roots, root => translated[root]);
        order.ForEach(Fuse);

        order.ForEach(instruction => instruction.Uses = 0);
        foreach (Instruction result in results)
            result.Uses++;
        for (int i = order.Count - 1; i >= 0; i--)
        {
            foreach (Instruction argument in order[i].Uses > 0 ? order[i].Arguments : [])
                argument.Uses++;
        }
        order = order.FindAll(instruction => instruction.Uses > 0);
        return isInTurn ? order : ByDepth(order);
    }

    // Instructions are ordered stage by stage, not result by result. A derivative is then used soon after it is made,
    // which frees its register.
    private static List<Instruction> ByDepth(List<Instruction> order)
    {
        List<List<Instruction>> levels = [];
        foreach (Instruction instruction in order)
        {
            foreach (Instruction argument in instruction.Arguments)
                instruction.depth = Math.Max(instruction.depth, argument.depth + 1);
            if (instruction.depth == levels.Count)
                levels.Add([]);
            levels[instruction.depth].Add(instruction);
        }
        return [.. levels.SelectMany(level => level)];
    }

    private static void Fuse(Instruction sum)
    {
        if (sum is not { Op: Op.Add, Arguments: [var a, var b] })
            return;
        bool IsFusible(Instruction term) =>
            term is { Op: Op.Multiply, isFactor: false } && term.IsUniform == sum.IsUniform;

        if (IsFusible(a) && (!IsFusible(b) || a.Uses < b.Uses))
            (a, b) = (b, a);
        if (IsFusible(b))
            sum.Arguments = [b.Arguments[0], b.Arguments[1], a];
    }

    private sealed class SameOperation : IEqualityComparer<Instruction>
    {
        public bool Equals(Instruction? x, Instruction? y)
        {
            bool same = x!.Op == y!.Op && x.Value.Equals(y.Value);
            for (int i = 0; same && i < x.Arguments.Length; i++)
                same = x.Arguments[i] == y.Arguments[i];
            return same;
        }

        public int GetHashCode(Instruction instruction)
        {
            int hash = 31 * instruction.Value.GetHashCode() + (int)instruction.Op;
            foreach (Instruction argument in instruction.Arguments)
                hash = 31 * hash + argument.GetHashCode();
            return hash;
        }
    }
}
