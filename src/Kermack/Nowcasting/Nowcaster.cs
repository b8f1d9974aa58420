using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>
/// Estimates what recent counts will come to, from series that were read with <see cref="ReadOptions.ReportDate"/> or
/// <see cref="ReadOptions.Snapshot"/>. docs/nowcasts.md has the method.
/// </summary>
public static class Nowcaster
{
    /// <summary>
    /// Nowcasts one series: a distribution of the final count for each date within the longest delay.
    /// </summary>
    /// <exception cref="InputException">The series has no report dates, or an option is wrong.</exception>
    /// <example>
    /// <code>
    /// CaseSeries series = CaseFile.Open("cases.csv").Read(new ReadOptions { ReportDate = "reported" });
    /// NowcastStep newest = Nowcaster.Nowcast(series).Steps[^1];
    /// Console.WriteLine($"{newest.SoFar} so far, and about {newest.Quantiles.Median} in the end");
    /// </code>
    /// </example>
    public static Nowcast Nowcast(
        CaseSeries series,
        NowcastOptions? options = null,
        CancellationToken cancellation = default
    ) => NowcastAll([series], options, cancellation).Nowcasts[0];

    /// <summary>Nowcasts several series together, so that small ones learn their delays from the others.</summary>
    /// <exception cref="InputException">No series has report dates, or an option is wrong.</exception>
    public static NowcastSet NowcastAll(
        IReadOnlyList<CaseSeries> series,
        NowcastOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new NowcastOptions();
        if (series.Count == 0)
            throw new InputException("There is no series to nowcast.");
        LateCounts?[] late = LateReports.Of(series, options.MaxDelay, options.Rolling, options.Tuning, cancellation);
        Nowcast[] made =
        [
            .. late.OfType<LateCounts>().Where(one => one.Counts.Length > 0).Select(one => Assemble(one, options)),
        ];
        if (made.Length == 0)
            throw new InputException(Obstacle(series[0], late[0]));
        if (series.Count == 1)
            return new NowcastSet(made, made[0].Warnings);
        var failures = Enumerable
            .Range(0, series.Count)
            .Where(i => late[i] is not { Counts.Length: > 0 })
            .Select(i => (series[i].Name, new SeriesFailure(series[i].Name, Obstacle(series[i], late[i])).Warning));
        var warnings = made.SelectMany(one => one.Warnings.Select(warning => (one.Series.Name, warning)));
        return new NowcastSet(made, [.. Warning.Merge([.. failures, .. warnings])]);
    }

    private static Message Obstacle(CaseSeries series, LateCounts? late)
    {
        if (!series.HasReportDates)
        {
            return $"A nowcast learns from when counts were reported, so it needs reports from at least two days. Name "
                + $"the column of those days with {Option.ReportDate} if each row adds cases, or with "
                + $"{Option.Snapshot} if it gives the count as then known.";
        }
        if (late is null)
            return $"A nowcast needs at least two dates, and the last ones evenly spaced by days or more. Check "
                + $"{Option.Date}.";
        return $"No date within the longest delay has a value. Give a longer {Option.MaxDelay}, or a shorter "
            + $"{Option.Rolling}.";
    }

    private static Nowcast Assemble(LateCounts late, NowcastOptions options)
    {
        double reference = late.Series.ReportHistory!.KnownOn;
        NowcastStep[] steps = Array.ConvertAll(late.Counts, count => new NowcastStep(
            (int)Math.Min(0, Math.Ceiling((count.Day - reference) / late.StepDays - 1e-9)),
            count.Day,
            count.SoFar,
            QuantilesOf(count, late.IsCounted)
        ));
        Message wait = $"A count is taken as final {Words.Count(late.Delays[^1].Days, "day")} after its date.";
        if (options.MaxDelay is null)
            wait += $" To wait for longer or less, give {Option.MaxDelay}.";
        return new Nowcast(late, steps, options)
        {
            Notes = new MessageList([
                wait,
                late.SeriesCount > 1
                    ? $"Delays are learned from all {late.SeriesCount} series, and from each one's own reports as "
                        + "far as they suffice."
                    : "Delays are learned from the reports so far, with most weight on the latest.",
                .. late.Log.Notes,
            ]),
            // The reporting rules do not touch the counts that a nowcast uses.
            Warnings = [.. late.Series.WithoutReportingRules().Warnings, .. late.Log.Warnings],
        };
    }

    // Where counts only rise, the distribution is that of the cases still awaited, added to those so far, so no
    // quantile is below what is already known. Otherwise it is that of the whole count.
    private static Quantiles QuantilesOf(LateCount count, bool isCounted)
    {
        double awaited = count.Expected - count.SoFar;
        if (!(count.Variance > 0 && count.Expected > 0))
            return Quantiles.Of(_ => count.Expected);
        if (count.MayFall || awaited <= 0)
        {
            var whole = new CountDistribution(count.Expected, count.Variance / (count.Expected * count.Expected))
            {
                IsCounted = false,
            }.Quantiles();
            double least = count.MayFall ? 0 : count.SoFar;
            return Quantiles.Of(i => Math.Max(least, isCounted ? Math.Round(whole.Values[i]) : whole.Values[i]));
        }
        // The distribution adds Poisson noise itself.
        double spread = Math.Max(0, count.Variance - (isCounted ? awaited : 0)) / (awaited * awaited);
        var late = new CountDistribution(awaited, spread) { IsCounted = isCounted }.Quantiles();
        return Quantiles.Of(i => count.SoFar + late.Values[i]);
    }
}
