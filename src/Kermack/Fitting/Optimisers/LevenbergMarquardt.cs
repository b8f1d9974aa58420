namespace Kermack.Fitting;

/// <summary>
/// Takes damped Newton steps within bounds, for any likelihood. Noise levels are fitted between steps.
/// </summary>
internal static class LevenbergMarquardt
{
    /// <summary>A tolerance in log-likelihood, which is a move of about a ten-thousandth of a standard error.</summary>
    public const double Tight = 1e-8;

    public const int UsualIterations = 500;

    private const double LeastDamping = 1e-7,
        MostDamping = 1e16;

    public static Optimum Minimise(
        Objective objective,
        double[] start,
        Noise noise,
        int iterations = UsualIterations,
        double tolerance = Tight
    )
    {
        Evaluation at = objective.FitNoise(objective.Evaluate(start, noise));
        if (double.IsInfinity(at.Value) || start.Length == 0)
            return new Optimum(at, start.Length == 0 ? Termination.Converged : Termination.Stalled, 0);
        double damping = 1,
            earlier = double.PositiveInfinity;
        for (int iteration = 1; iteration <= iterations; iteration++)
        {
            if (Improve(objective, objective.Linearise(at), ref damping, tolerance) is not { } better)
                return new Optimum(at, damping < MostDamping ? Termination.Converged : Termination.Stalled, iteration);
            at = objective.FitNoise(better);
            if (iteration % 10 != 0)
                continue;
            // A flat ridge can be crawled along for ever, to no purpose.
            if (Math.Abs(earlier - at.Value) < 100 * tolerance)
                return new Optimum(at, Termination.Converged, iteration);
            earlier = at.Value;
        }
        return new Optimum(at, Termination.OutOfIterations, iterations);
    }

    private static Evaluation? Improve(Objective objective, Linearisation model, ref double damping, double tolerance)
    {
        bool hasFailed = false;
        for (double growth = 4; damping < MostDamping; )
        {
            var step = new DampedStep(model, objective.Coordinates, damping);
            if (Math.Abs(step.Gain) < tolerance)
            {
                if (hasFailed || damping <= LeastDamping)
                    return null;
                damping = Math.Max(damping / 1000, LeastDamping);
                continue;
            }
            if (step.Gain > 0 && !step.IsWild)
            {
                Evaluation trial = Try(objective, model, step);
                double share = (model.At.Value - trial.Value) / step.Gain;
                if (share > 0)
                {
                    double factor =
                        share > 0.7 ? 0.1
                        : share > 0.3 ? 0.5
                        : 2;
                    damping = Math.Max(damping * factor, LeastDamping);
                    return trial;
                }
            }
            (hasFailed, damping, growth) = (true, Math.Max(damping * growth, 1e-3), Math.Min(2 * growth, 30));
        }
        return null;
    }

    // A step that gains much less than expected gets the likelihood's second-order correction, if it has one.
    private static Evaluation Try(Objective objective, Linearisation model, DampedStep step)
    {
        Evaluation at = model.At,
            trial = objective.WithPriors(
                objective.Likelihood.Follow(at.Likelihood, step.From(at.X, step.Step), step.Factor!)
            );
        Func<LikelihoodValue, double[]>? correction = null;
        bool FallsShort() => at.Value - trial.Value < 0.6 * step.Gain && double.IsFinite(trial.Value);
        for (int round = 0; round < 3 && FallsShort(); round++)
        {
            correction ??= model.OfLikelihood.CorrectionOf(step.Step);
            if (correction is null)
                break;
            double[] gradient = correction(trial.Likelihood);
            Evaluation steered = objective.Evaluate(step.From(trial.X, step.Answer(gradient)), at.Noise);
            if (!(steered.Value < trial.Value))
                break;
            trial = steered;
        }
        return trial;
    }
}
