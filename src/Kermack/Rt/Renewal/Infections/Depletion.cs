namespace Kermack.Forecasting;

/// <summary>
/// How far the susceptibles may have run down. It depends on the share of infections that is counted.
/// </summary>
internal static class Depletion
{
    // Below this share of the population, R's own freedom to change covers any loss of susceptibles.
    private const double LeastAttackRate = 0.02;

    // Somebody always escapes, and counts that reach further than this are noisy or hold reinfections.
    private const double MostAttackRate = 0.97;

    // Over a long series, births and waning immunity may make up for infections, as they do for an endemic disease.
    // The prior chance of that grows from nil after the first of these spans to a half at the second.
    private const double ShortDays = 90,
        LongDays = 365;

    private static readonly (double Counted, double Chance)[] Shares =
    [
        (1, 0.5),
        (0.85, 0.15),
        (0.65, 0.15),
        (0.45, 0.1),
        (0.25, 0.1),
    ];

    /// <summary>The susceptible share on each day of a window, under each counted share, with its log prior.</summary>
    public static List<(double[] Susceptible, double LogPrior)> Of(RenewalWindow window, RenewalSeries counts)
    {
        double before = counts.Reports.Sum(report => report.End <= window.Start ? report.Count : 0),
            total = counts.Reports.Sum(report => report.Count),
            days = counts.Reports[^1].End;
        // Counts well beyond the population mean that people are infected again, so nobody is taken as immune.
        if (counts.Susceptibles is not var (people, immune) || total + immune > 1.2 * people)
            return [(Course(window, double.PositiveInfinity, 0), 0)];
        people = Math.Max(people, (total + immune) / MostAttackRate);
        List<(double[], double)> courses = [];
        foreach ((double counted, double chance) in Shares)
        {
            if (
                counted == 1
                || (total > LeastAttackRate * people && total / counted + immune < MostAttackRate * people)
            )
                courses.Add((Course(window, counted * people, before + counted * immune), Math.Log(chance)));
        }
        double refilled = Math.Clamp((days - ShortDays) / (LongDays - ShortDays), 0, 1);
        if (refilled > 0)
            courses.Add((Course(window, double.PositiveInfinity, 0), Math.Log(refilled)));
        return courses;
    }

    private static double[] Course(RenewalWindow window, double people, double infected)
    {
        var susceptible = new double[window.Days];
        for (int day = 0; day < window.Days; infected += window.Cases[day++])
            susceptible[day] = Math.Max(1 - (infected + window.Cases[day] / 2) / people, 1 - MostAttackRate);
        return susceptible;
    }
}
