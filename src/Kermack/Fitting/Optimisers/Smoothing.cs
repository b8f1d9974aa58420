namespace Kermack.Fitting;

/// <summary>
/// Fits smooth curves together with their smoothness. A curve's changes have a normal prior, a random walk, whose
/// precision maximises the Laplace approximation to the marginal likelihood. At that maximum it equals the curve's
/// degrees of freedom over the sum of its squared changes, which is iterated.
/// </summary>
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
