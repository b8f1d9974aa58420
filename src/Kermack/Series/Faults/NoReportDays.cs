namespace Kermack.Data;

/// <summary>Finds the weekdays that go without a report week after week, such as the weekends of an office.</summary>
/// <remarks>
/// If its zeros were true, a weekday would have none with the chance p = (1 + m / k)^-k in a week whose mean is m. So a
/// run of weeks with a zero on that day multiplies the prior odds of a habit by each week's 1 / p. The local trend cannot
/// judge this, as it would learn to expect the zeros.
/// </remarks>
internal static class NoReportDays
{
    // The dispersion k. It is low because cases come in clusters, above all where they are few.
    private const double Dispersion = 1.5;

    // The chance that a habit lasts another week, so that quiet weeks count against one.
    private const double Persistence = 0.9;

    /// <summary>For each count, whether it is a zero that a habit explains more likely than not.</summary>
    public static bool[] Of(NewCount[] counts, double casesPerUnit, FaultPriors priors)
    {
        bool[] isHabit = new bool[counts.Length],
            isSeen = new bool[counts.Length];
        double Level(int i) =>
            counts[i] is { Value: 0, Days: 1, Adjustment: Adjustment.None }
                ? casesPerUnit * WeekdayPattern.WeekAround(counts, i)
                : 0;
        for (int first = 0; first < counts.Length; first++)
        {
            List<int>? weeks = null;
            double logOdds = Math.Log(priors.NoReportWeekday);
            for (
                int i = first;
                i >= 0 && !isSeen[i] && IsInShortRun(counts, i) && Level(i) is > 0 and var level;
                i = WeekAfter(counts, i)
            )
            {
                isSeen[i] = true;
                (weeks ??= []).Add(i);
                logOdds += Dispersion * Math.Log(1 + level / Dispersion) + Math.Log(Persistence);
            }
            if (weeks is { Count: > 1 } && logOdds > 0)
                weeks.ForEach(i => isHabit[i] = true);
        }
        return isHabit;
    }

    // A whole week of zeros says nothing about its days.
    private static bool IsInShortRun(NewCount[] counts, int index)
    {
        (int first, int last) = (index, index);
        while (first > 0 && counts[first - 1].Value == 0 && last - first < 7)
            first--;
        while (last + 1 < counts.Length && counts[last + 1].Value == 0 && last - first < 7)
            last++;
        return last - first < 6;
    }

    private static int WeekAfter(NewCount[] counts, int index)
    {
        for (int i = index + 1; i < counts.Length && i <= index + 7; i++)
        {
            if (counts[i].End == counts[index].End + 7)
                return i;
        }
        return -1;
    }
}
