namespace Kermack.Data;

/// <summary>
/// Lets the series of a table vote on whether they are running totals or new counts. All are of one kind, though a
/// small series may not show which.
/// </summary>
internal static class KindVote
{
    private const int MostVoters = 50,
        LeastColumns = 4,
        LeastRows = 6;

    /// <summary>What the other series and columns of a table say of the selected ones.</summary>
    /// <param name="rows">The first rows of the table, by place or group.</param>
    /// <remarks>Two thirds of the series must agree, since a table's small series often pass for either kind.</remarks>
    public static KindContext Of(Query query, Scan scan, CellReader cells, List<SampleSeries> rows, SeriesUnit unit)
    {
        if (query.Kind is not null)
            return KindContext.None;
        bool isByPeriod =
            cells.Dates.Axis.IsDated
            && (cells.Dates.NamesPeriods || query.Time.Header.Has(Meaning.Week | Meaning.Start | Meaning.End));
        KindContext context = NeighbourColumns.Weigh(
            query,
            rows,
            new KindContext { IsByPeriod = isByPeriod, Unit = unit }
        );
        Phrase header = scan.Parts[0].Count?.Header ?? new Phrase("");
        KindContext vote = Count(Voters(query, scan, cells, rows), header, context, decides: query.By is not null);
        // The first rows show only the start of other places, when new counts grow too. So they can show only falls.
        return
            vote.Common is null
            && Count(OtherPlaces(query, rows), header, context, decides: false)
                is { Common: SeriesKind.Incidence } others
            ? others
            : vote;
    }

    // There is no common kind if there are too few series to go by, or if they disagree and need not be given one.
    private static KindContext Count(List<Reading[]> voters, Phrase header, KindContext context, bool decides)
    {
        List<Evidence> series = voters
            .FindAll(readings => Array.Exists(readings, reading => reading.Value != readings[0].Value))
            .ConvertAll(readings => SeriesKinds.Weigh(readings, header, context));
        int totals = series.FindAll(evidence => evidence.Points > 0).Count;
        SeriesKind? common =
            series.Count < 2 ? null
            : 3 * totals >= 2 * series.Count ? SeriesKind.Cumulative
            : decides || 3 * totals <= series.Count ? SeriesKind.Incidence
            : null;
        List<Evidence> agreeing = series.FindAll(evidence => SeriesKinds.KindOf(evidence) == common);
        return context with
        {
            Common = common,
            IsCommonClear =
                2 * agreeing.FindAll(evidence => evidence.Confidence == Confidence.Clear).Count > agreeing.Count,
        };
    }

    private static List<Reading[]> OtherPlaces(Query query, List<SampleSeries> rows)
    {
        if (query.Counts is not [var count] || rows.Count < 2)
            return [];
        for (int label = 0; label < query.Labels.Length; label++)
        {
            if (
                query.Labels[label].Use is not (ColumnUse.Place or ColumnUse.Stratum)
                && rows.Exists(row => row.Labels[label] != rows[0].Labels[label])
            )
                return [];
        }
        return rows.FindAll(series => series.Count >= LeastRows)
            .ConvertAll(series => series.Readings(count))
            .FindAll(readings =>
                SeriesShapes.Of(readings, out double fallShare, out _) != Shape.Varies || fallShare > 0
            );
    }

    private static List<Reading[]> Voters(Query query, Scan scan, CellReader cells, List<SampleSeries> sample)
    {
        Layout layout = query.Layout;
        if (layout.ReportDates is not null && query.By is null)
            return [];
        if (layout is { IsWide: true, ReportDates: null })
        {
            TextRow[] rows = [.. layout.Sample.Take(MostVoters)];
            return rows.Any(row => query.Labels.Any(label => NamesMeasure(row[label.Index])))
                ? []
                : [.. rows.Select(row => RawSeries.ReadingsOf(i => cells.Dates.Days[i], Counts(row)))];

            double[] Counts(TextRow row) => Array.ConvertAll(layout.DateHeaders, i => NumberText.ParseCount(row[i]));
        }
        if (query.By is not null)
        {
            Part[] parts = [.. scan.Parts.Take(MostVoters)];
            return parts.Any(part => part.Labels.Any(NamesMeasure))
                ? []
                : [.. parts.Select(part => Newest(cells.Read(part, isStrict: false)).Readings())];
        }
        Phrase header = query.Counts[0].Header;
        List<Column> alike = layout
            .All(ColumnUse.Count)
            .FindAll(column => column.Header.UnknownWords > 0 && column.Header.Meaning == header.Meaning);
        return
            header.UnknownWords > 0 && alike.Count >= LeastColumns && query.Labels.Length == 0 && sample is [var only]
            ? [.. alike.Take(MostVoters).Select(only.Readings)]
            : [];
    }

    // Without report dates, all points count as one release.
    private static RawSeries Newest(RawSeries raw)
    {
        double newest = double.MinValue;
        foreach (Point point in raw.Points)
            newest = Math.Max(newest, point.Reported);
        return raw with { Points = Array.FindAll(raw.Points, point => point.Reported == newest) };
    }

    private static bool NamesMeasure(string label) =>
        new Phrase(label) is var name && (name.Has(Meaning.Measure | Meaning.Cumulative) || name.IsOnly(Meaning.New));
}
