namespace Kermack.Data;

/// <summary>The wide forms of digits, signs and Latin letters, which East Asian keyboards type.</summary>
internal static class FullWidth
{
    // Unicode keeps them in the order of ASCII.
    private const char First = '\uFF01',
        Last = '\uFF5E';

    public static char Narrow(char letter) => letter is >= First and <= Last ? (char)(letter - First + '!') : letter;

    /// <summary>The same text in ASCII forms. Nothing is copied unless it has a wide one.</summary>
    public static ReadOnlySpan<char> Narrow(ReadOnlySpan<char> text)
    {
        char[]? copy = null;
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] is >= First and <= Last)
                (copy ??= text.ToArray())[i] = Narrow(text[i]);
        }
        return copy ?? text;
    }
}
