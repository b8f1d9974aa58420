namespace Kermack.Data;

/// <summary>How the reports of some weeks depend on the day of the week.</summary>
/// <remarks>
/// Each day is set against the mean of the week around it. An analysis of variance then says what share of the
/// differences between the weekdays' mean ratios is more than chance, and the factors are shrunk towards 1 by the rest.
/// </remarks>
internal sealed class WeekdayPattern
{
    /// <summary>The days over which a pattern is taken to hold. Habits of reporting change within months.</summary>
    public const int UsualDays = 56;

    // A day in a week with this mean count has half the weight of one in a busy week, as its ratio is mostly chance.
    private const double HalfWeightCount = 10;

    // No weekday can hold more than all of its week.
    private const double MostRatio = 7;

    private readonly double[] factors = [1, 1, 1, 1, 1, 1, 1];

    private WeekdayPattern() { }

    public static WeekdayPattern None { get; } = new();

    /// <summary>The variance between the weekdays over that within them. Without a pattern it has an F distribution.</summary>
    public double VarianceRatio { get; private init; }

    /// <summary>Whether some weekdays differ by enough to mention.</summary>
    public bool IsNotable => factors.Max() > 1.15 * factors.Min();

    /// <summary>The standard deviation of the logarithms of the factors.</summary>
    public double LogSpread =>
        Math.Sqrt(factors.Sum(factor => Math.Pow(Math.Log(Math.Max(factor, 1 / MostRatio)), 2)) / 6);

    /// <summary>The usual ratio of the count that ends at this time to the mean of its week.</summary>
    public double Factor(double end) => factors[DayOfWeek(end)];

    /// <summary>Counted from 0. On an axis of dates, 0 is a Monday.</summary>
    public static int DayOfWeek(double day) => (int)(((long)Math.Ceiling(day - 1e-9) % 7 + 7) % 7);

    /// <param name="counts">In time order. Those that cover a week or more, and corrections, have no say.</param>
    /// <param name="memory">The weight of a week, relative to that of the week after it.</param>
    public static WeekdayPattern Of(ReadOnlySpan<NewCount> counts, double casesPerUnit, double memory = 1)
    {
        double[] sums = new double[7],
            weights = new double[7];
        double squares = 0,
            squaredWeights = 0;
        for (int i = 0; i < counts.Length; i++)
        {
            NewCount count = counts[i];
            double level = count.Days < 7 && count.IsCount ? WeekAround(counts, i) : double.NaN;
            if (!(level > 0))
                continue;
            double ratio = Math.Min(count.Value / count.Days / level, MostRatio),
                age = Math.Floor((counts[^1].End - count.End) / 7),
                weight = Math.Pow(memory, age) * level / (level + HalfWeightCount / casesPerUnit);
            sums[DayOfWeek(count.End)] += weight * ratio;
            weights[DayOfWeek(count.End)] += weight;
            squares += weight * ratio * ratio;
            squaredWeights += weight * weight;
        }

        double total = weights.Sum(),
            mean = sums.Sum() / total,
            effectiveCount = total * total / squaredWeights,
            between = 0;
        for (int day = 0; day < 7; day++)
            between += weights[day] > 0 ? weights[day] * Math.Pow(sums[day] / weights[day] - mean, 2) : 0;
        double byChance = Math.Max(0, squares - total * mean * mean - between) * 6 / (effectiveCount - 7);
        if (!(effectiveCount > 10 && between > byChance + 1e-9))
            return None;

        var pattern = new WeekdayPattern { VarianceRatio = between / byChance };
        for (int day = 0; day < 7; day++)
            pattern.factors[day] +=
                weights[day] > 0 ? (1 - byChance / between) * (sums[day] / weights[day] / mean - 1) : 0;
        double average = pattern.factors.Average();
        for (int day = 0; day < 7; day++)
            pattern.factors[day] /= average;
        return pattern;
    }

    /// <summary>
    /// The mean daily count of the week around a report, or NaN if most of that week has none. Near an end of the
    /// series, the week is shifted to keep its length.
    /// </summary>
    public static double WeekAround(ReadOnlySpan<NewCount> counts, int index)
    {
        double start = Math.Max(counts[0].Start, Math.Min(counts[index].End - 4, counts[^1].End - 7)),
            sum = 0,
            days = 0;
        for (int i = Math.Max(0, index - 7); i < counts.Length && counts[i].Start < start + 7; i++)
        {
            double overlap = Math.Min(counts[i].End, start + 7) - Math.Max(counts[i].Start, start);
            if (overlap > 0 && counts[i].IsCount)
                (sum, days) = (sum + counts[i].Value * overlap / counts[i].Days, days + overlap);
        }
        return days > 3 ? sum / days : double.NaN;
    }
}
