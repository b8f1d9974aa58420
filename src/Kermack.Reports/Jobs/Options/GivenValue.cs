namespace Kermack.Reports;

/// <summary>
/// What the user gave for one option. It stays text until it is read here, so that a mistake gets the same message on
/// the command line and on the page.
/// </summary>
internal sealed class GivenValue(OptionSpec option, string[] texts, GivenOptions all)
{
    /// <summary>Each value of a repeatable option, in the order given.</summary>
    public string[] Texts => texts;

    public string Text => texts[^1];

    /// <summary>Everything that was given, for an option whose meaning depends on others.</summary>
    public GivenOptions All => all;

    public double Number => Numbers.Parse(TextOf(ValueKind.Number), option.Mentioned);

    public int Whole =>
        Numbers.Parse(TextOf(ValueKind.Whole), option.Mentioned) is >= 0 and <= int.MaxValue and var number
        && number == Math.Floor(number)
            ? (int)number
            : throw new InputException($"{option.Mentioned} takes a whole number that is not negative, not '{Text}'.");

    public Duration Duration
    {
        get
        {
            try
            {
                return Duration.Parse(TextOf(ValueKind.Duration));
            }
            catch (InputException error)
            {
                throw new InputException($"{option.Mentioned}: {error.Text}", error);
            }
        }
    }

    /// <summary>A member of the option's enum, to which the caller casts it.</summary>
    public Enum Choice => Choices.Parse(option.Choices!, TextOf(ValueKind.Choice), option.Mentioned);

    /// <summary>The two sides of each <c>NAME=VALUE</c>.</summary>
    /// <param name="example">A correct value, which the message for a wrong one shows.</param>
    public NamedValue[] Pairs(string example) =>
        Array.ConvertAll(texts, text => new NamedValue(option.Option, text, example));

    // Other programs will rely on the kind that a description states, so reading it as another is our mistake.
    private string TextOf(ValueKind kind) =>
        option.Kind == kind
            ? Text
            : throw new InvalidOperationException($"{option.Name} is described as {option.Kind}, but read as {kind}.");
}
