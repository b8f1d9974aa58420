namespace Kermack.Data;

/// <summary>
/// Streams RFC 4180 rows with any line ending, allocating nothing for a row. It accepts what a strict reader does
/// not and people write: rows of any length, spaces around quotes, and a quote inside an unquoted cell.
/// </summary>
internal sealed class DelimitedRows(TextReader text, char separator, string file) : RowReader
{
    private char[] buffer = new char[1 << 14];
    private int[] starts = new int[32],
        ends = new int[32];
    private int position,
        filled,
        count,
        nextLine = 1;
    private bool ended;

    public override int Count => count;

    public override ReadOnlySpan<char> this[int column] =>
        column < count ? buffer.AsSpan(starts[column], ends[column] - starts[column]).Trim() : default;

    public override bool Next()
    {
        Line = nextLine;
        int end;
        bool quoted;
        while ((end = FindEnd(out quoted)) < 0)
            Fill();
        if (position == filled)
            return false;
        count = 0;
        if (quoted)
            SplitQuoted(end);
        else
            Split(end);
        nextLine++;
        bool pair = end + 1 < filled && buffer[end] == '\r' && buffer[end + 1] == '\n';
        position = Math.Min(filled, end + (pair ? 2 : 1));
        return true;
    }

    public override void Dispose() => text.Dispose();

    // Returns where the row ends, or -1 if more text is needed to tell.
    private int FindEnd(out bool quoted)
    {
        quoted = false;
        for (int at = position; ; at++)
        {
            int found = buffer.AsSpan(at, filled - at).IndexOfAny('\n', '\r', '"');
            if (found < 0)
                return ended ? filled : -1;
            at += found;
            if (buffer[at] != '"')
                return at + 1 < filled || ended ? at : -1;
            if (!StartsCell(at))
                continue;
            quoted = true;
            if ((at = ClosingQuote(at)) < 0)
            {
                return !ended
                    ? -1
                    : throw new InputException(
                        $"'{file}', line {Line}: a quotation mark is never closed. Close it, or remove it."
                    );
            }
        }
    }

    private bool StartsCell(int quote)
    {
        while (quote > position && buffer[quote - 1] == ' ')
            quote--;
        return quote == position || buffer[quote - 1] == separator;
    }

    private int ClosingQuote(int opening)
    {
        for (int at = opening + 1; at < filled; at++)
        {
            if (buffer[at] == '"' && (++at == filled || buffer[at] != '"'))
                return at - 1;
        }
        return -1;
    }

    private void Split(int end)
    {
        int start = position;
        ReadOnlySpan<char> row = buffer.AsSpan(0, end);
        for (int at = start; at < row.Length; at++)
        {
            if (row[at] != separator)
                continue;
            Add(start, at);
            start = at + 1;
        }
        Add(start, end);
    }

    // Removes the quotes in place, which can only shorten a cell.
    private void SplitQuoted(int end)
    {
        for (int at = position; at <= end; at++)
        {
            while (at < end && buffer[at] == ' ')
                at++;
            int start = at,
                written = at;
            if (at < end && buffer[at] == '"')
            {
                int closing = ClosingQuote(at);
                for (at++; at < closing; at += buffer[at] == '"' ? 2 : 1)
                {
                    bool breaks = buffer[at] == '\n' || (buffer[at] == '\r' && buffer[at + 1] != '\n');
                    nextLine += breaks ? 1 : 0;
                    buffer[written++] = buffer[at];
                }
                at++;
            }
            while (at < end && buffer[at] != separator)
                buffer[written++] = buffer[at++];
            Add(start, written);
        }
    }

    private void Add(int start, int end)
    {
        if (count == Limits.Columns)
            throw Limits.TooManyColumns(file);
        if (count == starts.Length)
        {
            Array.Resize(ref starts, 2 * count);
            Array.Resize(ref ends, 2 * count);
        }
        (starts[count], ends[count]) = (start, end);
        count++;
    }

    private void Fill()
    {
        Array.Copy(buffer, position, buffer, 0, filled - position);
        (filled, position) = (filled - position, 0);
        if (filled >= Limits.RowCharacters)
            throw Limits.RowTooLong(file, Line);
        if (filled == buffer.Length)
            Array.Resize(ref buffer, 2 * filled);
        int read = text.ReadBlock(buffer, filled, buffer.Length - filled);
        (filled, ended) = (filled + read, read == 0);
    }
}
