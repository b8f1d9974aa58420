namespace Kermack.Forecasting;

/// <summary>
/// The parts of the prior as a <see cref="QuadraticLikelihood"/> observes them. A window tries hundreds of likelihoods,
/// so one instance serves each in turn.
/// </summary>
internal sealed class ProjectedPrior(RtPrior prior)
{
    public RtPrior Prior => prior;

    /// <summary>The lower triangle of the observations' covariance under each trend.</summary>
    public double[][] Trends { get; } = Rows(prior.Trends.Length, prior.Knots * prior.Knots);

    /// <summary>The same for each offspring dispersion.</summary>
    public double[][] Superspreading { get; } = Rows(prior.Superspreading.Length, prior.Knots * prior.Knots);

    /// <summary>The observations less their prior mean, for each offspring dispersion.</summary>
    public double[][] Residuals { get; } = Rows(prior.Superspreading.Length, prior.Knots);

    /// <summary>What a unit step at each knot does to the observations. The first is a change of level.</summary>
    public double[][] Steps { get; } = Rows(prior.Knots, prior.Knots);

    public void Observe(QuadraticLikelihood likelihood)
    {
        for (int knot = prior.Knots - 1; knot >= 0; knot--)
        {
            for (int i = 0; i < prior.Knots; i++)
                Steps[knot][i] = likelihood[i, knot] + (knot + 1 < prior.Knots ? Steps[knot + 1][i] : 0);
        }
        for (int trend = 0; trend < Trends.Length; trend++)
            likelihood.ObserveCovariance(prior.Trends[trend], Trends[trend]);
        for (int k = 0; k < Superspreading.Length; k++)
        {
            likelihood.ObserveCovariance(prior.Superspreading[k], Superspreading[k]);
            likelihood.Observations.CopyTo(Residuals[k], 0);
            Matrix.AddScaled(Residuals[k], -1, likelihood.Observe(prior.RealisedMeans[k]));
        }
    }

    /// <summary>Writes the Cholesky factor of the observations' covariance when there is no step.</summary>
    public void Factor(Hyperparameters given, double[] factor)
    {
        int knots = prior.Knots;
        Superspreading[given.Superspreading].CopyTo(factor, 0);
        Matrix.AddScaled(factor, given.Variance, Trends[given.Trend]);
        for (int i = 0; i < knots; i++)
        {
            Matrix.AddScaled(factor.AsSpan(i * knots, i + 1), prior.LevelVariance * Steps[0][i], Steps[0]);
            factor[i * knots + i] += 1;
        }
        Matrix.Cholesky(factor, knots);
    }

    private static double[][] Rows(int count, int length) =>
        Array.ConvertAll(new double[count][], _ => new double[length]);
}
