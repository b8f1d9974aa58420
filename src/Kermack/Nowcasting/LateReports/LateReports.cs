namespace Kermack.Data;

/// <summary>Estimates what the recent counts of series with a second axis will come to.</summary>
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
                past[one].Add(new PastNowcast(model, triangles[one], one, grid, tuning));
        }
        EarlierDay = grid.KnownOn - oldest * grid.StepDays;
        model.AdvanceTo(0);
        lately = UsualShares(model);
        present = [.. triangles.Select((triangle, one) => new PastNowcast(model, triangle, one, grid, tuning))];
        PastErrors OfSums(int summed) =>
            new(past, delays, summed, model.Scatters, tuning.Decay(tuning.ErrorMemory, grid.StepDays), tuning.Width);
        errors = OfSums(dates);
        weekErrors = dates < grid.Cycle ? OfSums(grid.Cycle) : errors;
    }

    private double EarlierDay { get; }

    /// <summary>The recent counts of one series, in time order. There are none without a second axis.</summary>
    public static LateCount[] Of(CaseSeries series) =>
        series.AwaitsReports ? Of([series])[0]?.Counts ?? [] : series.Unfinished;

    /// <summary>
    /// Nowcasts several series. Those with the same step and the same present learn their delays together.
    /// </summary>
    /// <returns>For each series its counts, or null if it has no second axis or no regular dates.</returns>
    public static LateCounts?[] Of(
        IReadOnlyList<CaseSeries> series,
        Duration? longest = null,
        Duration? rolling = null,
        NowcastTuning? tuning = null,
        CancellationToken cancellation = default
    )
    {
        var results = new LateCounts?[series.Count];
        var groups = Enumerable
            .Range(0, series.Count)
            .Where(i => series[i].AwaitsReports && IsRegular(series[i]))
            .GroupBy(i => $"{ReportGrid.StepOf(series[i])} {series[i].History!.KnownOn} {Phase(series[i])}");
        foreach (int[] group in groups.Select(group => group.ToArray()))
        {
            var late = new LateReports(
                Array.ConvertAll(group, i => series[i]),
                longest,
                rolling,
                tuning ?? NowcastTuning.Usual,
                cancellation
            );
            for (int one = 0; one < group.Length; one++)
                results[group[one]] = late.Result(one);
        }
        return results;
    }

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

    // The mean over a week of dates, since each weekday has its own course. Weekly reports show a delay of only one
    // weekday.
    private double[][] UsualShares(DelayModel model)
    {
        double[][] shares = Array.ConvertAll(triangles, _ => new double[delays + 1]);
        for (int one = 0; one < shares.Length; one++)
        {
            for (int row = 0; row < grid.Cycle; row++)
            {
                double[] known = model.Course(one, row).Known;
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
        List<LateCount> counts = [];
        for (int age = delays; age >= 0; age--)
        {
            double soFar = Math.Round(triangle.SoFar[age..(age + dates)].Sum(), 9);
            if (double.IsNaN(soFar))
                continue;
            PendingReports pending = present[one].Sum(age, dates).Whole;
            double variance = age < delays ? errors.Variance(one, age, pending.Turnover) : 0;
            counts.Add(
                new LateCount(
                    triangle.Days[age],
                    soFar,
                    Math.Max(Math.Min(0, soFar), soFar + (isAccidental ? 0 : pending.Change)),
                    variance
                )
                {
                    SharedPart = sharedPart,
                    MayFall = isAccidental || pending.Falls > LeastFallShare * pending.Turnover,
                }
            );
        }
        DelayShare[] shares =
        [
            .. lately[one]
                .Select(
                    (share, delay) =>
                        new DelayShare(
                            Math.Round(grid.KnownOn - grid.Newest + delay * grid.StepDays),
                            share,
                            earlier.Length > 0 ? earlier[one][delay] : double.NaN
                        )
                ),
        ];
        var result = new LateCounts(triangle.Series, [.. counts], shares)
        {
            StepDays = grid.StepDays,
            IsCounted = triangle.IsCounted,
            SeriesCount = triangles.Length,
            EarlierDay = EarlierDay,
        };
        Remark(result, isAccidental);
        return result;
    }

    // The standard error of the last week's sum, over the sum of its dates' standard errors.
    private double SharedPart(int one)
    {
        double apart = 0;
        for (int age = 0; age < Math.Min(delays, grid.Cycle); age++)
            apart += Math.Sqrt(errors.Variance(one, age, present[one].Sum(age, dates).Whole.Turnover));
        double together = Math.Sqrt(weekErrors.Variance(one, 0, present[one].Sum(0, grid.Cycle).Whole.Turnover));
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

    private void Remark(LateCounts result, bool isAccidental)
    {
        TimeAxis axis = result.Series.Axis;
        if (isAccidental)
            result.Notes.Add(
                "Most counts were never revised, so no change is expected, though the intervals allow for one."
            );
        if (grid.WasMissed(0))
            result.Notes.Add(
                $"No report came on {axis.Name(grid.KnownOn)} although one was due, so it is still awaited."
            );
        if (grid.Steps >= Math.Max(FewSteps, 2 * delays) || (isAccidental && grid.Steps >= FewSteps))
            return;
        result.Warnings.Add(
            new Warning(
                WarningCodes.ShortHistory,
                $"The reports go back only {Words.Count(Math.Round(grid.Steps * grid.StepDays), "day")}, which is "
                    + $"little to learn the delays from. Longer ones may not have shown yet, so recent counts may end "
                    + $"higher than expected. Add earlier reports if there are any."
            )
        );
    }
}
