namespace Kermack.Models;

/// <summary>
/// Multiplies expressions out into sums of products, so that terms can be compared however they were written. What
/// cannot be multiplied out, such as a function or a sum that divides, is an atom. Terms of one instance share atoms.
/// </summary>
internal sealed class Algebra
{
    // Brackets that would give more terms than this stay closed.
    private const int MostTerms = 5_000;

    // Coefficients that cancel leave no more than this share of themselves.
    private const double Rounding = 1e-12;

    private readonly Dictionary<Expr, Product[]> expanded = [];
    private readonly Dictionary<string, int> indices = [];
    private readonly List<Expr> atoms = [];
    private readonly List<HashSet<int>> states = [];

    public Product[] Expand(Expr root)
    {
        foreach (Expr node in Expr.InOrder([root]))
        {
            if (!expanded.ContainsKey(node))
                expanded[node] = Rule(node, Array.ConvertAll(node.Arguments, argument => expanded[argument]));
        }
        return expanded[root];
    }

    /// <summary>The compartments that multiply a term, and so not those that only divide it.</summary>
    public HashSet<int> StatesOf(Product term) =>
        [.. term.Powers.Where(factor => factor.Value > 0).SelectMany(factor => states[factor.Key])];

    /// <summary>Whether one term is the other times numbers and parameters alone.</summary>
    public bool IsMultiple(Product term, Product of) =>
        of.Powers.All(factor => term.Powers.GetValueOrDefault(factor.Key) == factor.Value)
        && term.Powers.Keys.All(atom => of.Powers.ContainsKey(atom) || states[atom].Count == 0);

    /// <summary>The sum of some terms, with the factors that they all share taken outside a bracket.</summary>
    public Expr Collect(IEnumerable<Product> terms)
    {
        Product[] all = Combine(terms);
        if (all.Length <= 1)
            return all.Length == 0 ? Expr.Zero : Write(all[0], Expr.One);
        SortedDictionary<int, int> shared = [];
        foreach ((int atom, int power) in all[0].Powers)
        {
            if (Array.TrueForAll(all, term => term.Powers.GetValueOrDefault(atom) == power))
                shared[atom] = power;
        }
        var common = new Product(1, shared);
        return Write(
            common,
            Expr.Sum(all.OrderBy(term => term.Coefficient < 0).Select(term => Write(term * common.Inverse(), Expr.One)))
        );
    }

    private static Product[] Combine(IEnumerable<Product> terms) =>
        [
            .. terms
                .GroupBy(term => term.Key)
                .Where(like =>
                    Math.Abs(like.Sum(t => t.Coefficient)) > Rounding * like.Max(t => Math.Abs(t.Coefficient))
                )
                .Select(like => like.First().With(like.Sum(term => term.Coefficient))),
        ];

    private static string KeyOf(Product[] sum) =>
        string.Join(
            '+',
            sum.Select(term => $"{term.Key}*{Numbers.Exact(term.Coefficient)}").Order(StringComparer.Ordinal)
        );

    private Product[] Rule(Expr node, Product[][] x) =>
        node.Op switch
        {
            Op.Constant => node.IsZero ? [] : [new Product(node.Value, [])],
            Op.Add when x[0].Length + x[1].Length <= MostTerms => Combine([.. x[0], .. x[1]]),
            Op.Multiply when x[0].Length * x[1].Length <= MostTerms => Combine(
                x[0].SelectMany(a => x[1].Select(b => a * b))
            ),
            Op.Divide => Divide(x[0], x[1], node.Arguments[1]),
            _ => [Atom($"{node.Op} {node.Index}({string.Join(',', x.Select(KeyOf))})", node)],
        };

    private Product[] Divide(Product[] above, Product[] below, Expr divisor)
    {
        if (KeyOf(above) == KeyOf(below))
            return [new Product(1, [])];
        Product inverse = Whole(divisor).Inverse();
        return Array.ConvertAll(above, term => term * inverse);
    }

    // A divisor keeps its brackets, and each is an atom.
    private Product Whole(Expr divisor) =>
        expanded[divisor] is [var only] ? only
        : divisor.Op == Op.Multiply && divisor.Arguments[0] != divisor.Arguments[1]
            ? Whole(divisor.Arguments[0]) * Whole(divisor.Arguments[1])
        : Atom(KeyOf(expanded[divisor]), expanded[divisor].Length == 0 ? divisor : Collect(expanded[divisor]));

    private Product Atom(string key, Expr value)
    {
        if (indices.TryAdd(key, atoms.Count))
        {
            atoms.Add(value);
            states.Add(Expr.Leaves([value], Op.State));
        }
        return new Product(1, new() { [indices[key]] = 1 });
    }

    // Rates come before the bracket and compartments after it, as textbooks write them.
    private Expr Write(Product term, Expr bracket)
    {
        Expr Multiply(Expr start, int sign, bool ofStates) =>
            term
                .Powers.Where(factor => sign * factor.Value > 0 && states[factor.Key].Count > 0 == ofStates)
                .Aggregate(start, (product, factor) => product * Expr.Power(atoms[factor.Key], sign * factor.Value));

        return Multiply(Multiply(term.Coefficient, 1, false) * bracket, 1, true)
            / Multiply(Multiply(Expr.One, -1, false), -1, true);
    }
}
