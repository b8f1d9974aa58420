using System.Text;

namespace Kermack.Data;

/// <summary>Reads whole lines as rows of one cell. Unlike <see cref="TextReader.ReadLine"/>, it has a limit.</summary>
internal static class TextLines
{
    public static IEnumerable<TextRow> Read(TextReader text, string file)
    {
        using (text)
        {
            var line = new StringBuilder();
            for (int number = 1, letter; text.Peek() >= 0; number++)
            {
                while ((letter = text.Read()) is not (-1 or '\n' or '\r'))
                {
                    if (line.Append((char)letter).Length > Limits.RowCharacters)
                        throw Limits.RowTooLong(file, number);
                }
                if (letter == '\r' && text.Peek() == '\n')
                    text.Read();
                yield return new TextRow(number, [line.ToString()]);
                line.Clear();
            }
        }
    }
}
