using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>The parametric bootstrap: simulate data from the fit, refit, and repeat.</summary>
internal static class Bootstrap
{
    public const int UsualDraws = 400;

    public static Evaluation[] Run(Solution solution)
    {
        (Objective objective, Evaluation best) = (solution.Objective, solution.At);
        static bool CannotRedraw(Coordinate one) => one.Prior?.Kind is Prior.Family.Beta or Prior.Family.Exponential;
        if (Array.Find(solution.Coordinates, CannotRedraw) is { } held)
            throw new InputException(
                $"{Option.Intervals.With(IntervalMethod.Bootstrap)} cannot redraw the prior of {held.Name}. Use "
                    + $"{Option.Intervals.Set(IntervalMethod.Mcmc)} or {Option.Intervals.Set(IntervalMethod.Profile)}."
            );
        var refits = new Evaluation[solution.Options.Draws ?? UsualDraws];
        Cores.For("Bootstrap fits", refits.Length, draw =>
        {
            var random = new RandomStream(solution.Options.Seed, draw);
            Likelihood simulated = solution.Likelihood.OfSimulatedData(best.Likelihood, random)
                ?? throw new InputException(
                    $"{Option.Intervals.With(IntervalMethod.Bootstrap)} needs a model that can simulate its data. Use "
                        + $"{Option.Intervals} mcmc."
                );
            // Priors are redrawn like data. Otherwise each refit would be smoothed a second time, and bands too narrow.
            double[] centre =
            [
                .. objective.Precision.Select(
                    (precision, k) => precision == 0 ? 0 : best.X[k] + random.NextNormal() / Math.Sqrt(precision)
                ),
            ];
            Objective redrawn = objective with { Likelihood = simulated, Centre = centre };
            refits[draw] = LevenbergMarquardt
                .Minimise(redrawn, best.X, simulated.NoiseOf(best.Noise.Levels), 100, 1e-3)
                .At;
        });
        return refits;
    }
}
