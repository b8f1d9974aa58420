namespace Kermack.Studies;

/// <summary>A named future or counterfactual: what is done differently from the fitted outbreak.</summary>
public sealed class Scenario
{
    /// <summary>Reads the steps. Their parameters and dates are checked only when they meet a fit.</summary>
    /// <param name="steps">
    /// Applied in order: <c>beta*0.4 from 2020-03-10 to 2020-05-01</c>, <c>vaccination=0.01 from now</c>,
    /// <c>beta 7d earlier</c> or <c>beta held from 2020-03-01</c>.
    /// </param>
    public Scenario(string name, params IEnumerable<string> steps)
        : this(name, [.. steps.Select(step => ScenarioStep.Parse(step, $"The scenario '{name}'"))], "A scenario") { }

    internal Scenario(string name, ScenarioStep[] steps, Message place)
    {
        (Name, Parsed) = (name.Trim(), steps);
        if (Name.Length is 0 or > 100 || Name.Any(char.IsControl))
            throw new InputException(
                $"{place}: the name must be a line of 1 to 100 characters, as in 'Lockdown: beta*0.4 from now'."
            );
        if (steps.Length == 0)
            throw new InputException($"{place}: '{Name}' changes nothing. Add a step such as beta*0.4 from now.");
    }

    /// <summary>A line of 1 to 100 characters, which names its arm in the results.</summary>
    public string Name { get; }

    /// <summary>The steps as they were written, in the order in which they apply.</summary>
    public IReadOnlyList<string> Steps => Array.ConvertAll(Parsed, step => step.Text);

    internal ScenarioStep[] Parsed { get; }

    /// <summary>Reads <c>NAME: STEP; STEP</c>. Without a name, the steps serve as one.</summary>
    public static Scenario Parse(string text)
    {
        (string? name, string[] steps) = ScenarioFile.Split(text);
        return new Scenario(name ?? text.Trim()[..Math.Min(100, text.Trim().Length)], steps);
    }

    /// <summary>Reads the text of a scenario file.</summary>
    /// <param name="name">What error messages call the text.</param>
    public static IReadOnlyList<Scenario> ParseAll(string text, string name = "scenarios") =>
        ScenarioFile.Parse(text, name);

    /// <summary>Reads a scenario file, which holds at least one scenario.</summary>
    public static IReadOnlyList<Scenario> Load(string path) =>
        ParseAll(TextFile.Read(path, "scenarios", ScenarioFile.MostCharacters), Path.GetFileName(path));

    /// <summary>A line that <see cref="Parse"/> reads back.</summary>
    public override string ToString() => $"{Name}: {string.Join("; ", Steps)}";
}
