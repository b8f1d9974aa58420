namespace Kermack.Data;

/// <summary>How a text file separates its cells.</summary>
/// <param name="Separator">The character between cells. A space stands for aligned columns.</param>
/// <param name="Columns">The usual number of cells in a row.</param>
internal sealed record Dialect(char Separator, int Columns = 0)
{
    private const int SampleRows = 200;

    public string Name =>
        Separator switch
        {
            ',' => "comma-separated text",
            ';' => "semicolon-separated text",
            '\t' => "tab-separated text",
            ' ' => "text in aligned columns",
            _ => $"text separated by {Separator}",
        };

    /// <summary>Takes the separator under which most of the text falls into dates and numbers.</summary>
    /// <remarks>
    /// Each row of two or more cells scores 1, plus the characters of its cells that read as a date or a number. A
    /// wrong separator cuts such cells apart or leaves them joined, and so scores less. Counting cells alone would let
    /// the commas of 1,234 beat the semicolons around it.
    /// </remarks>
    public static Dialect Detect(string start)
    {
        if (IsDeclaration(start) && start.TrimStart('"')[4..] is [not ('\r' or '\n' or ' ') and char declared, ..])
            return new Dialect(declared);
        if (!start.AsSpan().ContainsAny(" ;\t|"))
            return new Dialect(',');
        var best = new Dialect(',');
        int most = 0;
        foreach (char separator in "\t;,|")
        {
            if (start.Contains(separator))
                Try(separator, new DelimitedRows(new StringReader(start), separator, ""));
        }
        Try(' ', new ListedRows(AlignedRows.Split(new StringReader(start), gap: 2)));
        Try(' ', new ListedRows(AlignedRows.Split(new StringReader(start), gap: 1)));
        return best;

        void Try(char separator, RowReader rows)
        {
            using (rows)
            {
                int score = Score(rows, out int columns);
                // Titles and dates hold spaces too, so spaces must win clearly.
                if (score > (separator == ' ' && best.Separator != ' ' ? 1.3 * most : most))
                    (best, most) = (new Dialect(separator, columns), score);
            }
        }
    }

    /// <summary>
    /// Whether a text starts with the line by which Excel declares a separator, such as <c>sep=;</c>.
    /// </summary>
    public static bool IsDeclaration(string text) =>
        text.AsSpan().TrimStart('"').StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

    public RowReader Open(TextReader text, string file) =>
        Separator == ' '
            ? new ListedRows(AlignedRows.Read(text, Columns, file))
            : new DelimitedRows(text, Separator, file);

    private static int Score(RowReader rows, out int columns)
    {
        var widths = new List<double>();
        int score = 0,
            single = 0;
        try
        {
            for (int cells = 0; widths.Count < SampleRows && cells < 2000 && rows.Next(); cells += rows.Count)
            {
                single += rows.Count == 1 && NumberText.IsNumber(rows[0]) ? 1 : 0;
                if (rows.Count < 2)
                    continue;
                int typed = 0;
                for (int column = 0; column < rows.Count; column++)
                    typed +=
                        NumberText.IsNumber(rows[column]) || DateText.IsDate(rows[column]) ? rows[column].Length : 0;
                score += 1 + typed;
                widths.Add(typed > 0 ? rows.Count : 0);
            }
        }
        catch (InputException)
        {
            // The sample ends inside a quoted cell, or this is not the separator: the rows so far tell which.
        }
        widths.RemoveAll(width => width == 0);
        widths.Sort();
        // The upper quartile of the widths is taken, as rows with a blank cell have fewer cells.
        columns = widths.Count == 0 ? 2 : (int)widths[widths.Count * 3 / 4];
        return single > widths.Count ? 0 : score;
    }
}
