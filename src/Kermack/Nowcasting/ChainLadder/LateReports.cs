namespace Kermack.Data;

/// <summary>
/// Estimates what the recent counts of series with report dates will come to: a chain ladder whose delays may change,
/// with intervals from its own past errors.
/// </summary>
/// <remarks>
/// Let N(d) be a date's count as known after a delay of d steps (<see cref="Triangle"/>), D the longest delay (<see
/// cref="LongestDelay"/>), and φ the series' variance over that of Poisson counts (<see cref="Overdispersion"/>).
/// <para>
/// 1. Delays (<see cref="Hazards"/>, <see cref="DelayModel"/>). With Δ = N(d) - N(d-1), the shares that arrive and that
/// are taken back at delay d, and from them the share F(d) of a final count that is known, are
/// <code>
/// rise(d) = Σ max(0, Δ) / Σ max(N(d), N(d-1))      fall(d) = Σ max(0, -Δ) / Σ max(N(d), N(d-1))
/// F(D) = 1                                         F(d-1) = F(d) (1 - rise(d)) / (1 - fall(d))
/// </code>
/// The sums run over the dates that have reached delay d, weighted by 1/φ and by how recent the report is. Neither
/// share needs a date's final count, so right truncation does not bias them. Where counts only rise, 1 / (1 - rise(d))
/// is the chain ladder's development factor.
/// </para>
/// <para>
/// 2. Level (<see cref="FinalLevels"/>). N/F is noisy where N or F is small, so it is shrunk towards the prediction m
/// from the dates before, by their relative variances v (of m) and w (of N/F):
/// <code>
/// level = m + (N/F - m) v / (v + w)                expected final count = N + level (1 - F)
/// </code>
/// </para>
/// <para>
/// 3. Spread (<see cref="PastErrors"/>). Steps 1 and 2 are replayed for each past step, from the reports known then.
/// With G the cases still to be added or taken back, and ρ a relative error fitted to those replays for each age,
/// <code>
/// variance = Width² k G (φ + ρ² G)
/// </code>
/// where k scales one series against the others.
/// </para>
/// <para>
/// Empirical delays with uncertainty from past errors is also the outline of the R package baselinenowcast
/// (https://CRAN.R-project.org/package=baselinenowcast). It needs no sampling, so a backtest can afford a nowcast at
/// every origin. The price is that dates have no joint distribution: the error of a sum of dates is calibrated on its
/// own, and other methods take the uncertainty up through <see cref="LateCount.SharedLogError"/>.
/// </para>
/// </remarks>
internal sealed class LateReports
{
    // Errors are learned from the nowcasts of so many days, or steps if that is more.
    private const int ReplayedDays = 91,
        LeastReplayed = 26;

    // With fewer steps of reports than this, errors are mostly assumed.
    private const int FewSteps = 6;

    // Where less than this share of the awaited changes is downward, a count is taken only to rise.
    private const double LeastFallShare = 0.05;

    private readonly ReportGrid grid;
    private readonly Triangle[] triangles;
    private readonly List<PastNowcast>[] past;
    private readonly PastNowcast[] present;
    private readonly PastErrors errors,
        weekErrors;
    private readonly NowcastTuning tuning;
    private readonly double[][] earlier,
        lately;
    private readonly double earlierDay;
    private readonly int delays,
        dates;

    private LateReports(
        IReadOnlyList<CaseSeries> series,
        Duration? longest,
        Duration? rolling,
        NowcastTuning tuning,
        CancellationToken cancellation
    )
    {
        (grid, this.tuning) = (new ReportGrid(series), tuning);
        delays = longest is null ? LongestDelay.Found(series, grid) : LongestDelay.Given(longest, grid);
        dates = rolling is null ? 1 : DatesIn(rolling, series[0]);
        triangles = [.. series.Select(one => new Triangle(one, grid, delays, dates))];
        past = Array.ConvertAll(triangles, _ => new List<PastNowcast>());
        var model = new DelayModel(triangles, grid, tuning);
        // The first steps have too little before them to be a fair test.
        int oldest = Math.Min(
            grid.Steps - Math.Max(1, Math.Min(delays, grid.Steps / 3)),
            Math.Max(LeastReplayed, (int)(ReplayedDays / grid.StepDays))
        );
        earlier = [];
        for (int ago = oldest; ago > 0; ago--)
        {
            cancellation.ThrowIfCancellationRequested();
            model.AdvanceTo(ago);
            if (ago == oldest && grid.Steps - oldest >= delays)
                earlier = UsualShares(model);
            for (int one = 0; one < triangles.Length && !grid.WasMissed(ago); one++)
                past[one].Add(new PastNowcast(model, triangles[one], one, tuning));
        }
        earlierDay = grid.KnownOn - oldest * grid.StepDays;
        model.AdvanceTo(0);
        lately = UsualShares(model);
        present = [.. triangles.Select((triangle, one) => new PastNowcast(model, triangle, one, tuning))];
        PastErrors OfSums(int summed) =>
            new(past, delays, summed, model.Dispersions, tuning.Decay(tuning.ErrorMemory, grid.StepDays), tuning.Width);
        errors = OfSums(dates);
        weekErrors = dates < grid.Cycle ? OfSums(grid.Cycle) : errors;
    }

    /// <summary>
    /// Nowcasts several series. Those with the same step and the same present learn their delays together.
    /// </summary>
    /// <returns>For each series its counts, or null if it has no report dates or no regular dates.</returns>
    public static LateCounts?[] Of(
        IReadOnlyList<CaseSeries> series,
        Duration? longest = null,
        Duration? rolling = null,
        NowcastTuning? tuning = null,
        CancellationToken cancellation = default
    )
    {
        tuning ??= NowcastTuning.Usual;
        var results = new LateCounts?[series.Count];
        var groups = Enumerable
            .Range(0, series.Count)
            .Where(i => series[i].AwaitsReports && IsRegular(series[i]))
            .GroupBy(i => $"{ReportGrid.StepOf(series[i])} {series[i].ReportHistory!.KnownOn} {Phase(series[i])}");
        foreach (int[] group in groups.Select(group => group.ToArray()))
        {
            var late = new LateReports(Array.ConvertAll(group, i => series[i]), longest, rolling, tuning, cancellation);
            for (int one = 0; one < group.Length; one++)
                results[group[one]] = late.Result(one);
        }
        return results;
    }

    // Weekly series can share a grid only if their dates fall on the same weekday.
    private static double Phase(CaseSeries series) =>
        series.CadenceDays < 28 ? series.Readings[^1].Day % series.CadenceDays : 0;

    // Only the newest dates must be a step apart, since an older date off the grid just teaches nothing.
    private static bool IsRegular(CaseSeries series) =>
        series is { CadenceDays: >= 1, Readings: [.., var before, var last] }
        && (last.Day - before.Day) / ReportGrid.StepOf(series) is var steps
        && steps > 0.5
        && Math.Abs(steps - Math.Round(steps)) < 0.1;

    private int DatesIn(Duration rolling, CaseSeries series)
    {
        double steps = rolling.InDays ? rolling.Amount / grid.StepDays : rolling.Amount;
        Mention given = Option.Rolling.With($"{rolling}");
        if (series.Kind == SeriesKind.Prevalence)
        {
            throw new InputException(
                $"{Option.Rolling.LeaveOut(given.Value)} adds up new counts, but these are the number ill. Leave it "
                    + $"out."
            );
        }
        if (!double.IsInteger(steps))
        {
            throw new InputException(
                $"{given} must hold whole steps of the data, which are {Words.Count(grid.StepDays, "day")} long. Give "
                    + $"a multiple."
            );
        }
        if (steps > series.Readings.Count)
            throw new InputException($"{given} is longer than the series. Give a shorter one.");
        return (int)steps;
    }

    // The mean over a week of dates, since each weekday has its own curve. Weekly reports show a delay of only one
    // weekday.
    private double[][] UsualShares(DelayModel model)
    {
        double[][] shares = Array.ConvertAll(triangles, _ => new double[delays + 1]);
        for (int one = 0; one < shares.Length; one++)
        {
            for (int row = 0; row < grid.Cycle; row++)
            {
                double[] known = model.Curve(one, row).Known;
                for (int delay = 0; delay <= delays; delay++)
                    shares[one][delay] +=
                        !grid.IsReportedWeekly ? known[delay] / grid.Cycle
                        : delay % grid.Cycle == row ? known[delay]
                        : 0;
            }
        }
        return shares;
    }

    private LateCounts Result(int one)
    {
        Triangle triangle = triangles[one];
        bool isAccidental = RevisedShare(one) < tuning.LeastRevisedShare;
        double sharedPart = SharedPart(one);
        // Over several dates, rates and shares are averaged.
        double scale = triangle.Series.Unit.AddsUp ? 1 : 1.0 / dates;
        List<LateCount> counts = [];
        for (int age = delays; age >= 0; age--)
        {
            double soFar = Math.Round(triangle.SoFar[age..(age + dates)].Sum(), 9);
            if (double.IsNaN(soFar))
                continue;
            PendingReports pending = present[one].Sum(age, dates).Whole;
            double variance = age < delays ? errors.Variance(one, age, pending.GrossChange) : 0;
            double expected = Math.Max(Math.Min(0, soFar), soFar + (isAccidental ? 0 : pending.Change));
            counts.Add(
                new LateCount(triangle.Days[age], scale * soFar, scale * expected, scale * scale * variance)
                {
                    SharedPart = sharedPart,
                    MayFall = isAccidental || pending.Falls > LeastFallShare * pending.GrossChange,
                }
            );
        }
        var shares = new DelayShare[delays + 1];
        for (int delay = 0; delay <= delays; delay++)
        {
            double days = Math.Round(grid.KnownOn - grid.Newest + delay * grid.StepDays);
            shares[delay] = new DelayShare(
                days,
                lately[one][delay],
                earlier.Length > 0 ? earlier[one][delay] : double.NaN
            );
        }
        var result = new LateCounts(triangle.Series, [.. counts], shares)
        {
            StepDays = grid.StepDays,
            IsCounted = triangle.IsCounted && scale == 1,
            SeriesCount = triangles.Length,
            EarlierDay = earlierDay,
        };
        if (scale < 1)
            result.Log.Note($"Rates and shares do not add up, so {Option.Rolling} gives the mean of its dates.");
        Remark(result.Log, triangle.Series.Axis, isAccidental);
        return result;
    }

    // The standard error of the last week's sum, over the sum of its dates' standard errors.
    private double SharedPart(int one)
    {
        double apart = 0;
        for (int age = 0; age < Math.Min(delays, grid.Cycle); age++)
            apart += Math.Sqrt(errors.Variance(one, age, present[one].Sum(age, dates).Whole.GrossChange));
        double together = Math.Sqrt(weekErrors.Variance(one, 0, present[one].Sum(0, grid.Cycle).Whole.GrossChange));
        return apart > 0 ? Math.Min(1, together / apart) : 1;
    }

    // The share of recent dates whose first value was ever revised, counted by size so that small counts, which often
    // stay as they are by chance, do not decide it. Reports of cases are never accidents.
    private double RevisedShare(int one)
    {
        Triangle triangle = triangles[one];
        double revised = 0,
            all = 0;
        for (int row = 1; row <= grid.Steps && triangle.IsSnapshot; row++)
        {
            double first = triangle[row, 0],
                last = triangle[row, row];
            if (first > 0 && last > 0 && row >= Math.Min(delays, grid.Cycle))
                (revised, all) = (revised + (last != first ? first : 0), all + first);
        }
        return all > 0 ? revised / all : 1;
    }

    private void Remark(ReadLog log, TimeAxis axis, bool isAccidental)
    {
        if (isAccidental)
            log.Note("Most counts were never revised, so no change is expected, though the intervals allow for one.");
        if (grid.WasMissed(0))
            log.Note($"No report came on {axis.Name(grid.KnownOn)} although one was due, so it is still awaited.");
        if (grid.Steps >= Math.Max(FewSteps, 2 * delays) || (isAccidental && grid.Steps >= FewSteps))
            return;
        log.Warn(
            WarningCodes.ShortHistory,
            $"The reports go back only {Words.Count(Math.Round(grid.Steps * grid.StepDays), "day")}, which is "
                + $"little to learn the delays from. Longer ones may not have shown yet, so recent counts may end "
                + $"higher than expected. Add earlier reports if there are any."
        );
    }
}
