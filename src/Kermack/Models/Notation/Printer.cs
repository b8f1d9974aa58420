namespace Kermack.Models;

/// <summary>Writes expressions out, with as few brackets as keep their meaning.</summary>
/// <param name="named">Formulas that are written by their names.</param>
internal sealed class Printer(
    IReadOnlyList<Compartment> compartments,
    IReadOnlyList<Parameter> parameters,
    Dictionary<Expr, string> named,
    Style style
)
{
    // Shared parts could make a formula vast, so one that grows past this is left out.
    private const int MostCharacters = 20_000;

    private readonly Dictionary<Expr, Phrase> written = [];

    private enum Binding
    {
        Sum,
        Quotient,
        Product,
        Atom,
    }

    private bool IsLatex => style == Style.Latex;

    public string Write(Expr root) => Signed(Of(root));

    /// <summary>What a named formula stands for.</summary>
    public string Define(Expr formula)
    {
        Of(formula);
        return Signed(Rule(formula));
    }

    private static string Signed(Phrase phrase) => (phrase.IsNegative ? "-" : "") + phrase.Text;

    private Phrase Of(Expr root)
    {
        foreach (Expr node in Expr.InOrder([root]))
        {
            if (written.ContainsKey(node))
                continue;
            Phrase phrase = named.TryGetValue(node, out string? name)
                ? new(Symbols.Name(name, style), Binding.Atom)
                : Rule(node);
            written[node] = phrase.Text.Length > MostCharacters ? new("...", Binding.Atom) : phrase;
        }
        return written[root];
    }

    private Phrase Rule(Expr node)
    {
        Expr[] parts = node.Arguments;
        Phrase[] x = Array.ConvertAll(parts, part => written[part]);
        return node.Op switch
        {
            Op.Constant => new(Symbols.Number(Math.Abs(node.Value), style), Binding.Atom, node.Value < 0),
            Op.State => new(Symbols.Name(compartments[node.Index].Name, style), Binding.Atom),
            Op.Parameter => new(Symbols.Name(parameters[node.Index].Name, style), Binding.Atom),
            Op.Time => new("t", Binding.Atom),
            Op.Add => new($"{Signed(x[0])} {(x[1].IsNegative ? '-' : '+')} {x[1].Text}", Binding.Sum),
            Op.Multiply when parts[0] is { IsConstant: true, Value: -1 } => new(
                Within(x[1], Binding.Quotient),
                Binding.Quotient,
                !x[1].IsNegative
            ),
            Op.Multiply when parts[0] == parts[1] => Power(x[0], "2"),
            Op.Multiply => Multiply(x[0], x[1]),
            Op.Divide when IsLatex => new(
                $"\\frac{{{x[0].Text}}}{{{x[1].Text}}}",
                Binding.Product,
                x[0].IsNegative ^ x[1].IsNegative
            ),
            Op.Divide => new(
                $"{Within(x[0], Binding.Quotient)} / {Within(x[1], Binding.Atom)}",
                Binding.Quotient,
                x[0].IsNegative ^ x[1].IsNegative
            ),
            Op.Power => Power(x[0], IsLatex ? Signed(x[1]) : Closed(x[1])),
            Op.Sqrt when IsLatex => new($"\\sqrt{{{Signed(x[0])}}}", Binding.Atom),
            Op.Abs when IsLatex => new($"\\left|{Signed(x[0])}\\right|", Binding.Atom),
            Op.IfLess => Call(parts[2] == parts[0] ? "min" : "max", x[..2]),
            _ => Call(node.Op.ToString().ToLowerInvariant(), x),
        };
    }

    private Phrase Multiply(Phrase a, Phrase b)
    {
        // Without a sign between them, what follows a division would seem to be part of the divisor.
        Binding least = style == Style.Textbook ? Binding.Product : Binding.Quotient;
        string right = Within(b, Binding.Quotient),
            sign = style == Style.Plain ? " * "
            : char.IsAsciiDigit(right[0]) ? (IsLatex ? " \\cdot " : " × ")
            : IsLatex ? " \\, "
            : " ";
        return new(
            Within(a, least) + sign + right,
            b.Binding == Binding.Quotient ? b.Binding : Binding.Product,
            a.IsNegative ^ b.IsNegative
        );
    }

    private Phrase Power(Phrase of, string exponent) =>
        new(IsLatex ? $"{{{Closed(of)}}}^{{{exponent}}}" : $"{Closed(of)}^{exponent}", Binding.Product);

    private Phrase Call(string function, Phrase[] arguments) =>
        new((IsLatex ? "\\" : "") + function + Bracket(string.Join(", ", arguments.Select(Signed))), Binding.Atom);

    private string Closed(Phrase phrase) =>
        phrase is { Binding: Binding.Atom, IsNegative: false } ? phrase.Text : Bracket(Signed(phrase));

    private string Within(Phrase phrase, Binding least) => phrase.Binding < least ? Bracket(phrase.Text) : phrase.Text;

    private string Bracket(string text) => IsLatex ? $"\\left({text}\\right)" : $"({text})";

    /// <param name="Text">The words without their minus sign.</param>
    private sealed record Phrase(string Text, Binding Binding, bool IsNegative = false);
}
