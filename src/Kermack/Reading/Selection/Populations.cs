namespace Kermack.Data;

/// <summary>Finds populations in a column, or in a table of places.</summary>
internal sealed class Populations
{
    private readonly TextTable table;

    private readonly int people;
    private readonly int[] places;
    private readonly ILookup<string, TextRow> byName;

    public Populations(string path)
    {
        table = TextTable.Open(path);

        Phrase[] headers = [.. table.Header.Select(header => new Phrase(header))];
        people = Array.FindIndex(headers, header => header.IsOnly(Meaning.Population, Meaning.Total | Meaning.Digits));
        if (people < 0)
            people = headers.Length == 2 ? 1 : table.Require("population");
        places = [.. Enumerable.Range(0, headers.Length).Where(column => headers[column].Has(Meaning.Place))];
        var named =
            from row in table.Rows
            where !NumberText.IsMissing(row[people])
            from name in row.Cells.Where((_, column) => column != people).Distinct()
            select new { Name = Spaced(name), Row = row };
        byName = named.ToLookup(one => one.Name, one => one.Row, StringComparer.OrdinalIgnoreCase);
    }

    public string File => table.Name;

    public static double? FromCell(string cell, Query query)
    {
        double people = NumberText.ParseCount(cell);
        return cell == "" || (double.IsNaN(people) && query.Population is null) ? null
            : double.IsNaN(people) ? Numbers.Parse(cell, $"'{query.Layout.File}', column '{query.Population?.Name}'")
            : people;
    }

    /// <summary>
    /// Adds up the populations of some parts. If all give the same one, they are repeating that of the whole, and it is
    /// counted once.
    /// </summary>
    public static double? Sum(List<RawSeries> series)
    {
        List<RawSeries> known = series.FindAll(raw => raw.Population is not null);
        return known.Count == 0 ? null
            : known.TrueForAll(raw => raw.Population == known[0].Population) ? known[0].Population
            : known.Sum(raw => raw.Population);
    }

    /// <summary>The population of a column of counts that is headed by its place.</summary>
    public double? Of(string header) =>
        Find([], [header]) ?? Find([], [header[(header.IndexOfAny(['_', '.', ' ']) + 1)..]]);

    /// <summary>
    /// The population of the place that some rows share, or failing that the sum over their own places.
    /// </summary>
    public double? Of(Column[] labels, List<string[]> parts)
    {
        List<int> all =
        [
            .. Enumerable.Range(0, labels.Length).Where(i => labels[i].Use is ColumnUse.Place or ColumnUse.Text),
        ];
        List<int> shared = all.FindAll(i => parts.TrueForAll(part => part[i] == parts[0][i]));
        double? whole = Find(labels, parts[0], shared);
        if (shared.Count == all.Count)
            return whole;
        List<string[]> own = [.. parts.DistinctBy(part => CellKey.Of(part, all))];
        List<int> varying = all.FindAll(i => !shared.Contains(i) && table.Find(labels[i].Name) >= 0);
        if (whole is not null && !own.Exists(part => varying.Count > 0 && varying.TrueForAll(i => part[i] == "")))
            return whole;
        // A row with no sub-region beside some with one is a mainland, which the table lists without its territories.
        own.RemoveAll(part => all.Exists(i => !shared.Contains(i) && new Phrase(part[i]).IsTotal));
        double?[] each = [.. own.Select(part => Find(labels, part, whole is null ? all : [.. shared, .. varying]))];
        double sum = each.Sum() ?? 0;
        // The parts may add territories to the whole. A sum far above it must have counted some people twice.
        return whole is not null ? (sum < 1.3 * whole ? Math.Max(sum, whole.Value) : whole)
            : Array.TrueForAll(each, one => one is not null) ? sum
            : null;
    }

    private static string Spaced(string name) => name.Replace('_', ' ');

    private double? Find(Column[] labels, string[] values, List<int> positions)
    {
        positions = [.. positions.OrderByDescending(i => labels[i].Fineness)];
        List<int> matched = positions.FindAll(i => table.Find(labels[i].Name) >= 0);
        if (matched.Count > 0)
            return Find([.. matched.Select(i => table.Find(labels[i].Name))], [.. matched.Select(i => values[i])]);
        List<int> finest = positions.FindAll(i => labels[i].Fineness == labels[positions[0]].Fineness);
        return Find([], [.. finest.Select(i => values[i])]);
    }

    // If columns are given, a row must have each name in its column. Otherwise any one name, anywhere in the row, will
    // do.
    private double? Find(int[] columns, string[] names)
    {
        foreach (string name in names.Where(name => name != ""))
        {
            List<TextRow> found = [.. byName[Spaced(name)].Where(HasNames)];
            if (found.Count == 0)
                continue;
            // The row of a place names fewer places than the rows of its parts do.
            int fewest = found.Min(Depth);
            found.RemoveAll(row => Depth(row) > fewest);
            if (found.TrueForAll(row => row[people] == found[0][people]))
                return NumberText.IsNumber(found[0][people])
                    ? NumberText.ParseCount(found[0][people])
                    : table.Number(found[0], people);
            throw new InputException(
                $"'{File}' gives {ReadLog.Quote(name)} different populations, on lines {found[0].Line} and "
                    + $"{found.Find(row => row[people] != found[0][people])!.Line}. Keep one, or give "
                    + $"{Option.Population} a number."
            );
        }
        return null;

        bool HasNames(TextRow row) =>
            columns
                .Select(column => Spaced(row[column]))
                .SequenceEqual(names.Take(columns.Length).Select(Spaced), StringComparer.OrdinalIgnoreCase);
        int Depth(TextRow row) => places.Count(column => row[column] != "");
    }
}
