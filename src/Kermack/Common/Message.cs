using System.Globalization;
using System.Runtime.CompilerServices;

namespace Kermack;

/// <summary>
/// Words for the user, in which options stay data until the words are shown. An interpolated string makes one:
/// <code>new InputException($"'{file}' has several places. Choose one, as in {Option.Where.Set("region=North")}.")</code>
/// </summary>
/// <remarks>
/// C# makes a message only of an interpolated string that is wanted as one, or of a sum of such strings that all begin
/// with <c>$</c>. In a sum with a plain string, or in a branch of <c>?:</c>, it makes a string and the options are
/// lost. Wrap such a part in <see cref="Of"/>. <c>MessageTests</c> finds any that was missed.
/// </remarks>
[InterpolatedStringHandler]
internal sealed class Message(int literalLength, int formattedCount) : IEquatable<Message>
{
    private readonly List<object> parts = new(formattedCount + (literalLength > 0 ? formattedCount + 1 : 0));

    /// <summary>Each is a string, or the mention of an option, a command or a line.</summary>
    public IReadOnlyList<object> Parts => parts;

    public IEnumerable<Mention> Advised => parts.OfType<Mention>().Where(one => one.Advice != Advice.None).Distinct();

    public Remedy[] Remedies =>
        [.. Advised.Select(one => new Remedy(one.Name, one.Value, one.Advice == Advice.LeaveOut))];

    public bool IsEmpty => parts.Count == 0;

    public static implicit operator Message(string text) => $"{text}";

    public static implicit operator Message(Option option) => $"{option}";

    public static implicit operator Message(Mention mention) => $"{mention}";

    public static Message operator +(Message first, Message second) => $"{first}{second}";

    public static Message Of(Message message) => message;

    /// <summary>The messages that are not empty, with a separator between them.</summary>
    public static Message Join(string separator, params IEnumerable<Message> messages) =>
        messages.Where(one => !one.IsEmpty).DefaultIfEmpty("").Aggregate((all, next) => all + separator + next);

    /// <summary>The same words, for a caller that cannot stand by their advice, as it was about another file.</summary>
    public Message WithoutRemedies()
    {
        var plain = new Message(0, parts.Count);
        parts.ForEach(part => plain.AppendFormatted(part is Mention one ? one with { Advice = Advice.None } : part));
        return plain;
    }

    public void AppendLiteral(string text) => AppendFormatted(text);

    /// <summary>Adds what a hole of the interpolated string holds. Only the compiler calls this.</summary>
    public void AppendFormatted(object? value, string? format = null)
    {
        if (value is Message other)
            other.parts.ForEach(part => AppendFormatted(part));
        else if (value is Option option)
            parts.Add(new Mention(option));
        else if (value is Mention or CommandMention or LineMention)
            parts.Add(value);
        else
            AppendText(
                value is IFormattable number ? number.ToString(format, CultureInfo.InvariantCulture) : $"{value}"
            );
    }

    /// <summary>The text, with options spelled as the user's own tool spells them.</summary>
    public override string ToString() => ToString(OptionSyntax.Current);

    public string ToString(OptionSyntax syntax) =>
        string.Concat(
            parts.Select(part =>
                part switch
                {
                    Mention mention => syntax.Spell(mention),
                    CommandMention command => syntax.Spell(command),
                    _ => $"{part}",
                }
            )
        );

    public bool Equals(Message? other) => ToString(OptionSyntax.Terminal) == other?.ToString(OptionSyntax.Terminal);

    public override bool Equals(object? obj) => Equals(obj as Message);

    public override int GetHashCode() => ToString(OptionSyntax.Terminal).GetHashCode(StringComparison.Ordinal);

    private void AppendText(string text)
    {
        if (parts is [.., string last])
            parts[^1] = last + text;
        else if (text != "")
            parts.Add(text);
    }
}
