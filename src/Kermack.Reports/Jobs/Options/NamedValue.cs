namespace Kermack.Reports;

/// <summary>A value of the form <c>NAME=VALUE</c>, as in <c>--set gamma=0.25</c>.</summary>
internal sealed class NamedValue
{
    private readonly Option option;
    private readonly string example;

    /// <param name="example">A correct value, which the message for a wrong one shows.</param>
    public NamedValue(Option option, string text, string example)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, { Length: > 0 } value])
            throw new InputException(
                $"{option}: '{text}' needs a name and a value. Write it like {option.With(example)}."
            );
        (this.option, this.example, Text, Name, Value) = (option, example, text, name, value);
    }

    /// <summary>The whole of it, as it was typed.</summary>
    public string Text { get; }

    public string Name { get; }

    public string Value { get; }

    /// <summary>Reads the value as numbers between colons, of which there must be as many as in the example.</summary>
    public double[] ReadNumbers() =>
        Value.Split(':') is var parts && parts.Length == example.Split(':').Length
            ? Array.ConvertAll(parts, part => Numbers.Parse(part, $"{option}, for {Name}"))
            : throw new InputException($"{option}: '{Text}' has the wrong form. Write it like {option.With(example)}.");
}
