namespace Kermack.Data;

/// <summary>
/// Finds where a record really ends. It tallies the days of report and then the dates of the cases, lets
/// <see cref="Silences"/> judge each, and keeps whatever the options vouch for.
/// </summary>
internal sealed class Today(Query query, CellReader cells, Measures measures)
{
    // A value is near zero if it is below this share of the largest.
    private const double NearZero = 0.1;

    private readonly ReportDates? reports = query.Layout.ReportDates;
    private readonly TimeAxis axis = cells.Dates.Axis;

    /// <summary>
    /// Judges the table as a whole, selected or not. Its end is that of every series that is filled with zeros or
    /// awaits reports, and a date on which many places report is no slip in any one of them.
    /// </summary>
    public StrayEnd OfTable(Scan scan)
    {
        if (!Silences.MayEndInSlip(cells.DistinctDays()) && !Silences.MayEndInSlip(reports?.ReportDays ?? []))
            return StrayEnd.None;
        (Scan whole, CellReader reader) = query.Options.Where.Count == 0 ? (scan, cells) : Unfiltered(scan);
        return Judge(whole.Parts.ConvertAll(part => reader.Read(part, isStrict: false)), (_, _) => true);
    }

    /// <summary>
    /// Judges some series, in the silences that are their own because other rows of the table fall there.
    /// </summary>
    public StrayEnd OfSeries(List<RawSeries> series) =>
        Judge(series, (isReport, silence) =>
            Array.Exists(isReport ? reports!.ReportDays : cells.DistinctDays(), day =>
                day > silence.Start && day < silence.End
            )
        );

    private (Scan, CellReader) Unfiltered(Scan selected)
    {
        try
        {
            string? column = query.Counts is [var only] ? query.Layout.NameFor(only) : null;
            var all = new Query(query.Layout, query.Options with { Where = [], Column = column }, new ReadLog());
            var scan = new Scan(all, new ReadLog());
            return (scan, new CellReader(all, scan, new ReadLog()));
        }
        catch (InputException)
        {
            // A fault in rows that were not asked for is no reason to refuse the file.
            return (selected, cells);
        }
    }

    private StrayEnd Judge(List<RawSeries> series, Func<bool, (double Start, double End), bool> isOpen)
    {
        StrayEnd end = StrayEnd.None;
        foreach (bool isReport in reports is null ? (bool[])[false] : [true, false])
        {
            DateTally[] dates = Tally(series, end, isReport);
            if (!Silences.MayEndInSlip(Array.ConvertAll(dates, date => date.Day)))
                continue;
            if (!isReport && !query.ListsCases)
                dates = AsNewCounts(dates);
            DatesOf record =
                isReport && reports!.IsSnapshot ? DatesOf.Releases
                : query.ListsCases ? DatesOf.Cases
                : measures.FirstUnit.IsCounted ? DatesOf.Counts
                : DatesOf.Rates;
            int believed = Silences.Believed(dates, axis, record);
            // A case cannot be reported before it falls ill, so only a date after the last report can be doubted.
            while (!isReport && believed < dates.Length && dates[believed].Day <= LastReport(end))
                believed++;
            while (believed < dates.Length && IsVouchedFor(dates[believed].Day, dates[believed - 1].Day))
                believed++;
            if (believed == dates.Length || !isOpen(isReport, (dates[believed - 1].Day, dates[believed].Day)))
                continue;
            if (isReport || cells.Keeps(dates[believed].Day))
                end = end with { Findings = [.. end.Findings, Finding(series, end, dates, believed, isReport)] };
            if (!query.Options.Habits)
                continue;
            end = isReport ? end with { LastReport = dates[believed - 1].Day } : end;
            // A row that goes for its report date takes its own date out of the table too.
            end = end with { LastDay = isReport ? Tally(series, end, false)[^1].Day : dates[believed - 1].Day };
        }
        return end;
    }

    private double LastReport(StrayEnd end) =>
        reports is null ? double.MinValue : Math.Min(end.LastReport, reports.ReportDays[^1]);

    // The user has said that the record runs to this day, or has asked for nothing before it.
    private bool IsVouchedFor(double day, double before) =>
        day <= reports?.AsOf || day <= cells.To || before < cells.From;

    private DateTally[] Tally(List<RawSeries> series, StrayEnd end, bool isReport)
    {
        var indexes = new Dictionary<double, int>();
        List<DateTally> dates = [];
        bool countsRows = isReport && reports!.IsSnapshot;
        foreach (RawSeries raw in series)
        {
            foreach (Point point in raw.Points)
            {
                double day = isReport ? point.Reported : point.Day;
                if (double.IsNaN(day) || !IsTallied(point, end, isReport))
                    continue;
                // Where each date heads a column, one slip makes all its cells.
                int line = query.Layout.IsWide && !isReport ? -(int)Math.Abs(day) - 1 : point.Line;
                if (indexes.TryAdd(day, dates.Count))
                    dates.Add(new DateTally(day, 0, 1, line));
                DateTally date = dates[indexes[day]];
                dates[indexes[day]] = date with
                {
                    Amount = date.Amount + (countsRows ? 1 : Math.Abs(point.Value)),
                    Rows = date.Rows + (line == date.Line ? 0 : 1),
                };
            }
        }
        dates.Sort((a, b) => a.Day.CompareTo(b.Day));
        return [.. dates];
    }

    private bool IsTallied(Point point, StrayEnd end, bool isReport)
    {
        // A triangle may have zeros for the reports that are still to come.
        bool isPadding = isReport && reports is { IsTriangle: true, IsSnapshot: false } && point.Value == 0;
        return !double.IsNaN(point.Value) && !isPadding && end.Keeps(point);
    }

    // The kind is settled later, from the rows that are kept. A first look at it is enough here.
    private DateTally[] AsNewCounts(DateTally[] dates)
    {
        Phrase header = query.Counts.FirstOrDefault()?.Header ?? new Phrase("count");
        Reading[] readings = Array.ConvertAll(dates, date => new Reading(date.Day, date.Amount));
        var context = new KindContext { Unit = measures.FirstUnit };
        bool areTotals =
            (query.Kind ?? SeriesKinds.KindOf(SeriesKinds.Weigh(readings, header, context))) == SeriesKind.Cumulative;
        double[] amounts =
        [
            .. dates.Select(
                (date, i) =>
                    !areTotals ? date.Amount
                    : i == 0 ? 0
                    : Math.Abs(date.Amount - dates[i - 1].Amount)
            ),
        ];
        double oneCase = context.Unit.IsCounted ? 1 : OneCase(amounts);
        return [.. dates.Select((date, i) => date with { Amount = amounts[i] / oneCase })];
    }

    // What one case adds to a rate. An outbreak that starts or ends near zero shows that in its smallest value, and a
    // steady rate in the smallest step between two of its values.
    private static double OneCase(double[] amounts)
    {
        double largest = amounts.Max(),
            rounding = 1e-9 * largest;
        double[] levels = [.. amounts.Where(amount => amount > rounding).Order()];
        if (levels.Length == 0)
            return 1;
        return levels[0] < NearZero * largest
            ? levels[0]
            : levels
                .Skip(1)
                .Zip(levels, (level, below) => level - below)
                .Where(step => step > rounding)
                .Append(levels[0])
                .Min();
    }

    private Message Finding(List<RawSeries> series, StrayEnd end, DateTally[] dates, int believed, bool isReport)
    {
        DateTally first = dates[believed];
        int[] lines =
        [
            .. series
                .SelectMany(raw => raw.Points)
                .Where(point => IsTallied(point, end, isReport) && (isReport ? point.Reported : point.Day) >= first.Day)
                .Select(point => point.Line)
                .Distinct()
                .Order(),
        ];
        bool isOne = first.Line > 0 ? lines.Length == 1 : believed + 1 == dates.Length;
        string what = isReport ? (reports!.IsSnapshot ? "release" : "report date") : (axis.IsDated ? "date" : "day"),
            where = (first.Line > 0, isOne) switch
            {
                (true, true) => $"on line {first.Line}",
                (true, false) => $"on lines {string.Join(", ", lines[..^1])} and {lines[^1]}",
                (false, true) => "that heads a column",
                (false, false) => "that head columns",
            },
            when = axis.Label(first.Day) + (isOne || believed + 1 == dates.Length ? "" : " and later"),
            subject = isOne ? $"{what} {where}, {when}, stands" : $"{what}s {where}, {when}, stand",
            itIs = isOne ? "it is" : "they are",
            opening = isOne ? "It is" : "They are";
        Message effect = query.Options.Habits
            ? Message.Of(
                $"{opening} left out. Correct {(isOne ? "it" : "them")}, or if {itIs} right, give "
                    + $"{Option.AsReported.Set()}."
            )
            : Message.Of(
                $"{opening} read as written, as {Option.AsReported} asks, so if {itIs} mistyped the curve is wrong."
            );
        return $"The {subject} alone {Words.Count(first.Day - dates[believed - 1].Day, "day")} after busy reporting "
            + $"ends on {axis.Name(dates[believed - 1].Day)}, so {itIs} probably mistyped. {effect}";
    }
}
