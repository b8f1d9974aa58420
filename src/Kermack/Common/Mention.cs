namespace Kermack;

/// <summary>An option as a message names it. It becomes text only when an <see cref="OptionSyntax"/> spells it.</summary>
/// <param name="Value">The value as it would be typed at a terminal, before any quoting; null if none is named.</param>
internal sealed record Mention(Option Option, string? Value = null, Advice Advice = Advice.None)
{
    /// <summary>The option's name without dashes in front, such as <c>as-reported</c>.</summary>
    public string Name => Choices.Name(Option);
}

/// <summary>What a message advises about an option that it names.</summary>
internal enum Advice
{
    /// <summary>Nothing that could be done without asking: the option is only named, quoted or illustrated.</summary>
    None,
    Set,
    LeaveOut,
}

/// <summary>Another command that a message points to, such as <c>backtest</c>.</summary>
internal sealed record CommandMention(string Name);

/// <summary>The line of the user's text that holds a mistake, which the page's editor marks.</summary>
/// <param name="Number">Counted from 1.</param>
internal sealed record LineMention(int Number)
{
    public override string ToString() => $"line {Number}";
}

/// <summary>The three ways to name an option with more than its bare name.</summary>
internal static class Mentions
{
    /// <summary>A remedy that can be carried out as it stands. A flag takes no value.</summary>
    public static Mention Set(this Option option, string? value = null) => new(option, value, Advice.Set);

    public static Mention Set(this Option option, Enum choice) => option.Set(Choices.Name(choice));

    /// <summary>The remedy of taking the option away. The sentence says so; the mention shows only the option.</summary>
    public static Mention LeaveOut(this Option option, string? value = null) => new(option, value, Advice.LeaveOut);

    /// <summary>The value that the user gave, or an example that the user must adapt.</summary>
    public static Mention With(this Option option, string value) => new(option, value);

    public static Mention With(this Option option, Enum choice) => option.With(Choices.Name(choice));
}
