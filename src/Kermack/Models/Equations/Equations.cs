namespace Kermack.Models;

/// <summary>Writes a model as differential equations, and its R0 as a formula.</summary>
internal static class Equations
{
    // A longer formula tells less than the number does.
    private const int LongestR0 = 140;

    /// <summary>
    /// One line for each equation, and then the named formulas and the notes. Plain lines are valid in a model.
    /// </summary>
    public static string[] Lines(Model model, Style style = Style.Plain) =>
        [
            .. Rates(model, style).Select(rate => $"d{rate.Name}/dt = {rate.Formula}"),
            .. Definitions(model, style)
                .Select(own => $"{(style == Style.Plain ? "let " : "")}{own.Name} = {own.Formula}"),
            .. model.Written.Notes.Select(note => style == Style.Plain ? note : InWords(note)),
        ];

    /// <summary>The same, with R0, as an <c>aligned</c> block of amsmath.</summary>
    public static string Latex(Model model)
    {
        string[] lines =
        [
            .. Rates(model, Style.Latex).Select(rate => $"\\frac{{d{rate.Name}}}{{dt}} &= {rate.Formula}"),
            .. Definitions(model, Style.Latex).Select(own => $"{own.Name} &= {own.Formula}"),
            .. R0(model, Style.Latex) is { } r0 ? [$"R_0 &= {r0}"] : Array.Empty<string>(),
            .. model.Written.Notes.Select(note => $"&{Symbols.Text(InWords(note))}"),
        ];
        return $"\\begin{{aligned}}\n{string.Join(" \\\\\n", lines)}\n\\end{{aligned}}";
    }

    /// <returns>Null if R0 has no short formula.</returns>
    public static string? R0(Model model, Style style = Style.Plain)
    {
        string Write(Expr formula, Style how) =>
            new Printer(model.Compartments, model.AllParameters, [], how).Write(formula);

        return R0Formula.Of(model) is { } found && Write(found, Style.Plain).Length <= LongestR0
            ? Write(found, style)
            : null;
    }

    public static Printer PrinterOf(Model model, Style style) =>
        new(model.Compartments, model.AllParameters, model.Written.Named, style);

    private static string InWords(string note) =>
        note.Split(' ', 3, StringSplitOptions.RemoveEmptyEntries) is ["stages", var name, var count]
            ? $"The stay in {name} is divided into {count} equal stages."
            : note;

    private static IEnumerable<(string Name, string Formula)> Rates(Model model, Style style)
    {
        Printer printer = PrinterOf(model, style);
        Transition[] flows = Array.FindAll(model.Written.Flows, flow => !flow.IsInstant);
        for (int i = 0; i < model.Declared.Length; i++)
        {
            Expr change = Expr.Sum([
                .. flows.Where(flow => flow.To == i).Select(flow => flow.Rate),
                .. flows.Where(flow => flow.From == i).Select(flow => -flow.Rate),
            ]);
            if (!model.Declared[i].IsTimer)
                yield return (Symbols.Name(model.Declared[i].Name, style), printer.Write(change));
        }
    }

    private static IEnumerable<(string Name, string Formula)> Definitions(Model model, Style style)
    {
        Printer printer = PrinterOf(model, style);
        return model
            .Written.Named.Where(own => !model.Written.Measures.Contains(own.Key))
            .Select(own => (Symbols.Name(own.Value, style), printer.Define(own.Key)));
    }
}
