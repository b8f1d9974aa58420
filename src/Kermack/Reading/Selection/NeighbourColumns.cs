namespace Kermack.Data;

/// <summary>Finds arithmetic between a column and its neighbours that shows whether it is a running total.</summary>
internal sealed class NeighbourColumns
{
    private const int LeastRows = 5,
        MostNeighbours = 40;

    // A relation must hold in this share of the rows, which leaves room for revisions and slips.
    private const double Agreement = 0.8;

    private const double LeastFallShare = 0.2;

    // Percentages are published to a tenth of a point or better.
    private const double PercentRounding = 0.051;

    // Points are for a running total.
    private static readonly Clue SumsNeighbour = new(9, "since another column holds their differences"),
        SummedByNeighbour = new(-9, "since another column holds their running total"),
        ShareOfVarying = new(-9, "since they are a share of a column that rises and falls"),
        SumOfVarying = new(-5, "since they are the sum of columns that rise and fall");

    private readonly double[] own;
    private readonly List<Neighbour> others;

    private NeighbourColumns(SampleSeries rows, Column column, List<Column> neighbours)
    {
        own = rows.Values(column);
        others = neighbours.ConvertAll(other => new Neighbour(
            other,
            rows.Values(other),
            RisesAndFalls(rows.Readings(other))
        ));
    }

    /// <param name="rows">The first rows of the table, by place or group.</param>
    public static KindContext Weigh(Query query, List<SampleSeries> rows, KindContext context)
    {
        if (query.Counts is not [var column] || rows.Count == 0)
            return context;
        List<Column> neighbours =
        [
            .. query
                .Layout.All(ColumnUse.Count)
                .Where(other => other != column && other.HasNumbers && !query.Time.Columns.Contains(other))
                .Take(MostNeighbours),
        ];
        if (neighbours.Count == 0)
            return context;
        SampleSeries largest = new Ranking<SampleSeries>(rows, series =>
            Array.FindAll(series.Values(column), value => value > 0).Length
        ).Best;
        var table = new NeighbourColumns(largest, column, neighbours);
        return context with
        {
            Neighbours = table.Arithmetic(),
            TotalsAreOfGroups = table.others.Exists(other =>
                other is { Varies: true, Column.Header: var header }
                && header.Has(Meaning.Total)
                && !header.Has(Meaning.New | Meaning.Current | Meaning.Derived)
            ),
        };
    }

    private static bool RisesAndFalls(Reading[] readings) =>
        SeriesShapes.Of(readings, out double fallShare, out _) == Shape.Varies && fallShare > LeastFallShare;

    private Evidence Arithmetic() =>
        Evidence
            .None.With(others.Exists(other => IsRunningTotal(own, other.Values)), SumsNeighbour)
            .With(others.Exists(other => IsRunningTotal(other.Values, own)), SummedByNeighbour)
            .With(
                others.Exists(share =>
                    share.Column.Header.Has(Meaning.Rate)
                    && others.Exists(whole => whole.Varies && IsShare(share.Values, whole.Values))
                ),
                ShareOfVarying
            )
            .With(IsSumOfVarying(), SumOfVarying);

    // A column of changes in the number ill may be negative, and its sum is then no running total of cases. Steps of
    // one match by chance.
    private bool IsRunningTotal(double[] totals, double[] counts) =>
        Array.Exists(counts, count => count > 1)
        && Holds(
            i =>
                i == 0 || counts[i] == 0 ? double.NaN
                : counts[i] < 0 ? 1
                : totals[i] - totals[i - 1] - counts[i],
            0
        );

    private bool IsShare(double[] percent, double[] whole) =>
        Holds(i => percent[i] == 0 ? double.NaN : 100 * own[i] / whole[i] - percent[i], PercentRounding);

    // The confirmed are also the sum of the active, the recovered and the dead, so only groups count as parts.
    private bool IsSumOfVarying()
    {
        List<Neighbour> parts = others.FindAll(other =>
            !other.Column.Header.Has(
                Meaning.Derived | Meaning.Current | Meaning.Deaths | Meaning.OtherCount | Meaning.Total
            )
        );
        return parts.Count > 1
            && 2 * parts.FindAll(part => part.Varies).Count > parts.Count
            && Holds(i => own[i] - parts.Sum(part => double.IsNaN(part.Values[i]) ? 0 : part.Values[i]), 0);
    }

    // A row whose error is NaN says nothing.
    private bool Holds(Func<int, double> error, double tolerance)
    {
        int tested = 0,
            agreeing = 0;
        for (int i = 0; i < own.Length; i++)
        {
            double size = Math.Abs(error(i));
            tested += double.IsNaN(size) ? 0 : 1;
            agreeing += size <= tolerance ? 1 : 0;
        }
        return agreeing >= LeastRows && agreeing >= Agreement * tested;
    }

    private sealed record Neighbour(Column Column, double[] Values, bool Varies);
}
