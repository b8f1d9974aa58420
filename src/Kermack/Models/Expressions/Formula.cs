using System.Buffers;
using System.Runtime.InteropServices;

namespace Kermack.Models;

/// <summary>
/// Expressions laid out for evaluation one point at a time, where compiling them would cost more than it saves.
/// Safe to share between threads.
/// </summary>
internal sealed class Formula
{
    // Each step has its operator and then its arguments, or a leaf's index. Constants come before all steps.
    private const int StepLength = 5;

    private readonly Dual[] constants;
    private readonly int[] steps,
        results;

    public Formula(Expr[] roots)
    {
        List<Expr> nodes = Expr.InOrder(roots),
            given = nodes.FindAll(node => node.IsConstant);
        Dictionary<Expr, int> position = [];
        constants = new Dual[given.Count];
        for (int i = 0; i < constants.Length; i++)
            (position[given[i]], constants[i]) = (i, given[i].Value);

        // Steps that are the same, as many are after differentiating, are taken once.
        List<int> distinct = [];
        Dictionary<string, int> known = [];
        foreach (Expr node in nodes.FindAll(node => !node.IsConstant))
        {
            int[] step = [(int)node.Op, node.Index, 0, 0, 0];
            for (int k = 0; k < node.Arguments.Length; k++)
                step[1 + k] = position[node.Arguments[k]];
            string key = new(MemoryMarshal.Cast<int, char>(step));
            if (known.TryAdd(key, constants.Length + known.Count))
                distinct.AddRange(step);
            position[node] = known[key];
        }
        steps = [.. distinct];
        results = new int[roots.Length];
        for (int i = 0; i < roots.Length; i++)
            results[i] = position[roots[i]];
    }

    public int Count => results.Length;

    public Dual[] Evaluate(ReadOnlySpan<Dual> state, ReadOnlySpan<Dual> parameters, double time)
    {
        var values = new Dual[Count];
        Evaluate(state, parameters, time, values);
        return values;
    }

    public void Evaluate(ReadOnlySpan<Dual> state, ReadOnlySpan<Dual> parameters, double time, Span<Dual> into)
    {
        int size = constants.Length + steps.Length / StepLength;
        Dual[]? rented = size > 256 ? ArrayPool<Dual>.Shared.Rent(size) : null;
        Span<Dual> value = rented ?? stackalloc Dual[size];
        constants.CopyTo(value);
        int[] code = steps;
        for (int i = constants.Length, k = 0; i < size; i++, k += StepLength)
        {
            (var op, int a, int b) = ((Op)code[k], code[k + 1], code[k + 2]);
            if (op == Op.Multiply)
                value[i] = value[a] * value[b];
            else if (op == Op.Add)
                value[i] = value[a] + value[b];
            else
                value[i] = op switch
                {
                    Op.State => state[a],
                    Op.Parameter => parameters[a],
                    Op.Time => time,
                    Op.IfLess => value[code[k + (value[a].Value < value[b].Value ? 3 : 4)]],
                    _ => Dual.Apply(op, value[a], value[b]),
                };
        }
        for (int i = 0; i < results.Length; i++)
            into[i] = value[results[i]];
        if (rented is not null)
            ArrayPool<Dual>.Shared.Return(rented);
    }
}
