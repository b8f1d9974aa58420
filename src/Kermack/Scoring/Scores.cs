namespace Kermack.Forecasting;

/// <summary>Scores one forecast, and averages the scores of many.</summary>
internal static class Scores
{
    private const double SameLevel = 1e-9;

    /// <summary>The weighted interval score: twice the mean pinball loss over the levels.</summary>
    public static double Wis(IReadOnlyList<double> levels, IReadOnlyList<double> values, double observed)
    {
        double sum = 0;
        for (int i = 0; i < levels.Count; i++)
            sum += (observed - values[i]) * (observed > values[i] ? levels[i] : levels[i] - 1);
        return 2 * sum / levels.Count;
    }

    /// <summary>The score of one forecast.</summary>
    /// <param name="levels">The quantile levels, in rising order. The values must not fall.</param>
    /// <param name="areSamples">Whether the median and the intervals are to be estimated from the values.</param>
    public static Score Of(
        IReadOnlyList<double> levels,
        IReadOnlyList<double> values,
        double observed,
        double? baselineWis = null,
        bool areSamples = false
    )
    {
        // An outcome below a lower quantile, or above an upper one, costs the distance; the median counts half.
        double below = 0,
            above = 0;
        for (int i = 0; i < levels.Count; i++)
        {
            double weight = (Math.Abs(levels[i] - 0.5) < SameLevel ? 1.0 : 2.0) / levels.Count;
            below += levels[i] < 0.5 + SameLevel ? weight * Math.Max(0, values[i] - observed) : 0;
            above += levels[i] > 0.5 - SameLevel ? weight * Math.Max(0, observed - values[i]) : 0;
        }
        return new Score
        {
            N = 1,
            Dispersion = Math.Max(0, Wis(levels, values, observed) - below - above),
            Overprediction = below,
            Underprediction = above,
            MedianError = At(0.5) is { } median ? Math.Abs(observed - median) : null,
            Coverage50 = Holds(At(0.25), At(0.75)),
            Coverage95 = Holds(At(0.025), At(0.975)),
            BaselineWis = baselineWis,
        };

        double? Holds(double? lower, double? upper) =>
            lower is null || upper is null ? null
            : lower <= observed && observed <= upper ? 1
            : 0;

        double? At(double level)
        {
            if (areSamples)
                return Sample.Quantile([.. values], level);
            for (int i = 0; i < levels.Count; i++)
            {
                if (Math.Abs(levels[i] - level) < SameLevel)
                    return values[i];
            }
            return null;
        }
    }

    /// <summary>The mean of the scores of single forecasts. A part is averaged over those that have it.</summary>
    public static Score Mean(IEnumerable<Score> scores)
    {
        Score[] all = [.. scores];
        return new Score
        {
            N = all.Length,
            Dispersion = all.Average(one => (double?)one.Dispersion) ?? 0,
            Overprediction = all.Average(one => (double?)one.Overprediction) ?? 0,
            Underprediction = all.Average(one => (double?)one.Underprediction) ?? 0,
            MedianError = all.Average(one => one.MedianError),
            Coverage50 = all.Average(one => one.Coverage50),
            Coverage95 = all.Average(one => one.Coverage95),
            BaselineWis = all.Average(one => one.BaselineWis),
        };
    }

    /// <summary>The mean score of each group, in the order of the groups.</summary>
    public static GroupScore<TKey>[] ByGroup<TKey>(IEnumerable<IGrouping<TKey, Score>> groups) =>
        [.. groups.Select(group => new GroupScore<TKey>(group.Key, Mean(group)))];
}
