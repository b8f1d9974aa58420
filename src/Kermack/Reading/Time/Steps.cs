namespace Kermack.Data;

/// <summary>
/// The steps between readings, and how many days each new count covers. A step longer than those around it is
/// either a gap in the record or a longer report, and the counts after such steps tell which.
/// </summary>
internal sealed class Steps
{
    private readonly Reading[] readings;

    // The actual and the usual steps are in days, and are indexed by the reading that ends the step.
    private readonly double[] steps,
        usual;

    public Steps(Reading[] readings)
    {
        (this.readings, steps, usual) = (readings, new double[readings.Length], new double[readings.Length]);
        double cadence = Cadence(readings),
            current = cadence;
        for (int i = 1; i < steps.Length; i++)
            steps[i] = readings[i].Day - readings[i - 1].Day;
        for (int start = 1, end; start < steps.Length; start = end)
        {
            double step = steps[start];
            for (end = start + 1; end < steps.Length && Calendars.SameStep(steps[end], step); )
                end++;
            // A new cadence needs a run of equal steps: two weeks at the very end, three of a step that calendars use,
            // and six of any other, which is more likely chance.
            int enough =
                step == 7 && end == steps.Length ? 2
                : step % 7 == 0 || step is 1 or >= 28 ? 3
                : 6;
            if (end - start >= enough && !Calendars.SameStep(step, current))
            {
                // The step that leads into a slower cadence already belongs to it.
                usual[start - 1] = steps[start - 1] > current ? Math.Max(step, current) : usual[start - 1];
                current = step;
                if (start > 2)
                    Changes.Add(start);
            }
            for (int i = start; i < end; i++)
                usual[i] = current;
        }
        steps[0] = usual[0] = steps.Length > 1 ? (IsOdd(1) ? Math.Min(steps[1], usual[1]) : usual[1]) : cadence;
    }

    /// <summary>The indices of the readings from which a new cadence holds.</summary>
    public List<int> Changes { get; } = [];

    public int Count => steps.Length;

    /// <summary>The median step in days; 1 if there is only one reading.</summary>
    public static double Cadence(Reading[] readings)
    {
        var steps = new List<double>(readings.Length);
        for (int i = 1; i < readings.Length; i++)
            steps.Add(readings[i].Day - readings[i - 1].Day);
        return steps.Count == 0 ? 1 : Math.Round(Medians.Lower(steps), 9);
    }

    /// <summary>The step of some ordered days that may skip many: 1, whole weeks, or 30 for months.</summary>
    public static double Unit(double[] days)
    {
        double least = double.MaxValue;
        bool inWeeks = days.Length > 1,
            inMonths = days.Length > 2;
        for (int i = 1; i < days.Length; i++)
        {
            double gap = days[i] - days[i - 1];
            least = Math.Min(least, gap);
            inWeeks &= gap % 7 == 0;
            inMonths &= gap >= Calendars.ShortestMonth && Math.Abs(Math.IEEERemainder(gap, 30.44)) < 3;
        }
        return inWeeks ? 7
            : inMonths ? 30
            : Math.Min(least, 1);
    }

    /// <summary>The days since the reading before; for the first reading, the usual step.</summary>
    public double Step(int index) => steps[index];

    public double Usual(int index) => usual[index];

    public bool IsOdd(int index) => !Calendars.SameStep(steps[index], usual[index]);

    /// <summary>
    /// The days that each new count covers: its whole step, or only the usual one if the rest is a gap.
    /// </summary>
    public double[] Covered()
    {
        double[] covered = [.. steps];
        var gaps = new List<int>();
        int odd = 0;
        for (int i = 1; i < Count; i++)
        {
            odd += IsOdd(i) ? 1 : 0;
            if (steps[i] >= 1.5 * usual[i])
                gaps.Add(i);
        }
        if (gaps.Count == 0 || (gaps.Count >= 3 && 2 * odd > Count))
            return covered;
        // Gaps that recur on one weekday come from a reporting schedule, such as closed weekends, and are judged
        // together.
        foreach (IGrouping<string, int> habit in gaps.GroupBy(i => $"{Calendars.Weekday(readings[i].Day)} {steps[i]}"))
        {
            bool recurs =
                habit.Count() >= 2
                && steps[habit.First()] <= 4
                && 14 * habit.Count() >= readings[habit.Last()].Day - readings[habit.First()].Day;
            if (!recurs || !(CatchUp([.. habit]) >= 0.35))
                continue;
            gaps.RemoveAll(new HashSet<int>(habit).Contains);
            if (readings[habit.First()].Day == readings[0].Day + 7)
                covered[0] = steps[habit.First()];
        }
        // Small counts with never a zero suggest that the rows of zeros were left out.
        bool omitsZeros =
            Medians.Lower(gaps.ConvertAll(i => readings[i].Value)) <= 2
            && Array.TrueForAll(readings, reading => reading.Value != 0);
        if (gaps.Count >= 3 && (omitsZeros || CatchUp(gaps) >= 0.5))
            return covered;
        foreach (int i in gaps)
        {
            bool caughtUp = steps[i] >= 3 * usual[i] && readings[i].Value >= 50 && CatchUp([i]) >= 0.75;
            covered[i] = caughtUp ? steps[i] : usual[i];
        }
        return covered;
    }

    // The median exponent b in (count after a gap) / (count of its neighbours) = (gap / usual step)^b. It is about 0 if
    // the missing days were lost, and 1 if the next report made up for them.
    private double CatchUp(List<int> gaps)
    {
        var powers = new List<double>();
        foreach (int i in gaps)
        {
            double level = 0,
                neighbours = 0;
            foreach (int near in (int[])[i - 1, i + 1])
            {
                if (near < Count && !IsOdd(near))
                    (level, neighbours) = (level + readings[near].Value * usual[i] / steps[near], neighbours + 1);
            }
            if (level > 0 && readings[i].Value >= 0)
                powers.Add(
                    Math.Log((readings[i].Value + 1) / (level / neighbours + 1)) / Math.Log(steps[i] / usual[i])
                );
        }
        return Medians.Lower(powers);
    }
}
