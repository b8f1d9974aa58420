namespace Kermack.Data;

/// <summary>Reduces the rows of a table with report dates to one value for each day, and its revisions.</summary>
internal sealed class ReportedRows
{
    private readonly Query query;
    private readonly ReportDates reports;
    private readonly TimeAxis time;
    private readonly double lastDate;

    public ReportedRows(Query query, ReportDates reports, Scan scan, CellReader cells, ReadLog log)
    {
        (this.query, this.reports, time) = (query, reports, cells.Dates.Axis);
        if (time != reports.Axis)
        {
            throw new InputException(
                $"{reports.NamedBy}: '{reports.Column.Name}' holds {(reports.Axis.IsDated ? "dates" : "numbers")}, but "
                    + $"the "
                    + $"series has {(time.IsDated ? "dates" : "day numbers")}. Write both alike. It must be the day of "
                    + $"the report, not the length of the delay."
            );
        }
        if (!reports.IsSnapshot && query.Options.Kind is { } kind and not SeriesKind.Incidence)
        {
            throw new InputException(
                $"Rows with a report date are added up, so they cannot be {Option.Kind.With(kind)}. If each gives the "
                    + $"value as then known, give {Option.Snapshot} in place of {Option.ReportDate}."
            );
        }
        KnownOn = Present(reports, log);
        // A week may be reported on before it ends.
        double slack = Steps.Unit(cells.DistinctDays()) is > 1 and var step ? step : 0;
        lastDate = KnownOn + slack;
        List<Point[]> parts = scan.Parts.ConvertAll(part => cells.Read(part, isStrict: false).Points);
        var checks = new ReportChecks(query, reports);
        LastReportable = KnownOn - checks.ShortestDelay(parts, slack, log);
        if (!reports.IsSnapshot && !query.IsLineList && query.Options.Kind is null)
            checks.RefuseRunningCounts(parts.Select(Ordered));
    }

    /// <summary>The day on which the file stood as it does.</summary>
    public double KnownOn { get; }

    /// <summary>The last day of which a case could have been reported, going by the shortest delay.</summary>
    public double LastReportable { get; }

    /// <summary>
    /// Makes one point of the rows of each day: their sum if they add cases, or the latest if they are releases.
    /// </summary>
    public RawSeries Collapse(RawSeries raw, ReadLog log)
    {
        Point[] rows = Ordered(raw.Points);
        List<Point> points = [];
        List<Revision> revisions = [];
        double newest = double.MinValue;
        foreach (Point row in rows)
            newest = double.MaxNumber(newest, row.Reported);
        int inNewest = 0;
        bool repeats = false;
        for (int first = 0, end; first < rows.Length; first = end)
        {
            for (end = first; end < rows.Length && rows[end].Day == rows[first].Day; )
                end++;
            Point point = reports.IsSnapshot
                ? Latest(rows.AsSpan(first..end), revisions)
                : Sum(rows.AsSpan(first..end), revisions);
            inNewest += point.Reported == newest ? 1 : 0;
            repeats |= point.Reported == newest && rows[first].Reported != newest;
            points.Add(point);
        }
        // A newest release that repeats older dates and holds at least half of all dates is a whole series, so a date
        // that it lacks was withdrawn. Any other lists only what changed.
        if (reports.IsSnapshot && (query.IsLineList || (repeats && 2 * inNewest >= points.Count)))
        {
            if (points.RemoveAll(point => point.Reported != newest) > 0)
                log.Note("Dates that only earlier releases hold are left out.");
        }
        else if (reports.IsSnapshot && inNewest < points.Count)
        {
            log.Note("The newest release holds only some of the dates, so each other date keeps its latest value.");
        }
        if (reports.IsSnapshot && newest < KnownOn && rows.Length > 0)
            log.Note($"Some rows are missing from the newest release, and are from that of {time.Label(newest)}.");
        return raw with { Points = [.. points], Revisions = [.. revisions] };
    }

    /// <returns>The history, or null if all came at once and so tells nothing of delays.</returns>
    public ReportHistory? HistoryOf(RawSeries raw)
    {
        if (reports.ReportDays.Length < 2)
            return null;
        double last =
            reports.IsSnapshot && raw.Revisions.Length > 0 ? raw.Revisions.Max(revision => revision.Reported) : KnownOn;
        return new ReportHistory(raw.Revisions, reports.ReportDays[0], last, reports.IsSnapshot && !query.IsLineList)
        {
            Lag = Math.Max(0, reports.IsSnapshot ? UsualLag(raw.Revisions) : KnownOn - LastReportable),
        };
    }

    private static double UsualLag(Revision[] revisions)
    {
        var newest = new Dictionary<double, double>();
        foreach ((double day, double reported, _) in revisions)
            newest[reported] = Math.Max(day, newest.GetValueOrDefault(reported, day));
        return newest.Count == 0 ? 0 : Medians.Lower([.. newest.Select(release => release.Key - release.Value)]);
    }

    // Finds the day on which the file stood as it does. Days without a report just before the day asked for are taken
    // to have had no cases, unless that silence is as long as any earlier gap: then the file simply ends earlier.
    private static double Present(ReportDates reports, ReadLog log)
    {
        double[] days = reports.ReportDays;
        if (reports.AsOf is not { } asOf || asOf == days[^1])
            return days[^1];
        double longest = 0;
        for (int i = 1; i < days.Length; i++)
            longest = Math.Max(longest, days[i] - days[i - 1]);
        if (!reports.IsSnapshot && asOf - days[^1] < longest && Steps.Unit(days) == 1)
            return asOf;
        log.Note($"The last report by then is from {reports.Axis.Name(days[^1])}, which is taken as the present.");
        return days[^1];
    }

    // A table with a column for each date has blank cells for the days after each release, which are no values.
    private Point[] Ordered(Point[] points)
    {
        Point[] rows = Array.FindAll(points, row =>
            row.Day <= lastDate && !(double.IsNaN(row.Value) && row.Day > row.Reported)
        );
        Array.Sort(rows, (a, b) => a.Day != b.Day ? a.Day.CompareTo(b.Day)
            : !a.Reported.Equals(b.Reported) ? a.Reported.CompareTo(b.Reported)
            : a.Line.CompareTo(b.Line));
        return rows;
    }

    private static Point Sum(ReadOnlySpan<Point> rows, List<Revision> revisions)
    {
        double sum = double.NaN;
        foreach (Point row in rows)
        {
            if (double.IsNaN(row.Value))
                continue;
            sum = row.Value + (double.IsNaN(sum) ? 0 : sum);
            if (!double.IsNaN(row.Reported))
                revisions.Add(new Revision(row.Day, row.Reported, row.Value));
        }
        return rows[0] with { Value = Math.Round(sum, 9) };
    }

    private Point Latest(ReadOnlySpan<Point> rows, List<Revision> revisions)
    {
        Point release = rows[0];
        double before = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            release = i > 0 && rows[i].Reported == release.Reported ? Join(release, rows[i]) : rows[i];
            if ((i + 1 < rows.Length && rows[i + 1].Reported == release.Reported) || double.IsNaN(release.Value))
                continue;
            revisions.Add(new Revision(release.Day, release.Reported, release.Value - before));
            before = release.Value;
        }
        return release;
    }

    private Point Join(Point first, Point second)
    {
        if (double.IsNaN(first.Value) || double.IsNaN(second.Value))
            return double.IsNaN(first.Value) ? second : first;
        if (query.IsLineList || query.Options.Sum || first.JoinsNext != second.JoinsNext)
            return first with { Value = first.Value + second.Value };
        if (first.Value == second.Value)
            return first;
        throw new InputException(
            $"'{query.Layout.File}', lines {first.Line} and {second.Line}: the release of {time.Label(first.Reported)} "
                + $"gives {time.Label(first.Day)} twice, with {Numbers.Show(first.Value)} and "
                + $"{Numbers.Show(second.Value)}. Correct or remove one, choose rows with {Option.Where}, or add them "
                + $"up with {Option.Sum.Set()}."
        );
    }
}
