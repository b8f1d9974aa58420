namespace Kermack.Data;

/// <summary>Chooses how many steps of delay a nowcast waits for.</summary>
internal static class LongestDelay
{
    // Unless told otherwise, the wait ends when later reports change counts by less than this share, or at 12 weeks.
    private const double NegligibleShare = 0.01,
        UsualMostDays = 84;

    private const int UsualLeastSteps = 4,
        MostSteps = 400;

    /// <summary>The steps of a delay that the user gave, less the lag before a date's first report.</summary>
    public static int Given(Duration longest, ReportGrid grid)
    {
        double first = grid.KnownOn - grid.Newest,
            steps = Math.Floor(longest.InDays ? (longest.Amount - first) / grid.StepDays + 1e-9 : longest.Amount);
        Mention given = Option.MaxDelay.With($"{longest}");
        if (steps < 1)
        {
            double least = Math.Ceiling(first + grid.StepDays);
            throw new InputException(
                $"{given} leaves nothing to wait for: the next report on the newest date comes "
                    + $"{Words.Count(least, "day")} after it. Give at least {Option.MaxDelay.Set($"{least}d")}."
            );
        }
        return steps <= MostSteps
            ? (int)steps
            : throw new InputException($"{given} is more than {MostSteps} steps of the data. Give a shorter one.");
    }

    /// <summary>The shortest wait after which all later reports together change counts by a negligible share.</summary>
    public static int Found(IReadOnlyList<CaseSeries> series, ReportGrid grid)
    {
        int most = Math.Max(UsualLeastSteps, (int)(UsualMostDays / grid.StepDays));
        double[] changes = new double[most + 1],
            counts = new double[most + 1];
        foreach (CaseSeries one in series)
        {
            var triangle = new Triangle(one, grid, most);
            for (int delay = 1; delay <= most; delay++)
            {
                for (int ago = 0; ago < grid.Steps; ago++)
                {
                    if (triangle.Report(delay, ago) is var (change, count))
                        (changes[delay], counts[delay]) = (changes[delay] + Math.Abs(change), counts[delay] + count);
                }
            }
        }
        double later = 0;
        for (int delay = most; delay > 1; delay--)
        {
            if ((later += counts[delay] > 0 ? changes[delay] / counts[delay] : 0) > NegligibleShare)
                return delay;
        }
        return 1;
    }
}
