namespace Kermack.Models;

/// <summary>
/// An immutable node of an arithmetic expression. Nodes are shared freely, so an expression is a graph that may be vast
/// if written out as a tree: walk it with <see cref="InOrder"/>, never by recursion. The operators fold constants,
/// zeros and ones.
/// </summary>
internal sealed class Expr
{
    public static readonly Expr Zero = new(Op.Constant, 0, []),
        One = new(Op.Constant, 1, []);
    public static readonly Expr Time = new(Op.Time, 0, []);

    private Expr(Op op, double value, Expr[] arguments) => (Op, Value, Arguments) = (op, value, arguments);

    public Op Op { get; }

    /// <summary>A constant's value, or a leaf's index.</summary>
    public double Value { get; }

    public int Index => (int)Value;

    public Expr[] Arguments { get; }

    public bool IsConstant => Op == Op.Constant;

    public bool IsZero => this == Zero;

    public static implicit operator Expr(double value) =>
        value == 0 ? Zero
        : value == 1 ? One
        : new(Op.Constant, value, []);

    public static Expr State(int index) => new(Op.State, index, []);

    public static Expr Parameter(int index) => new(Op.Parameter, index, []);

    public static Expr Slot(int index) => new(Op.Slot, index, []);

    public static Expr Shared(int index) => new(Op.Shared, index, []);

    public static Expr operator +(Expr a, Expr b) =>
        a.IsZero ? b
        : b.IsZero ? a
        : Fold(Op.Add, a, b);

    public static Expr operator -(Expr a) => -1 * a;

    public static Expr operator -(Expr a, Expr b) => a + -b;

    public static Expr operator *(Expr a, Expr b) =>
        a.IsZero || b.IsZero ? Zero
        : a == One ? b
        : b == One ? a
        : Fold(Op.Multiply, a, b);

    public static Expr operator /(Expr a, Expr b) => (a.IsZero && !b.IsZero) || b == One ? a : Fold(Op.Divide, a, b);

    public static Expr Power(Expr a, Expr b) =>
        !b.IsConstant
            ? Fold(Op.Power, a, b)
            : b.Value switch
            {
                0 => One,
                1 => a,
                2 => a * a,
                3 => a * a * a,
                0.5 => Apply(Op.Sqrt, a),
                _ => Fold(Op.Power, a, b),
            };

    public static Expr IfLess(Expr a, Expr b, Expr then, Expr otherwise) =>
        then == otherwise ? then : Fold(Op.IfLess, a, b, then, otherwise);

    public static Expr Min(Expr a, Expr b) => IfLess(a, b, a, b);

    public static Expr Max(Expr a, Expr b) => IfLess(a, b, b, a);

    public static Expr Sum(IEnumerable<Expr> terms) => terms.Aggregate(Zero, (sum, term) => sum + term);

    public static Expr Apply(Op op, params Expr[] arguments) =>
        op switch
        {
            Op.Add => arguments[0] + arguments[1],
            Op.Multiply => arguments[0] * arguments[1],
            Op.Divide => arguments[0] / arguments[1],
            Op.Power => Power(arguments[0], arguments[1]),
            Op.IfLess => IfLess(arguments[0], arguments[1], arguments[2], arguments[3]),
            _ => Fold(op, arguments),
        };

    /// <summary>Every node once, each after its arguments.</summary>
    public static List<Expr> InOrder(IEnumerable<Expr> roots)
    {
        List<Expr> order = [],
            pending = [];
        HashSet<Expr> done = [];
        foreach (Expr root in roots)
        {
            pending.Add(root);
            while (pending.Count > 0)
            {
                Expr node = pending[^1];
                int before = pending.Count;
                for (int i = node.Arguments.Length - 1; i >= 0; i--)
                {
                    if (!done.Contains(node.Arguments[i]))
                        pending.Add(node.Arguments[i]);
                }
                if (pending.Count > before)
                    continue;
                pending.RemoveAt(before - 1);
                if (done.Add(node))
                    order.Add(node);
            }
        }
        return order;
    }

    /// <summary>Works out a result for each node, once, from the results of its arguments.</summary>
    /// <returns>The results of the roots.</returns>
    public static T[] Map<T>(Expr[] roots, Func<Expr, T[], T> rule)
    {
        Dictionary<Expr, T> results = [];
        foreach (Expr node in InOrder(roots))
            results[node] = rule(node, Array.ConvertAll(node.Arguments, argument => results[argument]));
        return Array.ConvertAll(roots, root => results[root]);
    }

    /// <summary>Rebuilds the expressions with each leaf other than a constant replaced.</summary>
    public static Expr[] Substitute(Expr[] roots, Func<Expr, Expr> replaceLeaf) =>
        Map<Expr>(roots, (node, parts) => node.IsConstant ? node
            : parts.Length == 0 ? replaceLeaf(node)
            : Apply(node.Op, parts));

    /// <summary>This expression with each leaf other than a constant replaced.</summary>
    public Expr With(Func<Expr, Expr> replaceLeaf) => Substitute([this], replaceLeaf)[0];

    /// <summary>This expression with some compartments replaced by a value.</summary>
    public Expr WithStates(Predicate<int> isReplaced, Expr value) =>
        With(leaf => leaf.Op == Op.State && isReplaced(leaf.Index) ? value : leaf);

    /// <summary>The indices of the leaves of one kind that the expressions use.</summary>
    public static HashSet<int> Leaves(IEnumerable<Expr> roots, Op kind)
    {
        HashSet<int> indices = [];
        foreach (Expr node in InOrder(roots))
        {
            if (node.Op == kind)
                indices.Add(node.Index);
        }
        return indices;
    }

    private static Expr Fold(Op op, params Expr[] arguments)
    {
        if (!Array.TrueForAll(arguments, argument => argument.IsConstant))
            return new Expr(op, 0, arguments);
        return op == Op.IfLess
            ? arguments[arguments[0].Value < arguments[1].Value ? 2 : 3]
            : Dual.Apply(op, arguments[0].Value, arguments[^1].Value).Value;
    }
}
