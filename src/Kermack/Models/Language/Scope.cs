using Indices = System.Collections.Generic.Dictionary<string, int>;

namespace Kermack.Models;

/// <summary>
/// The names that a model has declared, and the translation of written terms into expressions over them.
/// </summary>
internal sealed class Scope(Groups? groups)
{
    private static readonly string[] Reserved = ["N", "t", "pi", "R0", "R_0"];
    private static readonly string[] Functions =
    [
        "exp",
        "log",
        "sqrt",
        "sin",
        "cos",
        "abs",
        "min",
        "max",
        "sum",
        "flow",
    ];

    private readonly Dictionary<string, Expr> values = new()
    {
        ["N"] = Expr.Parameter(ModelParts.PopulationIndex),
        ["t"] = Expr.Time,
        ["pi"] = Math.PI,
    };

    private readonly Dictionary<string, bool> isGrouped = new()
    {
        ["N"] = false,
        ["t"] = false,
        ["pi"] = false,
    };
    private int terms;

    /// <summary>Gives the rate of <c>flow(A -> B)</c>; null while flows may not be used.</summary>
    public Func<FlowTerm, Indices, Expr>? Flow { get; set; }

    public void Define(NameTerm name, string fullName, Expr value)
    {
        string bare = name.At.Text;
        if (Reserved.Contains(bare))
        {
            throw name.At.Error(
                $"'{bare}' is taken: N is the population, t the time, and R0 the reproduction "
                    + "number, which is worked out from the model. Choose another name."
            );
        }
        bool grouped = fullName.EndsWith(']');
        if (isGrouped.GetValueOrDefault(bare, grouped) != grouped || !values.TryAdd(fullName, value))
            throw name.At.Error($"'{bare}' is declared twice. Rename or remove one of them.");
        isGrouped[bare] = grouped;
    }

    /// <summary>Lists every assignment of groups to the indices, such as <c>i</c>, that these names use.</summary>
    public List<Indices> Each(params NameTerm?[] names)
    {
        List<Indices> all =
        [
            [],
        ];
        foreach (NameTerm name in names.OfType<NameTerm>().Where(name => name.Subscripts.Length > 0))
        {
            if (name.Subscripts is not [string index])
                throw name.At.Error($"'{name.At.Text}' can have only one subscript.");
            Groups known = GroupsFor(name.At);
            if (known.IndexOf(index) >= 0 || all[0].ContainsKey(index))
                continue;
            if (index.Length != 1 || !char.IsLetter(index[0]))
                throw NotAGroup(name, index);
            all =
            [
                .. all.SelectMany(outer => known.Names.Select((_, group) => new Indices(outer) { [index] = group })),
            ];
        }
        return all;
    }

    /// <summary>The name with its index replaced by a group: <c>S[old]</c>.</summary>
    public string FullName(NameTerm name, Indices indices)
    {
        string[] own = Array.ConvertAll(name.Subscripts, s => GroupsFor(name.At).Names[Group(name, s, indices)]);
        return own.Length == 0 ? name.At.Text : $"{name.At.Text}[{string.Join(',', own)}]";
    }

    public int? GroupOf(NameTerm name, Indices indices) =>
        name.Subscripts.Length == 0 ? null : Group(name, name.Subscripts[0], indices);

    /// <summary>The index of the compartment or parameter that a name stands for.</summary>
    public int IndexOf(NameTerm name, Indices indices, Op kind)
    {
        Expr value = Look(name, indices);
        return value.Op == kind
            ? value.Index
            : throw name.At.Error($"'{name.At.Text}' is not a {(kind == Op.State ? "compartment" : "parameter")}.");
    }

    public Expr Bind(Term term, Indices indices)
    {
        if (++terms > ModelLimits.Terms)
        {
            throw term.At.Error(
                $"the model has more than {Numbers.Show(ModelLimits.Terms)} terms once its groups "
                    + "are written out. Use fewer groups, or name repeated sums with 'let'."
            );
        }
        Expr value = term switch
        {
            NumberTerm number => number.Value,
            NameTerm name => Look(name, indices),
            CallTerm call => Call(call, indices),
            FlowTerm flow when Flow is not null => Flow(flow, indices),
            _ => throw term.At.Error("flow(...) can be used only after 'observe'."),
        };
        return value.IsConstant && !double.IsFinite(value.Value)
            ? throw term.At.Error("this is not a finite number. Is something divided by zero?")
            : value;
    }

    private Expr Call(CallTerm call, Indices indices)
    {
        string name = call.At.Text;
        if (name == "sum")
        {
            if (call.Arguments is not [NameTerm { Subscripts: [], At.Text: var index }, var summand])
                throw call.At.Error("sum takes an index and a term, as in sum(j, C[i,j] * I[j] / N[j]).");
            return Expr.Sum(
                GroupsFor(call.At).Names.Select((_, group) => Bind(summand, new Indices(indices) { [index] = group }))
            );
        }
        if (call.At.Kind == TokenKind.Name && !Functions.Contains(name))
        {
            throw call.At.Error(
                $"'{name}' is not a function. "
                    + (
                        isGrouped.ContainsKey(name)
                            ? "Write * before the '(' to multiply."
                            : Spelling.Hint(name, Functions)
                    )
            );
        }
        return (name, Array.ConvertAll(call.Arguments, argument => Bind(argument, indices))) switch
        {
            ("+", [var a, var b]) => a + b,
            ("-", [var a, var b]) => a - b,
            ("*", [var a, var b]) => a * b,
            ("/", [_, { IsZero: true }]) => throw call.At.Error("this divides by zero."),
            ("/", [var a, var b]) => a / b,
            ("^" or "**", [var a, var b]) => Expr.Power(a, b),
            ("min", [var a, var b]) => Expr.Min(a, b),
            ("max", [var a, var b]) => Expr.Max(a, b),
            ("min" or "max", _) => throw call.At.Error($"{name} takes two values."),
            (_, [var a]) => Expr.Apply(Choices.Parse<Op>(name, "function"), a),
            _ => throw call.At.Error($"{name} takes one value."),
        };
    }

    private Expr Look(NameTerm name, Indices indices)
    {
        string bare = name.At.Text;
        if (bare == "N" && name.Subscripts is [string own])
            return GroupsFor(name.At).Populations[Group(name, own, indices)];
        if (bare == "C" && name.Subscripts is [string row, string column])
            return GroupsFor(name.At).Contacts(Group(name, row, indices), Group(name, column, indices));
        if (!isGrouped.TryGetValue(bare, out bool grouped))
        {
            string remedy =
                Spelling.Nearest(bare, isGrouped.Keys.Reverse()) is { } meant && bare.Length > 1
                    ? $"Did you mean '{meant}'?"
                    : "Declare it with 'compartments', 'parameter' or, on an earlier line, 'let'.";
            throw name.At.Error($"'{bare}' is not declared. {remedy}");
        }
        if (name.Subscripts.Length != (grouped ? 1 : 0))
        {
            throw name.At.Error(
                grouped
                    ? $"'{bare}' has a value for each group. Write {bare}[i], or sum(i, {bare}[i])."
                    : $"'{bare}' is the same for all groups, so it takes no subscript."
            );
        }
        return values.GetValueOrDefault(FullName(name, indices))
            ?? throw name.At.Error($"'{FullName(name, indices)}' is not declared. Declare {bare}[i] for every group.");
    }

    private int Group(NameTerm name, string subscript, Indices indices) =>
        indices.TryGetValue(subscript, out int group) || (group = GroupsFor(name.At).IndexOf(subscript)) >= 0
            ? group
            : throw NotAGroup(name, subscript);

    private InputException NotAGroup(NameTerm name, string subscript) =>
        name.At.Error(
            subscript.Length == 1
                ? $"the index '{subscript}' is not in use here. Use it on the left of the line, or in "
                    + $"sum({subscript}, ...)."
                : $"'{subscript}' is not a group. {Spelling.Hint(subscript, GroupsFor(name.At).Names)}"
        );

    private Groups GroupsFor(Token at) =>
        groups
        ?? throw at.Error(
            $"this model has groups, but none were given. Add {Option.Groups.With("FILE")}, with the columns group, "
                + $"population, and a column of daily contacts for each group."
        );
}
