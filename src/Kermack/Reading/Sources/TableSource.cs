using System.Text;

namespace Kermack.Data;

/// <summary>One table of a file. Only a workbook's have names.</summary>
/// <param name="Open">Starts a new pass over the rows.</param>
internal sealed record Sheet(string Name, Func<RowReader> Open)
{
    public bool IsHidden { get; init; }

    /// <summary>
    /// The last row that was looked at, if the blank space below it was too vast to search; otherwise 0.
    /// </summary>
    public int SearchedTo { get; init; }
}

/// <summary>A file whose format is known from its content, whatever its name says.</summary>
/// <param name="Format">The name of the format, as the user is told it.</param>
internal sealed record TableSource(string Name, Message Format, IReadOnlyList<Sheet> Sheets, char Separator = '\0')
{
    private const int SampleBytes = 1 << 16;

    public bool IsWorkbook => Sheets[0].Name != "";

    /// <summary>Whether the format fixes its own encoding.</summary>
    public bool IsBinary { get; private init; }

    /// <summary>What to tell the user if the encoding was a weak choice.</summary>
    public Message? EncodingWarning { get; private init; }

    /// <summary>
    /// Finds the format: a workbook or Parquet by its first bytes, and otherwise text in some encoding.
    /// </summary>
    public static TableSource Open(ByteSource bytes, string? encodingName)
    {
        byte[] first = bytes.Start(SampleBytes);
        if (first is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            return first[0] == 'P' && Archives.IsOpenDocument(bytes)
                ? new TableSource(bytes.Name, "an OpenDocument workbook", OpenDocument.Read(bytes)) { IsBinary = true }
                : new TableSource(bytes.Name, "an Excel workbook", Workbook.Read(bytes)) { IsBinary = true };
        }
        // The byte after the mark opens a page or the footer, and tells it from a header such as PAR1_cases.
        if (first is [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 0x20 and not (9 or 10 or 13), ..])
            return new TableSource(bytes.Name, "Parquet", [ParquetTable.Read(bytes)]) { IsBinary = true };

        if (TextEncodings.Detect(first, encodingName) is { } certain)
            return OpenText(bytes, first, certain, isGuess: false);
        RefuseOtherContent(bytes.Name, Encoding.Latin1.GetString(first).TrimStart());
        (Encoding likeliest, Message? warning) = CodePages.Choose(first, bytes.Name);
        return OpenText(bytes, first, likeliest, isGuess: true) with { EncodingWarning = warning };
    }

    private static TableSource OpenText(ByteSource bytes, byte[] first, Encoding encoding, bool isGuess)
    {
        string start = encoding.GetString(first).TrimStart('\uFEFF');
        RefuseOtherContent(bytes.Name, start.TrimStart());
        if (IsJson(start))
            return OpenJson(bytes, encoding, start);

        if (QuotesWholeLines(start))
            return Open(Unquoted(bytes, encoding), encodingName: null);

        var dialect = Dialect.Detect(start);
        Message format = dialect.Name;
        if (encoding.CodePage != Encoding.UTF8.CodePage)
            format += $" in {encoding.WebName}";
        if (isGuess)
            format += $" (if letters look wrong, give {Option.Encoding})";
        var sheet = new Sheet("", () => dialect.Open(Decode(bytes.Open(), encoding), bytes.Name));
        return new TableSource(bytes.Name, format, [sheet], dialect.Separator);
    }

    /// <summary>A workbook's sheet by its name, whatever the letter case, or else by its number from 1.</summary>
    public Sheet Find(string name)
    {
        if (!IsWorkbook)
            throw new InputException(
                $"'{Name}' is not a workbook, so it has no sheets. Leave out {Option.Sheet.LeaveOut()}."
            );
        return Sheets.FirstOrDefault(sheet => sheet.Name.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? (
                NumberText.IsWhole(name, out int number) && number >= 1 && number <= Sheets.Count
                    ? Sheets[number - 1]
                    : throw new InputException(
                        $"'{Name}' has no sheet '{name}'. {Spelling.Hint(name, Sheets.Select(sheet => sheet.Name))}"
                    )
            );
    }

    private static bool IsJson(string start) =>
        start.AsSpan().TrimStart() is ['{' or '[', .. var rest]
        && rest.TrimStart() is [] or ['"' or '{' or '[' or ']' or '}', ..];

    private static TableSource OpenJson(ByteSource bytes, Encoding encoding, string start)
    {
        try
        {
            bool lines = JsonRows.IsLines(start);
            Func<RowReader> open = lines
                ? JsonRows.FromLines(() => Decode(bytes.Open(), encoding), bytes.Name)
                : JsonRows.FromDocument(Decode(bytes.Load(), encoding).ReadToEnd(), bytes.Name);
            return new TableSource(bytes.Name, lines ? "JSON Lines" : "JSON", [new Sheet("", open)]);
        }
        catch (InvalidOperationException error)
        {
            // The JSON reader throws this when a string holds half of a surrogate pair.
            throw GuardedStream.Damaged(bytes.Name, error);
        }
    }

    // A spreadsheet that opened a CSV file as one column saves each of its lines as one quoted cell.
    private static bool QuotesWholeLines(string start) =>
        start.StartsWith('"')
        && start.Split(['\n', '\r'], 4, StringSplitOptions.RemoveEmptyEntries) is { Length: > 2 } lines
        && Array.TrueForAll(lines[..2], line =>
            line.Replace("\"\"", "") is ['"', .. var inner, '"']
            && !inner.Contains('"')
            && inner.AsSpan().ContainsAny(',', ';')
        );

    private static ByteSource Unquoted(ByteSource bytes, Encoding encoding)
    {
        var text = new StringBuilder();
        using var rows = new DelimitedRows(Decode(bytes.Load(), encoding), '\0', bytes.Name);
        while (rows.Next())
            text.Append(rows[0]).Append('\n');
        return ByteSource.FromBytes(Encoding.UTF8.GetBytes(text.ToString()), bytes.Name);
    }

    private static StreamReader Decode(Stream stream, Encoding encoding) =>
        new(stream, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16);

    private static void RefuseOtherContent(string name, string start)
    {
        string? content =
            start == "" ? "is empty"
            : start.StartsWith("%PDF", StringComparison.Ordinal) ? "is a PDF document"
            : start is ['<', '!' or '?' or 'h' or 'H' or 't' or 'T', ..] ? "is a web page or XML"
            : start.StartsWith("version https://git-lfs", StringComparison.Ordinal) ? "is only a Git LFS pointer"
            : start.AsSpan().TrimEnd('\0').ContainsAnyInRange('\0', '\u0006') ? "is not text"
            : null;
        if (content is not null)
            throw new InputException(
                $"'{name}' {content}. Give a table of counts as CSV, a workbook, JSON or Parquet."
            );
    }
}
