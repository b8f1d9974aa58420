namespace Kermack.Forecasting;

/// <summary>
/// The trend of a series at one period, estimated without later counts. Every value is on the scale of log(count + 1).
/// </summary>
/// <param name="Growth">The change in the level over the last period.</param>
/// <param name="GrowthBefore">The change over the period before that.</param>
/// <param name="GrowthEarlier">The mean change per period over the two periods before that.</param>
/// <param name="Noise">The variance of counts around the level, beyond Poisson noise.</param>
/// <param name="LevelVariance">The variance of the level itself.</param>
internal sealed record TrendPoint(
    double Level,
    double Growth,
    double GrowthBefore,
    double GrowthEarlier,
    double Noise,
    double LevelVariance
);

/// <summary>
/// Finds the level and growth of a series at each period from the last few counts alone. Growth is a damped random
/// walk. Its changes and the noise both have Student's t tails, so a lone backlog is passed over while a jump that
/// the next count confirms is followed. The noise is measured from the series' own recent roughness.
/// </summary>
internal sealed class LocalTrend
{
    private const int Window = 8,
        Rounds = 5;

    private readonly LogSeries totals;
    private readonly ForecastSettings settings;
    private readonly double[] logs;
    private readonly double[] normal = new double[Window * Window],
        levels = new double[Window];
    private readonly double[] variances = new double[Window];
    private readonly double[] weights = new double[Window],
        stiffness = new double[Window];

    private LocalTrend(LogSeries totals, ForecastSettings settings)
    {
        (this.totals, this.settings, logs) = (totals, settings, [.. totals.Logs]);
        for (int t = 0; t < logs.Length; t++)
            logs[t] = totals.IsReported[t] ? logs[t] : double.NaN;
    }

    private double Persistence => settings.Persistence;

    private double ChangeVariance => settings.GrowthChange * settings.GrowthChange;

    /// <returns>A point for each period, which is null before the first count.</returns>
    public static TrendPoint?[] Follow(LogSeries totals, ForecastSettings settings)
    {
        var trend = new LocalTrend(totals, settings);
        double[] logs = trend.logs;
        // A third difference is blind to steady or steadily changing growth, and has 20 times the noise's variance.
        double[] roughness = Running.Mean(logs.Length, Running.Short, 0.01, t =>
            t >= 3
                ? Math.Min(Math.Pow(logs[t] - 3 * logs[t - 1] + 3 * logs[t - 2] - logs[t - 3], 2), 4) / 20
                    - Math.Exp(-totals.LogMean(t - 3, t))
                : double.NaN
        );
        var points = new TrendPoint?[logs.Length];
        for (int t = 0, lastKnown = -Window; t < logs.Length; t++)
        {
            lastKnown = totals.IsReported[t] ? t : lastKnown;
            if (t - lastKnown < Window / 2)
                points[t] = trend.Fit(t, settings.LeastNoise * settings.LeastNoise + Math.Max(0, roughness[t]));
            else if (t > 0 && points[t - 1] is { } old)
                points[t] = new TrendPoint(old.Level, 0, 0, 0, old.Noise, Math.Min(old.LevelVariance + 0.1, 1));
        }
        return points;
    }

    // Fits the levels of the window that ends at period t, by iteratively reweighted least squares.
    private TrendPoint Fit(int t, double noise)
    {
        int n = Math.Min(Window, t + 1),
            first = t + 1 - n;
        for (int j = 0; j < n; j++)
        {
            variances[j] = noise + Math.Exp(-totals.LogMean(first + j - 1, Math.Min(t, first + j + 1)));
            weights[j] = double.IsNaN(logs[first + j]) ? 0 : 1 / (variances[j] + 0.02);
            stiffness[j] = 1 / ChangeVariance;
        }
        Span<double> x = levels.AsSpan(0, n);
        for (int round = 0; round < Rounds; round++)
        {
            Solve(first, x);
            for (int j = 0; j < n; j++)
            {
                double error = logs[first + j] - x[j];
                double change = j < 2 ? 0 : x[j] - x[j - 1] - Persistence * (x[j - 1] - x[j - 2]);
                weights[j] =
                    weights[j] > 0
                        ? (settings.NoiseFreedom + 1) / (settings.NoiseFreedom * variances[j] + error * error)
                        : 0;
                stiffness[j] =
                    (settings.ChangeFreedom + 1) / (settings.ChangeFreedom * ChangeVariance + change * change);
            }
        }
        double Back(int periods) => levels[Math.Max(0, n - 1 - periods)];
        return new TrendPoint(
            Math.Max(0, Back(0)),
            Back(0) - Back(1),
            Back(1) - Back(2),
            (Back(2) - Back(4)) / 2,
            noise,
            1 / (normal[n * n - 1] * normal[n * n - 1])
        );
    }

    private void Solve(int first, Span<double> x)
    {
        double middle = -(1 + Persistence);
        int n = x.Length;
        Span<double> a = normal.AsSpan(0, n * n);
        a.Clear();
        for (int j = 0; j < n; j++)
        {
            int at = j * n + j;
            a[at] += weights[j];
            x[j] = weights[j] > 0 ? weights[j] * logs[first + j] : 0;
            if (j == 1)
            {
                double start = (1 - Persistence * Persistence) / ChangeVariance;
                (a[0], a[at], a[at - 1]) = (a[0] + start, a[at] + start, -start);
            }
            else if (j > 1)
            {
                a[at] += stiffness[j];
                a[at - 1] += stiffness[j] * middle;
                a[at - 2] += stiffness[j] * Persistence;
                a[at - n - 1] += stiffness[j] * middle * middle;
                a[at - n - 2] += stiffness[j] * middle * Persistence;
                a[at - 2 * n - 2] += stiffness[j] * Persistence * Persistence;
            }
        }
        Matrix.Cholesky(a, n);
        Matrix.SolveCholesky(a, x);
    }
}
