namespace Kermack.Data;

/// <summary>
/// Estimates the level of each unfinished date from two sides: its own count, scaled up by the share that is known, and
/// the dates before it. Each weighs by its precision, so a date of which little is known leans on those before.
/// </summary>
internal static class FinalLevels
{
    // The weekday pattern, and how well dates predict the next, are judged over this many weeks.
    private const int Weeks = 8;

    // These many cases pull a weekday towards the mean of the week, and growth towards none.
    private const double PriorCases = 10;

    // Until there are dates to go by, one is taken to miss what those before predict by this relative error.
    private const double PriorError = 0.3;

    /// <param name="shares">The share known of each date that is younger than the longest delay, newest first.</param>
    /// <returns>The level of each of those dates.</returns>
    public static double[] Of(Triangle triangle, int ago, double[] shares, double dispersion, NowcastTuning tuning)
    {
        int cycle = triangle.Grid.Cycle,
            dates = Math.Max(shares.Length, (Weeks + 2) * cycle + 2);
        double[] finals = new double[dates],
            levels = new double[shares.Length];
        for (int age = 0; age < dates; age++)
        {
            double share = age < shares.Length ? shares[age] : 1;
            finals[age] = share > 0 ? triangle[ago + age, age] / share : double.NaN;
        }
        double[] weekdays = Weekdays(finals, cycle, PriorCases * dispersion);
        double squares = PriorError * PriorError,
            judged = 1;
        for (int age = dates - 1; age >= 0; age--)
        {
            double count = triangle[ago + age, age],
                share = age < shares.Length ? shares[age] : 1;
            double predicted = weekdays[age % cycle] * Predict(finals, weekdays, age, PriorCases * dispersion, tuning);
            double level = share > 0 ? count / share : count;
            if (!double.IsNaN(predicted + count))
            {
                // The two relative variances: that of the prediction, from how far it missed older dates beyond chance,
                // and that of count / share, which is Poisson noise plus an error in the share itself.
                double error = Math.Max(squares / judged, PriorError * PriorError / Weeks / Weeks);
                double noise =
                    dispersion / Math.Max(predicted * share, count)
                    + tuning.ShareError * tuning.ShareError * Math.Abs(1 - share) / share;
                if (share >= 0.5 && predicted > 0)
                {
                    double miss = Math.Log((level + dispersion) / (predicted + dispersion));
                    squares += Math.Max(0, miss * miss - dispersion / (predicted * share + dispersion));
                    judged++;
                }
                level =
                    share > 0 ? predicted + (level - predicted) * error / (error + noise) : Math.Max(predicted, count);
            }
            finals[age] = Math.Max(0, count + level * (1 - share));
            if (age < levels.Length)
                levels[age] = level;
        }
        return levels;
    }

    // Each weekday's count over the mean of the week around it. The newest week is too unfinished to take part.
    private static double[] Weekdays(double[] finals, int cycle, double prior)
    {
        double[] counts = new double[cycle],
            means = new double[cycle];
        for (int age = cycle; age + cycle / 2 < finals.Length; age++)
        {
            double sum = 0;
            for (int near = age - cycle / 2; near <= age + cycle / 2; near++)
                sum += finals[near];
            if (double.IsNaN(sum))
                continue;
            counts[age % cycle] += finals[age];
            means[age % cycle] += sum / cycle;
        }
        for (int weekday = 0; weekday < cycle; weekday++)
            counts[weekday] = (counts[weekday] + prior) / (means[weekday] + prior);
        return counts;
    }

    // The mean of the week before a date, carried forward by part of its growth over the week before that. That mean
    // belongs to the middle of its week, which is (cycle + 1) / 2 steps before the date.
    private static double Predict(double[] finals, double[] weekdays, int age, double prior, NowcastTuning tuning)
    {
        int cycle = weekdays.Length;
        double Mean(int first)
        {
            double sum = 0,
                weight = 0;
            for (int at = first; at < first + cycle && at < finals.Length; at++)
            {
                if (!double.IsNaN(finals[at]))
                    (sum, weight) = (sum + finals[at], weight + weekdays[at % cycle]);
            }
            return sum / weight;
        }

        double last = Mean(age + 1),
            growth = (cycle * last + prior) / (cycle * Mean(age + 1 + cycle) + prior);
        return double.IsNaN(growth) ? last : last * Math.Pow(growth, tuning.TrendDamping * (cycle + 1) / (2 * cycle));
    }
}
