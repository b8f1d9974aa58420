namespace Kermack.Data;

/// <summary>Reduces the rows of a table with report dates to one value for each day, and its revisions.</summary>
internal sealed class ReportedRows
{
    private readonly Query query;
    private readonly ReportDates reports;
    private readonly TimeAxis time;
    private readonly double lastDate;
    private readonly double[] reportDays;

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
        reportDays = Array.FindAll(reports.ReportDays, day => day <= cells.End.LastReport);
        List<Point[]> parts = scan.Parts.ConvertAll(part => cells.Read(part, isStrict: false).Points);
        KnownOn = Present(reports.AsOf ?? (query.SaysAbsentIsZero ? cells.To : null), parts, log);
        // A week may be reported on before it ends.
        double slack = Steps.Unit(cells.DistinctDays()) is > 1 and var step ? step : 0;
        lastDate = KnownOn + slack;
        var checks = new ReportChecks(query, reports);
        LastReportable = KnownOn - checks.ShortestDelay(parts, slack, log);
        if (!reports.IsSnapshot && !query.IsLineList && query.Options.Kind is null)
            checks.RefuseRunningCounts(parts.Select(Ordered));
    }

    /// <summary>The day on which the file stood as it does.</summary>
    public double KnownOn { get; }

    /// <summary>Whether the present is after the last report, because the user has named a later day.</summary>
    public bool RunsOn => KnownOn > reportDays[^1];

    /// <summary>The last day of which a case could have been reported, going by the shortest delay.</summary>
    public double LastReportable { get; }

    /// <summary>
    /// Makes one point of the rows of each day: their sum if they add cases, or the latest if they are releases.
    /// </summary>
    public RawSeries Collapse(RawSeries raw, SeriesUnit unit, ReadLog log)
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
                ? Latest(rows.AsSpan(first..end), revisions, unit, log)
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
        if (reports.IsSnapshot && newest < reportDays[^1] && rows.Length > 0)
            log.Note($"Some rows are missing from the newest release, and are from that of {time.Label(newest)}.");
        return raw with { Points = [.. points], Revisions = [.. revisions] };
    }

    /// <summary>Adds the values that run on past the newest release, as if one more release had given them.</summary>
    public RawSeries WithLaterValues(RawSeries raw, Reading[] readings)
    {
        if (!reports.IsSnapshot || query.IsLineList || !RunsOn)
            return raw;
        IEnumerable<Revision> later = readings
            .Where(reading => reading.Day > raw.Points[^1].Day)
            .Select(reading => new Revision(reading.Day, KnownOn, reading.Value));
        return raw with { Revisions = [.. raw.Revisions, .. later] };
    }

    /// <returns>The history, or null if all came at once and so tells nothing of delays.</returns>
    public ReportHistory? HistoryOf(RawSeries raw)
    {
        if (reportDays.Length < 2)
            return null;
        double last =
            reports.IsSnapshot && raw.Revisions.Length > 0 ? raw.Revisions.Max(revision => revision.Reported) : KnownOn;
        return new ReportHistory(raw.Revisions, reportDays[0], last, reports.IsSnapshot && !query.IsLineList)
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

    // Finds the day on which the file stood as it does. It runs on to the day that the user names, in whole steps of
    // its reporting. Releases, and reports that stop while busy, run on only if later days are said to have no case.
    private double Present(double? named, List<Point[]> parts, ReadLog log)
    {
        double last = reportDays[^1];
        if (named is not { } day || day <= last)
            return last;
        double step = Steps.Unit(reportDays) is var unit && unit == 30 ? 30.44 : unit,
            present = step > 1 ? last + Math.Round(step * Math.Floor((day - last) / step)) : day;
        if (present == last || !query.AbsentIsZero || (reports.IsSnapshot && !query.SaysAbsentIsZero))
        {
            log.Note($"The last report by then is from {time.Name(last)}, which is taken as the present.");
            return last;
        }
        if (!query.SaysAbsentIsZero && IsUnlikelySilence(parts, present - last))
        {
            log.Warn(
                WarningCodes.ReportingStopped,
                $"Reports were busy until {time.Name(last)}, and none came by {Option.AsOf.With(time.Label(day))}. "
                    + $"The file probably just ends there, so {time.Name(last)} is taken as the present, and nothing "
                    + $"is known of the days since. If they had no cases, give {Option.Absent.Set(Absent.Zero)}."
            );
            return last;
        }
        log.Note($"No case was reported after {time.Name(last)}, and the series runs on to {time.Name(present)}.");
        return Math.Min(day, present);
    }

    private bool IsUnlikelySilence(List<Point[]> parts, double days)
    {
        // A silence as short as an earlier one, such as a weekend, is a habit.
        if (reportDays.Skip(1).Zip(reportDays, (day, before) => day - before).Any(gap => gap > days))
            return false;
        var dates = Array.ConvertAll(reportDays, day => new DateTally(day, 0, 0, 0));
        foreach (Point row in parts.SelectMany(part => part))
        {
            if (Array.BinarySearch(reportDays, row.Reported) is >= 0 and int at && row.Value > 0)
                dates[at] = dates[at] with { Amount = dates[at].Amount + row.Value };
        }
        return Silences.ChanceOfNoCase(dates, days) < Silences.SlipChance;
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

    private Point Latest(ReadOnlySpan<Point> rows, List<Revision> revisions, SeriesUnit unit, ReadLog log)
    {
        Point release = rows[0];
        double before = 0;
        for (int i = 0, joined = 0; i < rows.Length; i++)
        {
            bool repeats = i > 0 && rows[i].Reported == release.Reported;
            joined = (repeats ? joined : 0) + (double.IsNaN(rows[i].Value) ? 0 : 1);
            release = repeats ? Join(release, rows[i], joined, unit, log) : rows[i];
            if ((i + 1 < rows.Length && rows[i + 1].Reported == release.Reported) || double.IsNaN(release.Value))
                continue;
            revisions.Add(new Revision(release.Day, release.Reported, release.Value - before));
            before = release.Value;
        }
        return release;
    }

    private Point Join(Point first, Point second, int joined, SeriesUnit unit, ReadLog log)
    {
        if (double.IsNaN(first.Value) || double.IsNaN(second.Value))
            return double.IsNaN(first.Value) ? second : first;
        if (query.IsLineList || query.Options.Sum || first.JoinsNext != second.JoinsNext)
            return first with { Value = RawSeriesMean.Join(first, second, joined, unit, log) };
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
