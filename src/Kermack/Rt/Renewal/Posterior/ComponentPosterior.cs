namespace Kermack.Forecasting;

/// <summary>A weighted average of the true log R over the knots.</summary>
/// <param name="Weights">The weight of each knot. They sum to 1.</param>
internal sealed record KnotAverage(double[] Weights)
{
    /// <summary>The day whose loss of susceptibles it allows for; null if everyone is taken as susceptible.</summary>
    public int? Day { get; init; }

    /// <summary>A step into a later knot than this is left out of the average.</summary>
    public int LastStep { get; init; } = int.MaxValue;
}

/// <summary>
/// The normal posterior of some averages under one component at a time. It keeps what a component shares with the one
/// before. Its matrices have a row for each knot and a column for each average.
/// </summary>
internal sealed class ComponentPosterior
{
    private readonly ProjectedPrior projected;
    private readonly RtPrior prior;
    private readonly int knots,
        count;

    // For each trend, these are the covariances of the averages with the knots and with the observations, and their
    // variances.
    private readonly double[][] withKnots,
        withObservations,
        trendVariances;

    // This is the weight of each average from each knot on, which is what a step there adds to it.
    private readonly double[] exposures;

    // These belong to the hyperparameters in hand. The links are the averages' covariances with the whitened
    // observations.
    private readonly double[] factor,
        whitened,
        links,
        means,
        variances;
    private QuadraticLikelihood? likelihood;
    private Hyperparameters? hyperparameters;

    public ComponentPosterior(ProjectedPrior projected, KnotAverage[] averages)
    {
        (this.projected, prior, knots, count) = (projected, projected.Prior, projected.Prior.Knots, averages.Length);
        (factor, whitened, links) = (new double[knots * knots], new double[knots], new double[knots * count]);
        (means, variances, exposures) = (new double[count], new double[count], new double[knots * count]);
        withKnots = Array.ConvertAll(prior.Trends, _ => new double[knots * count]);
        withObservations = Array.ConvertAll(prior.Trends, _ => new double[knots * count]);
        trendVariances = Array.ConvertAll(prior.Trends, _ => new double[count]);
        for (int a = 0; a < count; a++)
        {
            double[] weights = averages[a].Weights;
            double later = 0;
            for (int knot = knots - 1; knot >= 0; knot--)
            {
                later += weights[knot];
                exposures[knot * count + a] = knot <= averages[a].LastStep ? later : 0;
                for (int trend = 0; trend < withKnots.Length; trend++)
                {
                    withKnots[trend][knot * count + a] = Matrix.Dot(weights, prior.Trends[trend].AsSpan(knot * knots));
                    trendVariances[trend][a] += weights[knot] * withKnots[trend][knot * count + a];
                }
            }
        }
    }

    public NormalValue[] Of(QuadraticLikelihood given, PriorComponent component)
    {
        if (given != likelihood)
        {
            (likelihood, hyperparameters) = (given, null);
            projected.Observe(given);
            for (int trend = 0; trend < withKnots.Length; trend++)
                given.ObserveColumns(withKnots[trend], withObservations[trend]);
        }
        if (component.Hyperparameters != hyperparameters)
            Condition(hyperparameters = component.Hyperparameters);

        Span<double> shape = stackalloc double[knots],
            explained = stackalloc double[count];
        projected.Steps[component.Step].CopyTo(shape);
        Matrix.SolveLower(factor, shape);
        Matrix.AddRows(explained, shape, links, count);
        double stepVariance = component.Step == 0 ? 0 : 1 / (1 / prior.StepVariance + Matrix.Dot(shape, shape)),
            stepSize = stepVariance * Matrix.Dot(shape, whitened);
        var values = new NormalValue[count];
        for (int a = 0; a < count; a++)
        {
            double exposure = exposures[component.Step * count + a] - explained[a];
            values[a] = new NormalValue(
                means[a] + exposure * stepSize,
                Math.Sqrt(Math.Max(variances[a] + exposure * exposure * stepVariance, 1e-12))
            );
        }
        return values;
    }

    private void Condition(Hyperparameters given)
    {
        projected.Factor(given, factor);
        projected.Residuals[given.Superspreading].CopyTo(whitened, 0);
        Matrix.SolveLower(factor, whitened);
        means.AsSpan().Fill(prior.Mean);
        for (int a = 0; a < count; a++)
            variances[a] = prior.LevelVariance + given.Variance * trendVariances[given.Trend][a];
        for (int i = 0; i < knots; i++)
        {
            Span<double> row = links.AsSpan(i * count, count);
            row.Fill(-prior.LevelVariance * projected.Steps[0][i]);
            Matrix.AddScaled(row, -given.Variance, withObservations[given.Trend].AsSpan(i * count));
            Matrix.AddRows(row, factor.AsSpan(i * knots, i), links, count);
            double scale = -1 / factor[i * knots + i];
            for (int a = 0; a < row.Length; a++)
            {
                row[a] *= scale;
                variances[a] -= row[a] * row[a];
            }
        }
        Matrix.AddRows(means, whitened, links, count);
    }
}
