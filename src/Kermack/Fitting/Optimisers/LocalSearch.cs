namespace Kermack.Fitting;

/// <summary>Runs one of the named optimisers from one start.</summary>
internal static class LocalSearch
{
    public static string Name(Optimizer optimizer) =>
        optimizer switch
        {
            Optimizer.Lbfgsb => "L-BFGS-B",
            Optimizer.NelderMead => "Nelder-Mead",
            _ => "Levenberg-Marquardt",
        };

    public static Optimum Run(
        Objective objective,
        double[] start,
        Noise noise,
        double tolerance = LevenbergMarquardt.Tight
    )
    {
        FitOptions options = objective.Options;
        if (options.Optimizer is not (Optimizer.Lbfgsb or Optimizer.NelderMead))
        {
            int iterations = options.MaxIterations ?? LevenbergMarquardt.UsualIterations;
            return LevenbergMarquardt.Minimise(objective, start, noise, iterations, tolerance);
        }

        // These two need a function that holds still, so the noise levels are fitted in turns with them.
        Evaluation at = objective.FitNoise(objective.Evaluate(start, noise));
        int most = options.MaxIterations ?? 2000 * start.Length,
            used = 0;
        for (int turn = 1; double.IsFinite(at.Value); turn++)
        {
            Minimum minimum = Turn(objective, at, most - used);
            double before = at.Value;
            (at, used) = (objective.FitNoise(objective.Evaluate(minimum.X, at.Noise)), used + minimum.Iterations);
            bool hasSettled = !(before - at.Value > 100 * tolerance);
            if (minimum.Termination == Termination.OutOfIterations || turn == 30 || hasSettled)
                return new Optimum(at, minimum.Termination, used);
        }
        return new Optimum(at, Termination.Stalled, used);
    }

    private static Minimum Turn(Objective objective, Evaluation from, int iterations)
    {
        Coordinate[] coordinates = objective.Coordinates;
        // Powers of two, so that scaling there and back moves nothing off its bound.
        double[] sizes = [.. coordinates.Select((c, k) => Math.ScaleB(1, Math.ILogB(c.Size(from.X[k]))))];
        double[] Shrink(IEnumerable<double> x) => [.. x.Select((value, k) => value / sizes[k])];
        double[] Stretch(double[] x) => [.. x.Select((value, k) => value * sizes[k])];
        Evaluation Evaluate(double[] x) => objective.Evaluate(Stretch(x), from.Noise);
        double[] Gradient(double[] x) => Stretch(objective.Linearise(Evaluate(x)).Gradient);

        double[] lower = Shrink(coordinates.Select(c => c.Lower)),
            upper = Shrink(coordinates.Select(c => c.Upper));
        Minimum minimum =
            objective.Options.Optimizer == Optimizer.NelderMead
                ? new NelderMead(x => Evaluate(x).Value, lower, upper).Minimise(Shrink(from.X), iterations)
                : new Lbfgsb(x => Evaluate(x).Value, Gradient, lower, upper).Minimise(Shrink(from.X), iterations);
        return minimum with { X = Stretch(minimum.X) };
    }
}
