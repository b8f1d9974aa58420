namespace Kermack.Data;

/// <summary>Reads a whole column of times ahead of the scan, so that each row's day is known as it comes.</summary>
internal static class DaysOfTexts
{
    /// <returns>The day of each <see cref="Key"/> that names one, and the kind of time.</returns>
    public static (Dictionary<string, double> Days, TimeAxis Axis) Read(
        Layout layout,
        Column column,
        ReadOptions options
    )
    {
        var pool = new TextPool(layout.File);
        using (RowReader rows = layout.OpenBody())
        {
            while (rows.Next())
                pool.Add(Key(rows[column.Index]));
        }
        List<string> texts = pool.Texts.FindAll(text => DateText.IsDate(text) || NumberText.IsNumber(text));
        // Serial numbers are dates only under a header that says so, which as_of does not.
        Phrase header = column.Header.Has(Meaning.Time) ? column.Header : new Phrase("date");
        // What the form of the dates suggests is said when the series is read, so these notes are not kept.
        var dates = new DateColumn(texts, header, options, null, new ReadLog());
        var days = new Dictionary<string, double>(StringComparer.Ordinal);
        for (int i = 0; i < texts.Count; i++)
        {
            if (!double.IsNaN(dates.Days[i]))
                days[texts[i]] = dates.Days[i];
        }
        return (days, dates.Axis);
    }

    /// <summary>A cell without its time of day, since a line list may give each case its own second.</summary>
    public static ReadOnlySpan<char> Key(ReadOnlySpan<char> cell) =>
        cell is [_, _, _, _, '-', _, _, '-', _, _, 'T' or ' ', _, _, ':', ..] ? cell[..10] : cell;
}
