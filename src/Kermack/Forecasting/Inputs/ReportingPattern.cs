namespace Kermack.Forecasting;

/// <summary>
/// How reports have lately differed from the smooth trend of a series: by weekday, by chance, and by false zeros.
/// </summary>
internal sealed class ReportingPattern
{
    private const int RecentPeriods = 8;
    private const double Memory = 0.9;

    private readonly double end;
    private readonly double[] weekdays;

    public ReportingPattern(PeriodSeries series, Periods periods, Schedule schedule)
    {
        end = schedule.DataEnd;
        int perPeriod = (int)Math.Round(periods.Days / schedule.StepDays),
            count = RecentPeriods * perPeriod;
        IReadOnlyList<Data.NewCount> asReported = Counts.Reported(series.Source);
        double[] reported = Counts.Bin(asReported, end, schedule.StepDays, count, leastShare: 1);
        double[] smooth = Around(
            Counts.Bin(Counts.Cleaned(series.Source), end, schedule.StepDays, count, leastShare: 1),
            perPeriod / 2
        );
        weekdays = schedule.StepDays == 1 && perPeriod == 7 ? WeekdayFactors(reported, smooth) : [1, 1, 1, 1, 1, 1, 1];
        Noise = Scatter(reported, smooth, perPeriod, series.Totals.Scale);
        (SilentPeriods, FalseZeroChance) = Silent(
            Counts.Bin(asReported, end, periods.Days, periods.Count, leastShare: 0.5),
            series.Totals.Scale
        );
    }

    /// <summary>The relative variance of one step's report, beyond Poisson noise.</summary>
    public double Noise { get; }

    /// <summary>
    /// The number of latest periods that hold only zeros, in a series that had many cases just before them.
    /// </summary>
    public int SilentPeriods { get; }

    /// <summary>The chance that a period is reported as zero whatever its count.</summary>
    public double FalseZeroChance { get; }

    public bool HasWeekdays => weekdays.Max() > 1.15 * weekdays.Min();

    /// <summary>The usual ratio of this day's report to the mean of its week.</summary>
    public double Factor(double day) => weekdays[((int)Math.Round(day - end + 6) % 7 + 7) % 7];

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

    /// <summary>
    /// Seven weekday factors with a mean of 1, from daily values that span whole weeks. The last factor belongs to the
    /// weekday of the last value. They are shrunk towards 1 by the share of their differences that chance explains.
    /// </summary>
    private static double[] WeekdayFactors(double[] daily, double[] weeklyMeans)
    {
        double[] sums = new double[7],
            weights = new double[7],
            factors = new double[7];
        double squares = 0,
            squaredWeights = 0;
        for (int i = 0; i < daily.Length; i++)
        {
            if (daily[i] / weeklyMeans[i] is var ratio && !double.IsFinite(ratio))
                continue;
            double weight = Math.Pow(Memory, (daily.Length - 1 - i) / 7) * weeklyMeans[i] / (weeklyMeans[i] + 10);
            ratio = Math.Min(ratio, 7);
            (sums[i % 7], weights[i % 7]) = (sums[i % 7] + weight * ratio, weights[i % 7] + weight);
            (squares, squaredWeights) = (squares + weight * ratio * ratio, squaredWeights + weight * weight);
        }
        double total = weights.Sum(),
            mean = sums.Sum() / total,
            between = 0,
            effectiveCount = total * total / squaredWeights;
        for (int day = 0; day < 7; day++)
            between += weights[day] > 0 ? weights[day] * Math.Pow(sums[day] / weights[day] - mean, 2) : 0;
        double chance = (squares - total * mean * mean - between) * 6 / (effectiveCount - 7);
        double shrinkage = effectiveCount > 10 && between > 0 ? Math.Clamp(1 - chance / between, 0, 1) : 0;
        for (int day = 0; day < 7; day++)
            factors[day] =
                shrinkage > 0 && weights[day] > 0 ? 1 + shrinkage * (sums[day] / weights[day] / mean - 1) : 1;
        double scale = factors.Average();
        return Array.ConvertAll(factors, factor => Math.Max(0, factor / scale));
    }

    private static (int Run, double Chance) Silent(double[] totals, double scale)
    {
        int run = 0;
        double last = 0,
            share = 0;
        foreach (double total in totals)
        {
            if (double.IsNaN(total))
                continue;
            bool isSilent = total == 0 && last * scale >= LogSeries.SurelyNotZero;
            (run, last) = isSilent ? (run + 1, last) : (0, total);
            share = 0.9 * share + (isSilent ? 0.1 : 0);
        }
        // One silent period is mostly a holiday; several mean that reporting has stopped.
        return (run, Math.Max(Math.Min(share, 0.45), run * run / (run * run + 2.5)));
    }

    // Estimates the relative variance beyond Poisson noise. It uses the mean absolute error on the fourth-root scale,
    // which one wild day moves little.
    private double Scatter(double[] reported, double[] smooth, int perPeriod, double scale)
    {
        double errors = 0,
            poisson = 0,
            weights = 0;
        for (int i = 0; i < reported.Length; i++)
        {
            double expected = smooth[i] * weekdays[i % 7] * scale;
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
