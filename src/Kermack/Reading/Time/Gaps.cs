namespace Kermack.Data;

/// <summary>Decides whether a new count after a gap covers only its own period, or holds the gap too.</summary>
/// <remarks>
/// After a step of k periods, a count is expected to be m if it covers one and k·m if it holds them all, where m comes
/// from the nearest regular counts on each side and their trend. The logarithm of the count scatters about either by
/// Student's t, with the variance of the steps between nearby counts, times the distance to them, plus Poisson's.
/// An office keeps to its habit, so the gaps of a series share one unknown chance of being made up for. Many weak
/// signs, such as Mondays that are a little high, then add up, while a single gap needs odds of about five to one.
/// </remarks>
internal static class Gaps
{
    private const int NearSteps = 10,
        FarthestNeighbour = 4;

    // Counts that happen to be smooth are still not taken to be surer than 10%.
    private const double LeastVariance = 0.01;

    // The prior chance that rows are absent for another reason than having no case.
    private const double LostChance = 0.05;

    // An office makes up for a gap hardly ever, half the time or nearly always. These are the chances, and their
    // priors.
    private static readonly double[] Habits = [0.01, 0.5, 0.99],
        Priors = [0.75, 0.15, 0.1];

    /// <summary>
    /// The days that each new count covers: its whole step, or only the usual one if the rest is a gap.
    /// </summary>
    /// <param name="hasBlanks">
    /// Whether the file writes its unknown periods, so that they are regular and not zeros.
    /// </param>
    public static double[] Covered(Reading[] readings, Steps steps, bool isCounted, bool hasBlanks)
    {
        var covered = new double[steps.Count];
        List<int> gaps = [];
        int odd = 0;
        for (int i = 0; i < steps.Count; i++)
        {
            covered[i] = steps.Step(i);
            odd += steps.IsOdd(i) ? 1 : 0;
            if (i > 0 && steps.Step(i) >= 1.5 * steps.Usual(i))
                gaps.Add(i);
        }
        if (gaps.Count == 0)
            return covered;
        // Rates are scaled up until Poisson's noise is negligible.
        double scale = isCounted ? 1 : 1e6 / Math.Max(1e-9, readings.Max(reading => reading.Value));
        double[] values = Array.ConvertAll(readings, reading => scale * Math.Max(0, reading.Value));
        bool mayOmitZeros = !hasBlanks && Array.TrueForAll(readings, reading => reading.Value != 0);
        double[] ratios =
        [
            .. gaps.Select(i => Ratio(values, steps, i) + (mayOmitZeros ? RatioOfZeros(values, steps, i) : 0)),
        ];
        // Where most steps differ there is no period to speak of, and the priors are the other way round.
        bool isIrregular = !hasBlanks && gaps.Count >= 3 && 2 * odd > steps.Count;
        double[] weights = Posterior(ratios, isIrregular ? [.. Priors.Reverse()] : Priors);
        for (int g = 0; g < gaps.Count; g++)
        {
            double ratio = ratios[g];
            if (
                Habits.Zip(weights, (habit, weight) => weight * habit * ratio / (habit * ratio + 1 - habit)).Sum()
                <= 0.5
            )
                covered[gaps[g]] = steps.Usual(gaps[g]);
        }
        // The first count has no step of its own, so it takes that of the same weekday if the gap comes every week.
        List<int> weekly = gaps.FindAll(i =>
            readings[i].Day - readings[0].Day is 7 or 14 && covered[i] == steps.Step(i)
        );
        if (weekly is [var one, var two] && covered[one] == covered[two] && covered[one] < 7)
            covered[0] = covered[one];
        return covered;
    }

    private static double[] Posterior(double[] ratios, double[] priors)
    {
        double[] logs =
        [
            .. Habits.Zip(priors, (habit, prior) =>
                Math.Log(prior) + ratios.Sum(ratio => Math.Log(habit * ratio + 1 - habit))
            ),
        ];
        return LogWeights.Chances(logs);
    }

    // The likelihood that a count holds its gap, over the likelihood that it covers one period.
    private static double Ratio(double[] values, Steps steps, int gap)
    {
        double usual = steps.Usual(gap),
            periods = steps.Step(gap) / usual;
        (double drift, double variance) = Trend(values, steps, gap);
        // Each neighbour has a place in periods from the count, and a logarithm of its level for one period.
        List<(double Place, double Level)> near = [];
        foreach (int side in (int[])[-1, 1])
        {
            double place = 0;
            for (int i = gap + side; i >= 0 && i < steps.Count && Math.Abs(i - gap) <= FarthestNeighbour; i += side)
            {
                place += side * steps.Step(side < 0 ? i + 1 : i) / usual;
                if (steps.IsOdd(i))
                    continue;
                near.Add((place, Math.Log(values[i] * usual / steps.Step(i) + 0.5)));
                break;
            }
        }
        return near.Count == 0 ? 1 : Density(periods) / Density(1);

        double Density(double held)
        {
            double middle = (1 - held) / 2,
                weights = 0,
                level = 0;
            foreach ((double place, double itsLevel) in near)
            {
                // The level is a random walk, so a neighbour weighs less the further away it is.
                double weight = 1 / (variance * Math.Abs(middle - place) + Math.Exp(-itsLevel));
                (weights, level) = (weights + weight, level + weight * (itsLevel + drift * (middle - place)));
            }
            double expected = held * Math.Exp(level / weights),
                spread = 1 / weights + variance / 2 + 1 / expected,
                error = Math.Log((values[gap] + 0.5) / expected);
            return Math.Pow(1 + error * error / spread / 4, -2.5) / Math.Sqrt(spread);
        }
    }

    // A file with never a zero may have left those rows out, and the count then holds all that the gap had. This is the
    // chance of so many zeros at the rate around the gap, over the chance that the rows were lost.
    private static double RatioOfZeros(double[] values, Steps steps, int gap)
    {
        (double cases, double days) = (0, 0);
        for (int i = gap - 1; i <= Math.Min(gap + 1, steps.Count - 1); i++)
            (cases, days) = (cases + values[i], days + (i == gap ? steps.Usual(i) : steps.Step(i)));
        // Each written row has at least one case, so only the cases beyond that tell of the rate.
        double beyond = Math.Max(0, cases - (gap + 1 < steps.Count ? 3 : 2));
        return Math.Exp(-beyond / days * (steps.Step(gap) - steps.Usual(gap))) / LostChance;
    }

    // The median change in the logarithm from one regular count to the next, and its variance beyond Poisson's.
    private static (double Drift, double Variance) Trend(double[] values, Steps steps, int gap)
    {
        List<double> changes = [],
            poisson = [];
        for (int i = Math.Max(1, gap - NearSteps); i < Math.Min(steps.Count, gap + NearSteps); i++)
        {
            if (steps.IsOdd(i) || steps.IsOdd(i - 1) || !Calendars.SameStep(steps.Step(i), steps.Step(i - 1)))
                continue;
            changes.Add(Math.Log((values[i] + 0.5) / (values[i - 1] + 0.5)));
            poisson.Add(1 / (values[i] + 0.5) + 1 / (values[i - 1] + 0.5));
        }
        if (changes.Count < 3)
            return (0, 10 * LeastVariance);
        double drift = Medians.Lower(changes),
            variance = changes.Sum(change => Math.Pow(change - drift, 2)) / (changes.Count - 1);
        return (drift, Math.Max(LeastVariance, variance - poisson.Average()));
    }
}
