namespace Kermack.Data;

/// <summary>Lists the values of label columns, to describe a table or to explain why nothing was selected.</summary>
internal static class LabelValues
{
    public static List<string>[] Read(Layout layout, List<Column> columns, int most)
    {
        TextPool[] pools = [.. columns.Select(_ => new TextPool(layout.File, ignoreCase: true))];
        using RowReader rows = layout.OpenBody();
        while (pools.Length > 0 && rows.Next())
        {
            // A row of one cell is a note, and is skipped.
            for (int i = 0; i < pools.Length && rows.Count > 1; i++)
            {
                if (pools[i].Texts.Count < most && !rows[columns[i].Index].IsEmpty)
                    pools[i].Add(rows[columns[i].Index]);
            }
        }
        return [.. pools.Select(pool => pool.Texts)];
    }

    /// <summary>
    /// The filters with each value as the file spells it, where only accents, spacing or leading zeros differ.
    /// Throws if a value is not in the file at all.
    /// </summary>
    public static RowFilter[] Respell(Layout layout, IReadOnlyList<RowFilter> filters)
    {
        List<Column> columns = [.. filters.Select(filter => layout.Require(filter.Column, Option.Where))];
        List<string>[] values = Read(layout, columns, most: 200_000);
        return [.. filters.Select((filter, i) => filter with { Value = AsInFile(filter.Value.Trim(), i) })];

        string AsInFile(string value, int i)
        {
            if (value == "" || values[i].Contains(value, StringComparer.OrdinalIgnoreCase))
                return value;
            string key = Phrase.Key(value).TrimStart('0');
            if (values[i].FindAll(known => Phrase.Key(known).TrimStart('0') == key) is [var only])
                return only;
            List<string> holding = values[i]
                .FindAll(known => known.Contains(value, StringComparison.OrdinalIgnoreCase));
            string hint = Spelling.Hint(value, value.Length > 2 && holding.Count > 0 ? holding : values[i]);
            throw new InputException(
                $"{Option.Where}: no row of '{layout.File}' has '{value}' in column '{columns[i].Name}'. {hint}"
            );
        }
    }
}
