namespace Kermack.Forecasting;

/// <summary>
/// One point of the grid of hyperparameters: the Gaussian process that log R follows, and the offspring dispersion.
/// </summary>
/// <param name="Trend">The index of the covariance in <see cref="RtPrior.Trends"/>.</param>
/// <param name="Variance">The variance of a week's change, which multiplies that covariance.</param>
/// <param name="Superspreading">The index of the covariance in <see cref="RtPrior.Superspreading"/>.</param>
internal sealed record Hyperparameters(int Trend, double Variance, int Superspreading, double LogPrior);

/// <summary>One normal component of the prior: a point of the grid, with or without a step (a change point).</summary>
/// <param name="Step">The first knot after the step; zero for none.</param>
internal sealed record PriorComponent(Hyperparameters Hyperparameters, int Step);

/// <summary>
/// The prior for log R at a window's knots: a mixture of normal distributions, with one
/// <see cref="PriorComponent"/> for each point of the <see cref="Grid"/> and each place for a step.
/// </summary>
/// <remarks>
/// Within a component, log R is a level, plus a Gaussian process, plus perhaps a step. The R that the cases realise
/// differs from it by superspreading, which is largest where few cases are infectious. The four are independent, so
/// their covariances add. All covariances are square matrices, stored row by row.
/// </remarks>
internal sealed class RtPrior
{
    // This keeps the covariance of a constant R invertible, and is far below what counts can show.
    private const double LeastVariance = 1e-6;

    // The search comes back to a few components again and again.
    private readonly Dictionary<PriorComponent, double[]> precisions = [];

    public RtPrior(RenewalWindow window, double mean, RenewalSettings settings)
    {
        (Knots, Mean) = (window.Knots, mean);
        (LevelVariance, StepVariance) = (Math.Pow(settings.LogRSpread, 2), Math.Pow(settings.StepSpread, 2));
        double odds = settings.ChanceOfStep / (1 - settings.ChanceOfStep) * window.Days / 100;
        StepLogOdds = Math.Log(odds / (Knots - 1));
        LastStep = window.Spacing < 5 ? Knots - 2 : Knots - 1;
        Trends = Array.ConvertAll(settings.TrendWeeks, weeks => Trend(window.Spacing / 7, weeks));
        double[] clustering = Clustering(window);
        Superspreading = Array.ConvertAll(settings.OffspringDispersions, k => OnLogScale(clustering, k));

        // The realised R has the true one as its mean, so its logarithm lies half a variance lower.
        RealisedMeans = Array.ConvertAll(Superspreading, covariance =>
        {
            var means = new double[Knots];
            for (int i = 0; i < Knots; i++)
                means[i] = mean - covariance[i * Knots + i] / 2;
            return means;
        });

        // Counts cannot show changes much faster than a generation, so a long generation makes large ones less likely.
        double usual = settings.UsualWeeklyChange * Math.Min(1, 7 / window.Generation.Mean);
        double Plausibility(double change) => 1 / (1 + Math.Pow(change / usual, 2));
        double each = (1 - settings.ChanceOfConstant) / Trends.Length / settings.WeeklyChanges.Sum(Plausibility);
        for (int k = 0; k < Superspreading.Length; k++)
        {
            Grid.Add(new Hyperparameters(0, 0, k, Math.Log(settings.ChanceOfConstant)));
            for (int trend = 0; trend < Trends.Length; trend++)
            {
                foreach (double change in settings.WeeklyChanges)
                    Grid.Add(new Hyperparameters(trend, change * change, k, Math.Log(each * Plausibility(change))));
            }
        }
    }

    public int Knots { get; }

    public double Mean { get; }

    /// <summary>The variance of the level that all knots share.</summary>
    public double LevelVariance { get; }

    public double StepVariance { get; }

    /// <summary>The log odds of a step into one particular knot, against no step.</summary>
    public double StepLogOdds { get; }

    /// <summary>
    /// The last knot that a step can lead into. Delays blur a real one, so it cannot show within a few days.
    /// </summary>
    public int LastStep { get; }

    /// <summary>The covariances of the ways to wander, each scaled so that a week's change has variance 1.</summary>
    public double[][] Trends { get; }

    /// <summary>
    /// For each offspring dispersion, the covariance of the gap between the realised log R and the true one.
    /// </summary>
    public double[][] Superspreading { get; }

    /// <summary>For each offspring dispersion, the prior mean of the realised log R at each knot.</summary>
    public double[][] RealisedMeans { get; }

    /// <summary>
    /// For each offspring dispersion: a constant R, then each kind of trend with each size of weekly change.
    /// </summary>
    public List<Hyperparameters> Grid { get; } = [];

    /// <summary>The inverse covariance of the realised log R.</summary>
    public double[] Precision(PriorComponent component)
    {
        if (precisions.TryGetValue(component, out double[]? known))
            return known;
        (Hyperparameters given, int step) = component;
        double[] covariance = [.. Superspreading[given.Superspreading]];
        Matrix.AddScaled(covariance, given.Variance, Trends[given.Trend]);
        for (int i = 0; i < Knots; i++)
        {
            for (int j = 0; j <= i; j++)
                covariance[i * Knots + j] += LevelVariance + (step > 0 && j >= step ? StepVariance : 0);
            covariance[i * Knots + i] += LeastVariance;
        }
        Matrix.Cholesky(covariance, Knots);
        return precisions[component] = Matrix.InverseOfCholesky(covariance, Knots);
    }

    // A trend that persists has the Matérn covariance of order 3/2. Either kind is measured from the first knot.
    private double[] Trend(double weeksPerKnot, double persistence)
    {
        double Semivariance(double weeks) =>
            persistence == 0 ? weeks : 1 - (1 + weeks / persistence) * Math.Exp(-weeks / persistence);
        double[] byLag = new double[Knots],
            covariance = new double[Knots * Knots];
        for (int lag = 0; lag < Knots; lag++)
            byLag[lag] = Semivariance(lag * weeksPerKnot) / (2 * Semivariance(1));
        for (int i = 0; i < Knots; i++)
        {
            for (int j = 0; j < Knots; j++)
                covariance[i * Knots + j] = byLag[i] + byLag[j] - byLag[Math.Abs(i - j)];
        }
        return covariance;
    }

    // If each case's infectiousness has a relative variance of 1, this is the covariance of the relative errors in the
    // total infectiousness at the knots. Knots are correlated where the same cases drive both.
    private double[] Clustering(RenewalWindow window)
    {
        double[] weights = window.Generation.Weights,
            totals = new double[Knots],
            own = new double[Knots],
            covariance = new double[Knots * Knots];
        for (int day = 1 - weights.Length; day < window.Days; day++)
        {
            // Some cases are always allowed for, so that a knot with none has a large variance and not an undefined
            // one.
            double cases = day < 0 ? window.MeanAround(0, 1) / 2 : window.Cases[day] + window.Imported[day] + 0.02;
            Array.Clear(own);
            for (int lag = Math.Max(1, -day); lag < weights.Length && day + lag < window.Days; lag++)
            {
                (int knot, double share) = window.Position(day + lag);
                own[knot] += (1 - share) * weights[lag];
                own[knot + 1] += share * weights[lag];
            }
            Matrix.AddScaled(totals, cases, own);
            for (int i = 0; i < Knots; i++)
            {
                if (own[i] > 0)
                    Matrix.AddScaled(covariance.AsSpan(i * Knots, Knots), cases * own[i], own);
            }
        }
        for (int i = 0; i < covariance.Length; i++)
            covariance[i] /= totals[i / Knots] * totals[i % Knots];
        return covariance;
    }

    // A relative variance v becomes log(1 + v), as for a log-normal distribution, and correlations are kept.
    private double[] OnLogScale(double[] clustering, double dispersion)
    {
        double[] scale = new double[Knots],
            covariance = new double[clustering.Length];
        for (int i = 0; i < Knots; i++)
            scale[i] = Math.Sqrt(Math.Log(1 + clustering[i * Knots + i] / dispersion) / clustering[i * Knots + i]);
        for (int i = 0; i < covariance.Length; i++)
            covariance[i] = clustering[i] * scale[i / Knots] * scale[i % Knots];
        return covariance;
    }
}
