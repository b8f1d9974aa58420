namespace Kermack.Fitting;

/// <summary>
/// Pulls a draw toward the curve that the normal approximation meant. That approximation holds for the logarithm of
/// the fitted curve, not for the rates, whose errors compound over an outbreak.
/// </summary>
internal sealed class CurveAnchor : IDrawAnchor
{
    private const double LeastMean = 1e-9;

    private readonly double[] means,
        weights;
    private readonly Jacobian jacobian;

    /// <param name="jacobian">The derivatives of the means at the fit.</param>
    public CurveAnchor(FitProblem problem, LikelihoodValue fit, Jacobian jacobian)
    {
        means = Array.ConvertAll(OdeLikelihood.MeansOf(fit), mean => Math.Max(mean, LeastMean));
        (weights, this.jacobian) = (new double[means.Length], jacobian);
        for (int s = 0; s < problem.Slices.Length; s++)
        {
            for (int i = problem.Slices[s].Offset; i < problem.Slices[s].End; i++)
                weights[i] = means[i] / problem.ObservationModel.Variance(means[i], fit.Noise.Levels[s]);
        }
    }

    public Func<LikelihoodValue, double[]> Toward(double[] deviation)
    {
        double[] change = jacobian.Times(deviation);
        return trial =>
        {
            double[] reached = OdeLikelihood.MeansOf(trial),
                misses = new double[means.Length];
            for (int i = 0; i < misses.Length; i++)
                misses[i] = weights[i] * (change[i] / means[i] - Math.Log(Math.Max(reached[i], LeastMean) / means[i]));
            return jacobian.Project(misses);
        };
    }
}
