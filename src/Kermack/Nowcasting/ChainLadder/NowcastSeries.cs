namespace Kermack.Data;

/// <summary>Puts a nowcast in the place of the unfinished counts, for the methods that take counts as final.</summary>
internal static class NowcastSeries
{
    // A smaller change to every count is not worth a warning.
    private const double NotableShare = 0.05;

    /// <summary>The series with its expected final counts; itself if it has no report dates or is completed.</summary>
    public static CaseSeries Of(CaseSeries series) => series.AwaitsReports ? Of([series])[0] : series;

    /// <summary>Completes several series, which learn their delays together.</summary>
    public static CaseSeries[] Of(IReadOnlyList<CaseSeries> series, CancellationToken cancellation = default)
    {
        CaseSeries[] awaiting = [.. series.Where(one => one.AwaitsReports)];
        if (awaiting.Length == 0)
            return [.. series];
        LateCounts?[] late = LateReports.Of(awaiting, cancellation: cancellation);
        int next = 0;
        return [.. series.Select(one => one.AwaitsReports ? Completed(one, late[next++]) : one)];
    }

    /// <summary>
    /// A completed series with each unfinished count moved by so many times its
    /// <see cref="LateCount.SharedLogError"/>.
    /// </summary>
    public static CaseSeries Shifted(CaseSeries completed, double deviations) =>
        completed.Unfinished.Length == 0
            ? completed
            : completed.WithUnfinished(
                Changed(completed, completed.Unfinished, (count, value) =>
                    value * (Math.Exp(deviations * count.SharedLogError) - 1)
                ),
                completed.Unfinished,
                completed.Imported,
                new ReadLog()
            );

    /// <summary>The standard error of the logarithm of the total of the last days.</summary>
    public static double LogError(CaseSeries completed, double days)
    {
        double total = 0,
            error = 0;
        foreach (LateCount count in completed.Unfinished)
        {
            if (count.Day > completed.Readings[^1].Day - days + 0.5)
                (total, error) = (total + count.Expected, error + count.Expected * count.SharedLogError);
        }
        return total > 0 ? error / total : 0;
    }

    /// <summary>The last day up to which the counts are near enough final to score a forecast against.</summary>
    public static double SettledUntil(IReadOnlyList<CaseSeries> series, CancellationToken cancellation) =>
        Of(series, cancellation)
            .SelectMany(one => one.Unfinished)
            .GroupBy(count => count.Day)
            .Where(day =>
                Math.Abs(day.Sum(count => count.Expected - count.SoFar))
                > NotableShare * day.Sum(count => count.Expected)
            )
            .Select(day => day.Key - 0.5)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();

    private static CaseSeries Completed(CaseSeries series, LateCounts? late)
    {
        var log = new ReadLog();
        if (late is null)
        {
            log.Warn(
                WarningCodes.LateReports,
                $"The last dates are not evenly spaced, so late reports cannot be estimated, and recent counts may be "
                    + $"too low. Cut them off with {Option.To}."
            );
            return series.WithUnfinished([.. series.Readings], [], series.Imported, log);
        }
        // A zero in a release may stand for a missing report, which the reporting rules must still be able to see.
        LateCount[] counts = Array.FindAll(late.Counts, count =>
            count.SoFar > 0 || !series.ReportHistory!.IsSnapshot && count.SoFar == 0
        );
        // Changes are rounded as a running sum, so that many small ones do not all vanish.
        double owed = 0;
        Reading[] readings = Changed(series, counts, (count, _) =>
        {
            owed += count.Expected - count.SoFar;
            double change = late.IsCounted ? Math.Max(-count.SoFar, Math.Round(owed)) : owed;
            owed -= change;
            return change;
        });
        log.Warnings.AddRange(late.Log.Warnings);
        LateCount[] notable = Array.FindAll(counts, count =>
            Math.Abs(count.Expected - count.SoFar) > NotableShare * count.Expected + (late.IsCounted ? 0.5 : 0)
        );
        if (notable is [var first, ..])
        {
            double expected = notable.Sum(count => count.Expected);
            log.Warn(
                WarningCodes.LateReports,
                $"The counts from {series.Axis.Name(first.Day)} on are unfinished: "
                    + $"{Numbers.Show(notable.Sum(count => count.SoFar))} so far are expected to come to "
                    + $"{Numbers.Show(late.IsCounted ? Math.Round(expected) : expected)}. The expected counts are "
                    + $"used, and their uncertainty is allowed for. To see them, run {new CommandMention("nowcast")}."
            );
        }
        log.Note("Recent counts are those expected once late reports are in.");
        return series.WithUnfinished(readings, counts, series.Imported is { } imported ? Of(imported) : null, log);
    }

    // The function gives the change to a count from its present value. A running total takes the sum of the changes.
    private static Reading[] Changed(CaseSeries series, LateCount[] counts, Func<LateCount, double, double> changeOf)
    {
        Reading[] readings = [.. series.Readings];
        bool isTotal = series.Kind == SeriesKind.Cumulative;
        double change = 0;
        for (int i = 0, next = 0; i < readings.Length; i++)
        {
            change = isTotal ? change : 0;
            if (next < counts.Length && counts[next].Day == readings[i].Day)
            {
                double before = isTotal && i > 0 ? series.Readings[i - 1].Value : 0;
                change += changeOf(counts[next++], readings[i].Value - before);
            }
            readings[i] = readings[i] with { Value = readings[i].Value + change };
        }
        return readings;
    }
}
