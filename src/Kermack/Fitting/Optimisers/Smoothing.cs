namespace Kermack.Fitting;

/// <summary>
/// Fits smooth curves together with their smoothness. A curve is a P-spline (Eilers and Marx 1996): its changes d have
/// a normal prior with variance τ², which makes it a random walk.
/// </summary>
/// <remarks>
/// τ² maximises the Laplace approximation to the marginal likelihood. At that maximum τ² = Σ d² / edf, where edf is
/// the curve's effective degrees of freedom. Both sides depend on the fit, so the equation is iterated (the update of
/// Wood and Fasiolo 2017). Each round costs one rough refit, where cross-validation would need many. The price is that
/// the intervals take τ² as known.
/// </remarks>
internal static class Smoothing
{
    // These bound the random walk's weekly standard deviation. The floor keeps a band from closing on a flat curve.
    private const double LeastWeeklyChange = 0.01,
        MostWeeklyChange = 1;
    private const int MostRounds = 20;

    /// <returns>The objective with the chosen smoothness, and its optimum.</returns>
    public static (Objective Objective, Optimum Optimum) Fit(
        Objective objective,
        TimeVaryingParameter[] curves,
        double[] start
    )
    {
        Optimum optimum = Refine(objective.Rough(), start, objective.FirstNoise(), 1e-2);
        int iterations = optimum.Iterations;
        for (int round = 0; round < MostRounds && double.IsFinite(optimum.At.Value); round++)
        {
            var covariance = new Covariance(objective.Rough(), optimum.At);
            double[] precision = [.. objective.Precision];
            double moved = 0;
            foreach (TimeVaryingParameter varying in curves)
            {
                ReadOnlySpan<double> changes = optimum.At.X.AsSpan(varying.First, varying.Count);
                double freedom = covariance.Freedom(varying.First, varying.Count),
                    before = precision[varying.First];
                double weekly = Math.Sqrt(
                    Matrix.Dot(changes, changes) / Math.Max(freedom, 1e-9) / varying.WeeksPerChange
                );
                double chosen =
                    1 / (Math.Pow(Math.Clamp(weekly, LeastWeeklyChange, MostWeeklyChange), 2) * varying.WeeksPerChange);
                precision.AsSpan(varying.First, varying.Count).Fill(chosen);
                moved = Math.Max(moved, Math.Abs(Math.Log(chosen / before)));
            }
            double leverage = Math.Min(covariance.Freedom(0, start.Length) / objective.Likelihood.Observations, 0.9);
            moved = Math.Max(moved, Math.Abs(Math.Log((1 - leverage) / (1 - objective.Leverage))));
            objective = objective with { Precision = precision, Leverage = leverage };
            if (!(moved > 0.05))
                break;
            optimum = Refine(objective.Rough(), optimum.At.X, optimum.At.Noise, 1e-2);
            iterations += optimum.Iterations;
        }
        optimum = LocalSearch.Run(objective, optimum.At.X, optimum.At.Noise, 1e-5);
        return (objective, optimum with { Iterations = iterations + optimum.Iterations });
    }

    private static Optimum Refine(Objective objective, double[] start, Noise noise, double tolerance) =>
        LevenbergMarquardt.Minimise(objective, start, noise, objective.Options.MaxIterations ?? 150, tolerance);
}
