namespace Kermack.Data;

/// <summary>
/// Makes one series of the parts of a selection: it sums what belongs together, or averages it if the values are rates
/// or shares, and refuses the rest.
/// </summary>
internal sealed class RollUp(Query query, Scan scan, CellReader cells, KindContext context, ReadLog log)
{
    private readonly Column[] labels = query.Labels;
    private readonly List<double> partial = [];
    private readonly HashSet<Column> summed = [];
    private bool cumulative;

    public RepeatedDates RepeatedDates { get; } = new(query, cells, log);

    /// <summary>What the values are: their column's header, or the value of an indicator column.</summary>
    public string Measure { get; private set; } = "";

    /// <summary>The labels of a row that was read, among which are those that name its measure.</summary>
    public string[] MeasureLabels { get; private set; } = [];

    public SeriesUnit Unit { get; private set; } = SeriesUnit.People;

    /// <summary>
    /// Refuses unchosen places before their cells are read, since a fault in those is not the first problem.
    /// </summary>
    public void RequireOnePlace(List<Part> parts)
    {
        if (parts.Count == 1)
            return;
        List<RawSeries> named = parts.ConvertAll(part => new RawSeries(part.Labels, [], null));
        int[] unchosen = [.. Varying(named).Where(label => labels[label].Use == ColumnUse.Place && !MaySum(label))];
        if (unchosen.Length == 0)
            return;
        // The most helpful column has names rather than codes, no blanks, and a list that is neither short nor endless.
        int best = unchosen
            .OrderBy(label => labels[label].Header.Has(Meaning.Id | Meaning.Iso) ? 1 : 0)
            .ThenBy(label => parts.Exists(part => part.Labels[label] == "") ? 1 : 0)
            .ThenByDescending(label => Math.Min(RawSeries.Values(named, label).Count, 300))
            .First();
        throw query.Several("places", labels[best], RawSeries.Values(named, best));
    }

    /// <param name="unitOf">Gives the unit of the rows that have some labels.</param>
    public RawSeries Combine(List<RawSeries> series, string column, Func<string[], SeriesUnit> unitOf)
    {
        List<int> varying = [.. Varying(series)];
        (series, Measure) = new Indicators(query, log).Choose(series, column);
        (MeasureLabels, Unit) = (series[0].Labels, unitOf(series[0].Labels));
        if (series.Count == 1 && labels.Length == 0)
            return Resolved(series)[0];
        List<int> needed = Needed(series, varying);
        series = Resolved(RawSeries.Grouped(series, needed).ConvertAll(RawSeries.Joined));

        // The finest label goes first, so that towns are summed within their regions before the regions are.
        needed =
        [
            .. needed
                .OrderBy(label => labels[label].Use == ColumnUse.Stratum ? 0 : 1)
                .ThenByDescending(label => labels[label].Fineness)
                .ThenByDescending(label => RawSeries.Values(series, label).Count),
        ];
        for (; needed.Count > 0; needed.RemoveAt(0))
            series = RawSeries.Grouped(series, needed[1..]).ConvertAll(group => Collapse(group, needed[0]));
        ReportPartialSums();
        return series[0];
    }

    // The positions of the labels in which the series differ.
    private IEnumerable<int> Varying(List<RawSeries> series) =>
        Enumerable.Range(0, labels.Length).Where(label => RawSeries.Values(series, label).Count > 1);

    private List<RawSeries> Resolved(List<RawSeries> series)
    {
        cumulative = query.Kind is { } kind ? kind == SeriesKind.Cumulative : AreTotals(series);
        return series.ConvertAll(raw => RepeatedDates.Resolve(raw, cumulative, Unit));
    }

    // A short series may rise by chance. The largest part therefore decides for all only if it is long; otherwise their
    // sum decides.
    private bool AreTotals(List<RawSeries> series)
    {
        Reading[] largest = RawSeries.Largest(series).Readings();
        Reading[] judged =
            largest.Length >= 10 || series.Count == 1 ? largest : RawSeriesSum.Of(series, false).Readings();
        return SeriesKinds.Weigh(judged, query.HeaderOf(Measure), context with { Unit = Unit }).Points > 0;
    }

    // Finds the fewest labels that still tell apart the rows of a date. A weekday, a note or a code beside a name is
    // not needed for that.
    private List<int> Needed(List<RawSeries> series, List<int> varying)
    {
        List<int> needed = [.. varying];
        int clashes = needed.Count > 0 ? RawSeries.Clashes(series, needed) : 0;
        // The least informative labels are dropped first: other dates, then unknown text, and the codes of places
        // before their names.
        foreach (
            int label in varying
                .OrderBy(label => labels[label].Use == ColumnUse.Time ? 0 : 1)
                .ThenByDescending(label => (int)labels[label].Use)
                .ThenBy(label => labels[label].Header.Has(Meaning.Id | Meaning.Iso) ? 0 : 1)
        )
        {
            List<int> without = needed.FindAll(other => other != label);
            bool mayMerge =
                labels[label].Use != ColumnUse.Place
                || RawSeries.Grouped(series, without).Count == RawSeries.Grouped(series, needed).Count;
            if (mayMerge && RawSeries.Clashes(series, without) == clashes)
                needed = without;
        }
        return needed;
    }

    // Makes one series of several that differ in one label: their total row if they have one, or else their sum.
    private RawSeries Collapse(List<RawSeries> series, int label)
    {
        if (series.Count == 1)
            return series[0];
        Column column = labels[label];
        bool maySum = MaySum(label);
        if (maySum && cumulative)
            series = RenamedPlaces.Join(series, label, log);
        if (series.Count == 1)
            return series[0];
        List<string> values = RawSeries.Values(series, label);
        Func<List<RawSeries>, RawSeries>? sum = Unit.AddsUp ? some => RawSeriesSum.Of(some, cumulative) : null;
        if (
            (maySum || column.Use == ColumnUse.Stratum)
            && Totals.Find(series, label, column.Name, sum, log) is { } total
        )
        {
            return total;
        }
        if (!maySum)
            throw query.Several(column.Use == ColumnUse.Time ? "versions of each date" : "series", column, values);
        if (column.Header.Has(Meaning.Age) && Totals.Overlap(values) is { } bands)
        {
            throw new InputException(
                $"The age bands {bands} overlap, so their sum would count cases twice. Name the bands to add, each as "
                    + $"in {Option.Where.With($"{column.Name}={values[0]}")}."
            );
        }
        // Ages or sexes that all have one population are repeating that of their place.
        bool isWeighted =
            series.TrueForAll(raw => raw.Population > 0)
            && (column.Use != ColumnUse.Stratum || series.Exists(raw => raw.Population != series[0].Population));
        string verb =
            Unit.AddsUp ? "summed"
            : isWeighted ? "averaged, by their populations,"
            : "averaged";
        if (summed.Add(column))
            log.Note($"The rows of each date are {verb} over '{column.Name}': {ReadLog.Labels(values, 6)}.");
        if (Unit.AddsUp)
            return RawSeriesSum.Of(series, cumulative, query.AbsentIsZero ? null : partial);
        if (!isWeighted)
            RawSeriesMean.WarnOfEqualWeights(log);
        return RawSeriesMean.Of(series, isWeighted, cumulative, query.AbsentIsZero ? null : partial);
    }

    // Rows are added up unasked only if they are parts of what was selected: ages or sexes within any selection, or
    // places that lie within the selected ones.
    private bool MaySum(int label)
    {
        Column column = labels[label];
        if (query.Options.Sum || query.NamedColumns.Contains(column))
            return true;
        Column[] places = Array.FindAll(query.NamedColumns, named => named.Use == ColumnUse.Place);
        return column.Use switch
        {
            ColumnUse.Stratum => query.NamedColumns.Length > 0,
            ColumnUse.Place when places.Length > 0 && column.Fineness > places.Max(place => place.Fineness) => true,
            ColumnUse.Place or ColumnUse.Text => scan.Nesting.LiesWithin(column),
            _ => false,
        };
    }

    private void ReportPartialSums()
    {
        if (partial.Count == 0)
            return;
        List<double> days = [.. partial.Where(cells.Keeps).Distinct().Order()];
        if (days.Count == 0)
            return;
        string effect = Unit.AddsUp
            ? "summed rows have no value, so the sum may be too low"
            : "averaged rows have no value, so the mean is that of the others";
        log.Warn(
            WarningCodes.PartialSum,
            $"On {Words.Count(days.Count, "date")} ({Spelling.List(days.ConvertAll(cells.Dates.Axis.Label), 3)}) some "
                + $"of the {effect}. Fill them in, or cut them off with {Option.To}."
        );
    }
}
