namespace Kermack.Data;

/// <summary>
/// Finds rows that a lone --where misses because their label is spelt nearly the same. Iraq is no slip for Iran, so
/// such rows must also stand only on dates that the selection lacks.
/// </summary>
internal sealed class OtherSpellings(Query query)
{
    // Misspellings come from typing by hand, so only as many rows are checked as a person might type.
    private const int MostRows = 50_000,
        ShortestWithSlip = 5;

    private readonly bool applies = query.Options.Where.Count == 1 && query.NamedColumns.Length == 1;
    private readonly TextPool labels = new(query.Layout.File, ignoreCase: true);
    private readonly List<List<SelectedCell>?> nearRows = [];
    private int rows;

    private RowFilter Filter => query.Options.Where[0];

    public void SeeUnselected(RowReader row, int date)
    {
        if (!applies || ++rows > MostRows)
            return;
        int label = labels.Add(row[query.NamedColumns[0].Index]);
        if (label == nearRows.Count)
            nearRows.Add(AreNear(Phrase.Key(labels.Texts[label]), Phrase.Key(Filter.Value)) ? [] : null);
        nearRows[label]?.Add(new SelectedCell(date, 0, row.Line));
    }

    public void Report(List<Part> selected, ReadLog log)
    {
        for (int label = 0; label < nearRows.Count; label++)
        {
            if (nearRows[label] is not { } near)
                continue;
            string text = labels.Texts[label];
            var dates = new HashSet<int>(near.ConvertAll(cell => cell.Date));
            bool isSlip = query.IsLineList
                ? Phrase.Key(text) == Phrase.Key(Filter.Value)
                : !selected.Exists(part => part.Cells.Exists(cell => dates.Contains(cell.Date)));
            if (!isSlip)
                continue;
            log.Warn(
                WarningCodes.RowsLeftOut,
                $"{ReadLog.Quote(text)} looks like another spelling of {ReadLog.Quote(Filter.Value)}, but is left out: "
                    + $"{Words.Count(near.Count, "row")}, first on line {near[0].Line}. If it is the same, correct it "
                    + $"or add {Option.Where.Set($"{query.NamedColumns[0].Name}={text}")}."
            );
        }
    }

    // Two names are near if they differ by at most one letter. Names with digits never are, since codes and age bands
    // differ that little on purpose.
    public static bool AreNear(string a, string b)
    {
        if (a == "" || a.Any(char.IsDigit) || b.Any(char.IsDigit))
            return false;
        int longest = Math.Max(a.Length, b.Length),
            same = a.AsSpan().CommonPrefixLength(b);
        for (int back = 1; same < Math.Min(a.Length, b.Length) && a[^back] == b[^back]; back++)
            same++;
        return a == b || (longest >= ShortestWithSlip && same >= longest - 1);
    }
}
