namespace Kermack.Data;

/// <summary>
/// The delays of several series, learned one step of reports after another. At any point it has seen only the reports
/// up to then, so the errors of its past nowcasts are out of sample.
/// </summary>
internal sealed class DelayModel
{
    // After this many half-lives, a shortfall is no longer expected to be made up.
    private const double CatchUpHalfLives = 4;

    // This many cases are added to both those that came and those that were due, so that chance is no shortfall.
    private const double ArrivalPrior = 20;

    // The share known is divided by 1 - fall, so a fall is capped to keep that finite.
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
        Dispersions = Array.ConvertAll(triangles, Overdispersion.Of);
    }

    /// <summary>How many steps ago the last reports that it has learned came.</summary>
    public int Ago { get; private set; }

    /// <summary>The <see cref="Overdispersion"/> of each series.</summary>
    public double[] Dispersions { get; }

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
                    if (triangles[one].Report(delay, Ago) is not var (change, count))
                        continue;
                    double weight = 1 / Dispersions[one];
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
            // The shortfall is squared, so that a holiday counts nearly in full and ordinary variation hardly at all.
            shortfalls[back] = grid.Cycle > 1 ? owed * Math.Pow(1 - ShareArrived(Ago + back), 2) : 0;
        }
    }

    /// <summary>How the count of one date usually builds up, given the weekdays on which its reports fall.</summary>
    public DelayCurve Curve(int one, int row)
    {
        var curve = new DelayCurve(new double[Delays + 1], new double[Delays + 1], new double[Delays + 1]);
        curve.Known[Delays] = 1;
        for (int delay = Delays; delay > 0; delay--)
        {
            double rise = rises[one, delay, row - delay],
                fall = Math.Min(MostFall, falls[one, delay, row - delay]);
            double before = curve.Known[delay - 1] = curve.Known[delay] * (1 - rise) / (1 - fall);
            curve.Falling[delay - 1] = curve.Falling[delay] + fall * before;
            curve.Changing[delay - 1] = curve.Changing[delay] + rise * curve.Known[delay] + fall * before;
        }
        return curve;
    }

    /// <summary>The share of a date's final count that is known, after missed reports and slow days.</summary>
    public double ShareKnown(int one, int row, DelayCurve curve)
    {
        int age = row - Ago,
            idle = 0;
        while (grid.WasMissed(Ago + idle))
            idle++;
        if (idle > 0)
            return age < idle ? 0 : curve.Known[age - idle];
        double share = curve.Known[age];
        for (int back = 0; back < shortfalls.Length && back <= age; back++)
            share *= 1 - shortfalls[back] * (back == age ? 1 : rises[one, age - back, Ago + back]);
        return curve.Known[age] < 1 ? Math.Min(share, 1) : curve.Known[age];
    }

    // The late reports that came in a step, over those that were due. It is capped at 1, since a surplus is not
    // expected to be followed by a shortfall.
    private double ShareArrived(int ago)
    {
        double came = ArrivalPrior,
            due = ArrivalPrior;
        for (int one = 0; one < triangles.Length; one++)
        {
            for (int delay = 1; delay <= Delays; delay++)
            {
                if (triangles[one].Report(delay, ago) is not var (change, count))
                    continue;
                came += Math.Max(0, change) / Dispersions[one];
                due += count * rises[one, delay, ago] / Dispersions[one];
            }
        }
        return Math.Min(1, came / due);
    }
}

/// <summary>For each delay, shares of a date's final count.</summary>
/// <param name="Known">What is known by then. It is above 1 where counts are later revised down.</param>
/// <param name="Changing">What is still to be added, plus what is still to be taken back.</param>
/// <param name="Falling">What is still to be taken back.</param>
internal sealed record DelayCurve(double[] Known, double[] Changing, double[] Falling);
