namespace Kermack.Models;

internal enum TokenKind
{
    Name,
    Number,
    Symbol,

    /// <summary>What stands between square brackets, as typed: group names such as <c>0-4</c> are not names.</summary>
    Subscript,
    End,
}

/// <summary>A line of a model, with what is needed to point at a place in it.</summary>
internal sealed record SourceLine(string File, int Number, string Text)
{
    private const int Shown = 100;
    private const string CauseKey = "Kermack.Cause";

    /// <summary>
    /// What is wrong, without the file, the line and the excerpt that <see cref="Error"/> puts around it.
    /// </summary>
    public static Message CauseOf(InputException error) => error.Data[CauseKey] as Message ?? error.Text;

    public InputException Error(int column, int length, Message cause)
    {
        int from = Math.Max(0, Math.Min(column, Text.Length) - Shown + 20);
        string excerpt = new([.. Text.Skip(from).Take(Shown).Select(c => char.IsControl(c) ? ' ' : c)]);
        string caret = new string(' ', column - from) + new string('^', Math.Clamp(length, 1, 20));
        return new InputException($"{File}, {new LineMention(Number)}: {cause}\n    {excerpt}\n    {caret}")
        {
            Data = { [CauseKey] = cause },
        };
    }
}

internal sealed record Token(TokenKind Kind, string Text, SourceLine Line, int Column)
{
    public bool Is(string text) => Kind is TokenKind.Name or TokenKind.Symbol && Text == text;

    public InputException Error(Message cause) => Line.Error(Column, Text.Length, cause);
}
