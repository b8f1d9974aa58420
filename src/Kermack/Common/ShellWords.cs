using System.Text;

namespace Kermack;

/// <summary>Writes arguments as a command line that a shell reads back unchanged, and reads such a line.</summary>
internal static class ShellWords
{
    public static string Join(params IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    /// <summary>Quotes a word for the shells of the system that this runs on.</summary>
    public static string Quote(string word) => Quote(word, OperatingSystem.IsWindows());

    /// <summary>
    /// Double quotes mean the same in POSIX shells, PowerShell and cmd, so they are used where nothing inside them
    /// would be expanded. Anything else gets single quotes: PowerShell's on Windows, and POSIX ones elsewhere.
    /// </summary>
    public static string Quote(string word, bool forWindows)
    {
        if (word.Length > 0 && word[0] != '=' && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_./:=+".Contains(c)))
            return word;
        bool expands = word.Any(c =>
            char.IsControl(c)
            || c is '$' or '`' or '"' or >= '\u201c' and <= '\u201e'
            || (!forWindows && c is '!' or '\\')
        );
        if (forWindows)
        {
            // A backslash is plain there, but for those before the closing quote. PowerShell takes curly quotes as quotes.
            return expands
                ? $"'{string.Concat(word.Select(c => new string(c, c is '\'' or >= '\u2018' and <= '\u201b' ? 2 : 1)))}'"
                : $"\"{word}{word[word.TrimEnd('\\').Length..]}\"";
        }
        return expands ? "'" + word.Replace("'", @"'\''", StringComparison.Ordinal) + "'" : $"\"{word}\"";
    }

    /// <summary>Splits a line by a POSIX shell's rules for quotes and backslashes. Nothing is expanded.</summary>
    /// <param name="place">Where the line stood, for the message.</param>
    public static string[] Split(string line, Message place)
    {
        List<string> words = [];
        StringBuilder? word = null;
        char? quote = null;
        for (int i = 0; i < line.Length; i++)
        {
            char c = line[i];
            if (quote is null && c is ' ' or '\t' or '\n')
            {
                if (word is not null)
                    words.Add(word.ToString());
                word = null;
                continue;
            }
            word ??= new StringBuilder();
            bool escapes =
                c == '\\'
                && i + 1 < line.Length
                && (quote is null || (quote == '"' && line[i + 1] is '"' or '\\' or '$' or '`'));
            if (escapes)
                word.Append(line[++i]);
            else if (c == quote || (quote is null && c is '"' or '\''))
                quote = quote is null ? c : null;
            else
                word.Append(c);
        }
        return quote is not null
                ? throw new InputException($"{place}: a {quote} in <{line}> is never closed. Add the other one.")
            : word is null ? [.. words]
            : [.. words, word.ToString()];
    }
}
