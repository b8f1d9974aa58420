namespace Kermack.Models;

/// <summary>Splits one line of a model into tokens.</summary>
internal static class Lexer
{
    private static readonly string[] Symbols =
    [
        "->",
        "..",
        ">=",
        "<=",
        "**",
        "+",
        "-",
        "*",
        "/",
        "^",
        "(",
        ")",
        ",",
        ":",
        "=",
    ];

    public static List<Token> Read(SourceLine line)
    {
        List<Token> tokens = [];
        string text = line.Text;
        int at = 0;
        while (at < text.Length && text[at] != '#')
        {
            if (char.IsWhiteSpace(text[at]))
            {
                at++;
                continue;
            }
            if (tokens.Count == ModelLimits.TokensInLine)
            {
                throw line.Error(
                    at,
                    1,
                    $"the line has more than {ModelLimits.TokensInLine} names, numbers and signs. "
                        + "Name its parts with 'let'."
                );
            }
            (TokenKind kind, int end) =
                text[at] is '<' or '>' && tokens is [{ Text: "measure" }, ..] && !text.AsSpan(at + 1).StartsWith("=")
                    ? (TokenKind.Symbol, at + 1)
                    : Next(line, at);
            tokens.Add(
                kind == TokenKind.Subscript
                    ? new Token(kind, text[(at + 1)..(end - 1)], line, at + 1)
                    : new Token(kind, text[at..end], line, at)
            );
            at = end;
        }
        tokens.Add(new Token(TokenKind.End, "", line, text[..at].TrimEnd().Length));
        return tokens;
    }

    private static (TokenKind Kind, int End) Next(SourceLine line, int start)
    {
        string text = line.Text;
        int at = start;
        if (char.IsLetter(text[at]) || text[at] == '_')
        {
            while (at < text.Length && (char.IsLetterOrDigit(text[at]) || text[at] == '_'))
                at++;
            return (TokenKind.Name, at);
        }
        if (IsDigit(text, at) || (text[at] == '.' && IsDigit(text, at + 1)))
            return (TokenKind.Number, EndOfNumber(text, at));
        if (text[at] == '[')
        {
            int close = text.IndexOf(']', at);
            return close >= 0 ? (TokenKind.Subscript, close + 1) : throw line.Error(at, 1, "this '[' has no ']'.");
        }
        foreach (string symbol in Symbols)
        {
            if (text.AsSpan(at).StartsWith(symbol, StringComparison.Ordinal))
                return (TokenKind.Symbol, at + symbol.Length);
        }
        string remedy = text[at] switch
        {
            '→' => "Write an arrow as ->.",
            '−' or '–' => "Write a minus as -.",
            '×' or '·' => "Write a product with *.",
            '>' or '<' => "Write an arrow as ->, and a constraint with >= or <=.",
            _ => "Remove it, or start a comment with #.",
        };
        string shown = char.IsControl(text[at]) || char.IsSurrogate(text[at]) ? "this character" : $"'{text[at]}'";
        throw line.Error(at, 1, $"{shown} has no meaning in a model. {remedy}");
    }

    private static int EndOfNumber(string text, int at)
    {
        at = SkipDigits(text, at);
        if (at < text.Length && text[at] == '.' && !text.AsSpan(at).StartsWith("..", StringComparison.Ordinal))
            at = SkipDigits(text, at + 1);
        if (at + 1 < text.Length && text[at] is 'e' or 'E')
        {
            int digits = text[at + 1] is '+' or '-' ? at + 2 : at + 1;
            if (IsDigit(text, digits))
                at = SkipDigits(text, digits);
        }
        return at;
    }

    private static int SkipDigits(string text, int at)
    {
        while (IsDigit(text, at))
            at++;
        return at;
    }

    private static bool IsDigit(string text, int at) => at < text.Length && char.IsAsciiDigit(text[at]);
}
