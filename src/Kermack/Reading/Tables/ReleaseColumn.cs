namespace Kermack.Data;

/// <summary>Finds a column that plainly names the release of the data that each row belongs to.</summary>
internal static class ReleaseColumn
{
    public static Column? Find(Layout layout, ReadOptions options)
    {
        if (layout.Columns.FindAll(NamesRelease) is not [var column])
            return null;
        // In a line list, a date of release is more likely a patient's.
        bool hasCounts =
            layout.IsWide
            || options.Column is not null
            || layout.All(ColumnUse.Count).Exists(count => count.Header.Has(Meaning.Measure | Meaning.Amount));
        bool hasOtherTime = layout.IsWide || layout.All(ColumnUse.Time).Exists(other => other != column);
        string?[] named = [options.Date, options.By, .. options.Where.Select(filter => filter.Column)];
        bool isTaken = Array.Exists(named, name =>
            name is not null && (Phrase.Key(name) == Phrase.Key(column.Name) || name == Numbers.Exact(column.Index + 1))
        );
        return hasCounts && hasOtherTime && !isTaken && options.CountBy is null ? column : null;
    }

    private static bool NamesRelease(Column column) =>
        column.Form is DateForm.Full or DateForm.Unordered
        && Phrase.Key(column.Name).Replace("date", "").Replace("data", "")
            is "asof"
                or "snapshot"
                or "vintage"
                or "release"
                or "issue"
                or "version"
                or "datenstand";
}
