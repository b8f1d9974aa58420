namespace Kermack.Data;

/// <summary>Judges what each column of a table is for.</summary>
internal static class ColumnUses
{
    private const int MostWeeks = 53;
    private const Meaning Counted = Meaning.Measure | Meaning.New | Meaning.Cumulative | Meaning.Total;
    private const Meaning OfTime =
        Meaning.Start | Meaning.End | Meaning.Iso | Meaning.Mmwr | Meaning.Amount | Meaning.Id;

    public static List<Column> Assign(string[] header, int width, int[] dateHeaders, List<TextRow> sample)
    {
        HashSet<string> coded = PlaceCodes.In(header);
        var columns = new List<Column>();
        for (int index = 0; index < width; index++)
        {
            string name = index < header.Length ? header[index] : "";
            if (dateHeaders.Length > 0 && Array.BinarySearch(dateHeaders, index) >= 0)
                continue;
            var column = new Column(index, name, new Phrase(name, coded.Contains(name)), sample);
            columns.Add(
                PlaceCodes.IsMistakenForRate(column)
                    ? new Column(index, name, new Phrase(name, codesAreNames: true), sample)
                    : column
            );
        }
        bool rowPerDate =
            dateHeaders.Length == 0
            && columns.Exists(column => column.Form != DateForm.None && Distinct(column, sample) == sample.Count);
        bool aside = false;
        foreach (Column column in columns)
        {
            // Past an empty column, one that is mostly blank belongs to a small table at the side.
            bool sparse = aside && 2 * sample.Count(row => row[column.Index] != "") < sample.Count;
            column.Use = sparse ? ColumnUse.Ignored : Judge(column, rowPerDate, Distinct(column, sample) > 2);
            aside |=
                column is { IsEmpty: true, Header.Words: 0 } && columns.Exists(other => other.Use == ColumnUse.Count);
        }
        return columns;
    }

    private static int Distinct(Column column, List<TextRow> sample) =>
        new HashSet<string>(sample.ConvertAll(row => row[column.Index])).Count;

    // With one row a date, numbers that vary can neither name places nor tell cases apart.
    private static ColumnUse Judge(Column column, bool rowPerDate, bool varies)
    {
        Phrase header = column.Header;
        bool holdsNumbers = column.IsNumeric || column.IsEmpty;
        // "Onset month" is a time, but "patient months" run to more than a year has weeks.
        bool isOfOnset =
            header.IsOnly(Meaning.Month | Meaning.Week, OfTime | Meaning.Person) && column.Largest <= MostWeeks;
        if ((header.IsOnly(Meaning.Time, OfTime) || isOfOnset) && !column.IsEmpty)
            return ColumnUse.Time;
        bool namesLabel = header.Has(Meaning.Place | Meaning.Age | Meaning.Id) && !header.Has(Meaning.Time);
        if (column.Form != DateForm.None && !namesLabel)
            return ColumnUse.Time;
        if (holdsNumbers && header.Has(Meaning.Population) && !header.Has(Meaning.Measure | Meaning.Derived))
            return ColumnUse.Population;
        if (header.IsOnly(Meaning.Coordinate))
            return ColumnUse.Ignored;
        if (IsId(column, rowPerDate))
            return ColumnUse.Id;
        if (header.Has(Meaning.Age | Meaning.Stratum) && (!holdsNumbers || NamesCodes(column)))
            return ColumnUse.Stratum;
        if (
            header.Has(Meaning.Indicator | Meaning.Place)
            && (!holdsNumbers || (NamesCodes(column) && !(rowPerDate && varies)))
        )
            return header.Has(Meaning.Indicator) ? ColumnUse.Indicator : ColumnUse.Place;
        if (header.IsOnly(Meaning.Id, ~Counted))
            return ColumnUse.Text;
        // A column of cases that is full of mistyped values must be refused as such, not passed over.
        bool meantAsCount =
            header.IsOnly(Meaning.Cases | Meaning.Amount, Counted) && (column.HasNumbers || header.Text.EndsWith('s'));
        if (column.IsNumeric || meantAsCount || (column.IsEmpty && header.Has(Counted | Meaning.Amount)))
            return ColumnUse.Count;
        return column.IsEmpty && header.Words == 0 ? ColumnUse.Ignored : ColumnUse.Text;
    }

    // Numbers under "region" or "age" are codes, but under "region 3", "age 0-4" or "metric value" they are counts.
    private static bool NamesCodes(Column column) =>
        column.Header is var header
        && !header.Has(Counted | Meaning.Derived)
        && !(header.Has(Meaning.Indicator) && header.Has(Meaning.Amount))
        && (header.UnknownWords == 0 || header.Has(Meaning.Id))
        && (!header.Has(Meaning.Digits) || column.IsEmpty);

    private static bool IsId(Column column, bool rowPerDate)
    {
        Phrase header = column.Header;
        if (header.Has(Meaning.Id) && header.Has(Meaning.Cases | Meaning.Person))
        {
            bool isPlain = header.Words <= 2 && !header.Has(Meaning.Digits);
            return column.NumbersRows || !column.IsNumeric || (isPlain && !rowPerDate);
        }
        return column.NumbersRows
            && (
                header.IsOnly(Meaning.Id, Meaning.Digits)
                || (column.Index == 0 && header.Words == 0)
                || Phrase.Key(header.Text) is "no" or "nr" or "x" or "case" or "caseno" or "casenumber" or "patient"
            );
    }
}
