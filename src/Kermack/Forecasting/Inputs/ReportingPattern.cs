using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>
/// How reports have lately differed from the smooth trend of a series: by weekday, by chance, and by false zeros.
/// </summary>
internal sealed class ReportingPattern
{
    private const int RecentPeriods = 8;
    private const double Memory = 0.9;

    // A silence of this share of a period says nothing of the next report.
    private const double LongWeekend = 3 / 7.0;

    // A short month lacks less than this share of a mean one.
    private const double NearlyWhole = 0.1;

    private readonly WeekdayPattern weekdays;

    public ReportingPattern(PeriodSeries series, Periods periods, Schedule schedule)
    {
        (double end, double step, CaseSeries source) = (schedule.DataEnd, schedule.StepDays, series.Source);
        int perPeriod = (int)Math.Round(periods.Days / step),
            count = RecentPeriods * perPeriod;
        // The pattern is that of the reports as they come, with their empty weekends, but not of those that were faults.
        double settled = source.Judged.Marks.LastOrDefault(mark => !mark.IsMissing).Count.End;
        Dictionary<double, double> backlogs = source
            .Judged.Marks.Where(mark => mark.Fault == Fault.Backlog)
            .ToDictionary(mark => mark.Count.End, mark => mark.WithoutBacklog);
        NewCount[] asReported =
        [
            .. source
                .AmountsAsReported.Where(one => one.End > settled - count * step && one.End <= settled)
                .Select(one => one with { Value = backlogs.GetValueOrDefault(one.End, one.Value) }),
        ];
        weekdays =
            step == 1 && perPeriod == 7
                ? WeekdayPattern.Of(asReported, series.Totals.Scale, Memory)
                : WeekdayPattern.None;

        DoubtedTotals judged = DoubtedTotals.Of(source.Judged.Marks, end, step, count, steps: 1);
        double[] smooth = Around(
            [.. judged.Values.Select((value, i) => judged.Trust(i) > 0.5 ? value : double.NaN)],
            perPeriod / 2
        );
        for (int i = 0; i < count; i++)
            smooth[i] *= Factor(end - (count - 1 - i) * step);
        Noise = Scatter(
            NewCountSums.Bin(asReported, end, step, count, leastShare: 1),
            smooth,
            perPeriod,
            series.Totals.Scale
        );
        (SilentPeriods, FalseZeroChance) = Silent(source, end, periods);
    }

    /// <summary>The relative variance of one step's report, beyond Poisson noise.</summary>
    public double Noise { get; }

    /// <summary>The number of latest periods whose zeros more likely than not mean no report.</summary>
    public int SilentPeriods { get; }

    /// <summary>The chance that a period is reported as zero whatever its count.</summary>
    public double FalseZeroChance { get; }

    public bool HasWeekdays => weekdays.IsNotable;

    /// <summary>The usual ratio of this day's report to the mean of its week.</summary>
    public double Factor(double day) => weekdays.Factor(day);

    /// <summary>
    /// The moving mean of the values within <paramref name="reach"/> steps. Near an end, the window is shifted to keep
    /// its length.
    /// </summary>
    private static double[] Around(double[] values, int reach)
    {
        var means = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            double sum = 0,
                known = 0;
            int first = Math.Max(0, Math.Min(i - reach, values.Length - 1 - 2 * reach));
            for (int j = first; j <= first + 2 * reach && j < values.Length; j++)
                (sum, known) = double.IsNaN(values[j]) ? (sum, known) : (sum + values[j], known + 1);
            means[i] = known > reach ? sum / known : double.NaN;
        }
        return means;
    }

    // A period was silent as far as its zeros are doubted, and surely if a later report had to make up for them.
    private static (int Run, double Chance) Silent(CaseSeries series, double end, Periods periods)
    {
        double[] Bin(IReadOnlyList<NewCount> counts) =>
            NewCountSums.Bin(counts, end, periods.Days, periods.Count, leastShare: 0.5);
        static double Doubt(MarkedCount mark) => mark.Count.Adjustment == Adjustment.Merged ? 1 : mark.Doubt;
        double[] totals = Bin(series.AmountsAsReported),
            doubts = Bin([
                .. series.Judged.Marks.Select(mark =>
                    mark.Count with
                    {
                        Value = Doubt(mark) * mark.Count.Days / periods.Days,
                    }
                ),
            ]);
        double share = 0;
        for (int t = 0; t < totals.Length; t++)
        {
            if (!double.IsNaN(totals[t]))
                share = double.Lerp(totals[t] == 0 && doubts[t] > 0 ? doubts[t] : 0, share, Memory);
        }
        MarkedCount[] last =
        [
            .. series.Judged.Marks.Reverse().TakeWhile(mark => mark is { Count.Value: 0, Doubt: > 0 }),
        ];
        double latest = last.Length == 0 ? 0 : last.Average(mark => mark.Doubt),
            silent = last.Sum(mark => mark.Count.Days) / periods.Days,
            run = Math.Min(silent, Math.Max(0, (silent - LongWeekend) / (1 - LongWeekend)));
        // One silent period is mostly a holiday; several mean that reporting has stopped.
        return (
            latest > 0.5 ? (int)(silent + NearlyWhole) : 0,
            Math.Max(Math.Min(share, 0.45), latest * run * run / (run * run + 2.5))
        );
    }

    // Estimates the relative variance beyond Poisson noise. It uses the mean absolute error on the fourth-root scale,
    // which one wild day moves little.
    private static double Scatter(double[] reported, double[] smooth, int perPeriod, double scale)
    {
        double errors = 0,
            poisson = 0,
            weights = 0;
        for (int i = 0; i < reported.Length; i++)
        {
            double expected = smooth[i] * scale;
            if (!(expected > 0.5) || double.IsNaN(reported[i]))
                continue;
            double weight = Math.Pow(Memory, (reported.Length - 1 - i) / perPeriod) * Math.Sqrt(expected);
            errors +=
                weight
                * Math.Min(1.5, 4 * Math.Abs(Math.Pow((reported[i] * scale + 0.5) / (expected + 0.5), 0.25) - 1));
            (poisson, weights) = (poisson + weight / Math.Sqrt(expected + 0.5), weights + weight);
        }
        // The pattern was fitted to these same days, so errors on new ones are larger.
        return weights > 0 ? Math.Max(0, Math.Pow(1.3 * errors / weights, 2) - Math.Pow(poisson / weights, 2)) : 0;
    }
}
