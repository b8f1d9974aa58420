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

    public InputException Error(int column, int length, string message)
    {
        int from = Math.Max(0, Math.Min(column, Text.Length) - Shown + 20);
        string excerpt = new([.. Text.Skip(from).Take(Shown).Select(c => char.IsControl(c) ? ' ' : c)]);
        string caret = new string(' ', column - from) + new string('^', Math.Clamp(length, 1, 20));
        return new InputException($"{File}, line {Number}: {message}\n    {excerpt}\n    {caret}");
    }
}

internal sealed record Token(TokenKind Kind, string Text, SourceLine Line, int Column)
{
    public bool Is(string text) => Kind is TokenKind.Name or TokenKind.Symbol && Text == text;

    public InputException Error(string message) => Line.Error(Column, Text.Length, message);
}
