namespace Kermack.Data;

/// <summary>The first rows of one place or group, in time order, by which other columns can be consulted.</summary>
internal sealed class SampleSeries
{
    private readonly List<DatedRow> dated = [];

    private SampleSeries(string[] labels) => Labels = labels;

    public string[] Labels { get; }

    public int Count => dated.Count;

    /// <summary>Splits the first rows of a table by their labels. Groups that repeat a date are left out.</summary>
    public static List<SampleSeries> Of(Query query, Scan scan, CellReader cells)
    {
        if (query.Time.Columns.Length == 0)
            return [];
        var indexes = new Dictionary<string, int>();
        for (int i = 0; i < scan.DateTexts.Count; i++)
            indexes.TryAdd(scan.DateTexts[i], i);
        var groups = new Dictionary<string, SampleSeries>();
        foreach (TextRow row in query.Layout.Sample)
        {
            string text = query.Time.Join(Array.ConvertAll(query.Time.Columns, column => row[column.Index]));
            if (!indexes.TryGetValue(text, out int date) || double.IsNaN(cells.Dates.Days[date]))
                continue;
            string[] labels = Array.ConvertAll(query.Labels, column => row[column.Index]);
            string key = string.Join('\n', labels);
            if (!groups.TryGetValue(key, out SampleSeries? group))
                groups[key] = group = new SampleSeries(labels);
            group.dated.Add(new DatedRow(cells.Dates.Days[date], row));
        }
        return new List<SampleSeries>(groups.Values).FindAll(group => group.Sort());
    }

    public double Day(int row) => dated[row].Day;

    public string Cell(int row, Column column) => dated[row].Row[column.Index];

    /// <summary>A value for each row, which is NaN where the cell holds no number.</summary>
    public double[] Values(Column column)
    {
        var values = new double[Count];
        for (int i = 0; i < values.Length; i++)
        {
            double point = column.HasFractions ? NumberText.Parse(Cell(i, column), DecimalMark.Point) : double.NaN;
            values[i] = double.IsNaN(point) ? NumberText.ParseCount(Cell(i, column)) : point;
        }
        return values;
    }

    public Reading[] Readings(Column column) => RawSeries.ReadingsOf(Day, Values(column));

    // Returns false if a date is repeated.
    private bool Sort()
    {
        dated.Sort((a, b) => a.Day.CompareTo(b.Day));
        for (int i = 1; i < Count; i++)
        {
            if (Day(i) == Day(i - 1))
                return false;
        }
        return true;
    }

    private sealed record DatedRow(double Day, TextRow Row);
}
