namespace Kermack.Data;

/// <summary>
/// The delays of several series, learned one step of reports after another. At any point it knows only the reports up
/// to then, so its past nowcasts are honest tests.
/// </summary>
internal sealed class DelayModel
{
    // Shortfalls older than this many half-lives are spent.
    private const double CatchUpHalfLives = 4;

    // A step's pace is pulled towards the usual one by this many cases.
    private const double PacePrior = 20;

    // Reports that are nearly all taken back would otherwise give an endless share.
    private const double MostFall = 0.9;

    private readonly Triangle[] triangles;
    private readonly ReportGrid grid;
    private readonly NowcastTuning tuning;
    private readonly Hazards rises,
        falls;
    private double[] shortfalls = [];

    public DelayModel(Triangle[] triangles, ReportGrid grid, NowcastTuning tuning)
    {
        (this.triangles, this.grid, this.tuning, Ago) = (triangles, grid, tuning, grid.Steps);
        rises = new Hazards(triangles.Length, Delays, grid, tuning);
        falls = new Hazards(triangles.Length, Delays, grid, tuning);
        Scatters = Array.ConvertAll(triangles, triangle => Scatter.Of(triangle, grid));
    }

    /// <summary>How many steps ago the last reports that it has learned came.</summary>
    public int Ago { get; private set; }

    public double[] Scatters { get; }

    private int Delays => triangles[0].Delays;

    /// <summary>Learns the reports up to so many steps ago.</summary>
    public void AdvanceTo(int ago)
    {
        while (Ago > ago)
        {
            Ago--;
            rises.Age();
            falls.Age();
            for (int one = 0; one < triangles.Length; one++)
            {
                for (int delay = 1; delay <= Delays; delay++)
                {
                    if (Scatter.Report(triangles[one], grid, delay, Ago) is not var (change, count))
                        continue;
                    double weight = 1 / Scatters[one];
                    rises.Add(one, delay, Ago, weight * Math.Max(0, change), weight * count);
                    falls.Add(one, delay, Ago, weight * Math.Max(0, -change), weight * count);
                }
            }
        }
        rises.Estimate();
        falls.Estimate();
        shortfalls = new double[(int)(CatchUpHalfLives * tuning.CatchUpMemory / grid.StepDays) + 1];
        for (int back = 0; back < shortfalls.Length; back++)
        {
            double owed = tuning.CatchUp * Math.Pow(0.5, back * grid.StepDays / tuning.CatchUpMemory);
            // The slower a day, the more of its shortfall is owed, so ordinary ups and downs count for little.
            shortfalls[back] = grid.Cycle > 1 ? owed * Math.Pow(1 - Pace(Ago + back), 2) : 0;
        }
    }

    /// <summary>The usual course of the reports of one date.</summary>
    public ReportCourse Course(int one, int row)
    {
        var course = new ReportCourse(new double[Delays + 1], new double[Delays + 1], new double[Delays + 1]);
        course.Known[Delays] = 1;
        for (int delay = Delays; delay > 0; delay--)
        {
            double rise = rises[one, delay, row - delay],
                fall = Math.Min(MostFall, falls[one, delay, row - delay]);
            double before = course.Known[delay - 1] = course.Known[delay] * (1 - rise) / (1 - fall);
            course.Falling[delay - 1] = course.Falling[delay] + fall * before;
            course.Changing[delay - 1] = course.Changing[delay] + rise * course.Known[delay] + fall * before;
        }
        return course;
    }

    /// <summary>The share of a date's final count that is known, after missed reports and slow days.</summary>
    public double ShareKnown(int one, int row, ReportCourse course)
    {
        int age = row - Ago,
            idle = 0;
        while (grid.WasMissed(Ago + idle))
            idle++;
        if (idle > 0)
            return age < idle ? 0 : course.Known[age - idle];
        double share = course.Known[age];
        for (int back = 0; back < shortfalls.Length && back <= age; back++)
            share *= 1 - shortfalls[back] * (back == age ? 1 : rises[one, age - back, Ago + back]);
        return course.Known[age] < 1 ? Math.Min(share, 1) : course.Known[age];
    }

    // The late reports that came in a step, over those that were due. A brisk day leaves nothing owed.
    private double Pace(int ago)
    {
        double came = PacePrior,
            due = PacePrior;
        for (int one = 0; one < triangles.Length; one++)
        {
            for (int delay = 1; delay <= Delays; delay++)
            {
                if (Scatter.Report(triangles[one], grid, delay, ago) is not var (change, count))
                    continue;
                came += Math.Max(0, change) / Scatters[one];
                due += count * rises[one, delay, ago] / Scatters[one];
            }
        }
        return Math.Min(1, came / due);
    }
}

/// <summary>For each delay, shares of a date's final count.</summary>
/// <param name="Known">What is known by then. It is above 1 where counts are later revised down.</param>
/// <param name="Changing">What is still to be added, plus what is still to be taken back.</param>
/// <param name="Falling">What is still to be taken back.</param>
internal sealed record ReportCourse(double[] Known, double[] Changing, double[] Falling);
