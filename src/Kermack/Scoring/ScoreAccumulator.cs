namespace Kermack.Forecasting;

/// <summary>Adds up the scores of forecasts.</summary>
internal sealed class ScoreAccumulator
{
    private const double SameLevel = 1e-9;

    private readonly Mean dispersion = new(),
        over = new(),
        under = new(),
        error = new();
    private readonly Mean inside50 = new(),
        inside95 = new(),
        baseline = new();

    public Score Score =>
        new()
        {
            N = dispersion.Count,
            Dispersion = dispersion.Value ?? 0,
            Overprediction = over.Value ?? 0,
            Underprediction = under.Value ?? 0,
            MedianError = error.Value,
            Coverage50 = inside50.Value,
            Coverage95 = inside95.Value,
            BaselineWis = baseline.Value,
        };

    /// <summary>Scores each group of items, in the order in which the groups first appear.</summary>
    public static GroupScore<TKey>[] By<TItem, TKey>(
        IEnumerable<TItem> items,
        Func<TItem, TKey> key,
        Action<ScoreAccumulator, TItem> add
    ) => [.. items.GroupBy(key).Select(group => new GroupScore<TKey>(group.Key, Of(group, add)))];

    public static Score Of<TItem>(IEnumerable<TItem> items, Action<ScoreAccumulator, TItem> add)
    {
        var scores = new ScoreAccumulator();
        foreach (TItem item in items)
            add(scores, item);
        return scores.Score;
    }

    public static double Wis(IReadOnlyList<double> levels, IReadOnlyList<double> values, double observed)
    {
        double sum = 0;
        for (int i = 0; i < levels.Count; i++)
            sum += (observed - values[i]) * (observed > values[i] ? levels[i] : levels[i] - 1);
        return 2 * sum / levels.Count;
    }

    /// <param name="levels">The quantile levels, in rising order. The values must not fall.</param>
    /// <param name="areSamples">Whether the median and the intervals are to be estimated from the values.</param>
    public void Add(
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
        dispersion.Add(Math.Max(0, Wis(levels, values, observed) - below - above));
        over.Add(below);
        under.Add(above);
        error.Add(At(0.5) is { } median ? Math.Abs(observed - median) : null);
        inside50.Add(Holds(At(0.25), At(0.75)));
        inside95.Add(Holds(At(0.025), At(0.975)));
        baseline.Add(baselineWis);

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

    private sealed class Mean
    {
        private double sum;

        public int Count { get; private set; }

        public double? Value => Count > 0 ? sum / Count : null;

        public void Add(double? value)
        {
            if (value is { } known)
                (sum, Count) = (sum + known, Count + 1);
        }
    }
}
