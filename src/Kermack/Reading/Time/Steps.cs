namespace Kermack.Data;

/// <summary>The steps between readings, and the usual step at each, which changes when the cadence does.</summary>
internal sealed class Steps
{
    // The actual and the usual steps are in days, and are indexed by the reading that ends the step.
    private readonly double[] steps,
        usual;

    public Steps(Reading[] readings)
    {
        (steps, usual) = (new double[readings.Length], new double[readings.Length]);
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
}
