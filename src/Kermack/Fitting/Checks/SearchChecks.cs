namespace Kermack.Fitting;

/// <summary>Warnings that the point which a search returned is not a true best fit.</summary>
internal static class SearchChecks
{
    // This gain in log-likelihood is a move of about a third of a standard error.
    private const double GainThatMatters = 0.05;

    public static Warning? AtBound(PlaceFit fitted)
    {
        List<string> found = [];
        foreach (int k in fitted.Place.Coordinates)
        {
            Coordinate coordinate = fitted.Solution.Coordinates[k];
            double x = fitted.X[k],
                margin = fitted.Solution.Posterior is null
                    ? 1e-6 * coordinate.Size(x)
                    : Math.Sqrt(fitted.Covariance[k, k]);
            bool isLow = x - coordinate.Lower <= margin;
            if (!coordinate.IsParameter || !(isLow || coordinate.Upper - x <= margin))
                continue;
            double bound = coordinate.Natural(isLow ? coordinate.Lower : coordinate.Upper).Value;
            // A median within a standard deviation of a bound shows draws that pile up there. They may do so at a limit
            // of nature, such as no noise, one person or a share of 1, and the interval is then still sound.
            if (fitted.Solution.Posterior is not null && (Math.Abs(bound) < 2e-6 || Math.Abs(bound - 1) < 2e-6))
                continue;
            found.Add(
                coordinate.Kind == CoordinateKind.Fraction
                    ? $"{coordinate.Name} is "
                        + $"{(isLow ? "at its lower bound" : "as high as the model's constraint allows")}"
                    : $"{coordinate.Name} is at its {(isLow ? "lower" : "upper")} bound, "
                        + $"{Numbers.Show(coordinate.IsLog && bound < 2e-6 ? 0 : bound)}"
            );
        }
        Message remedy =
            fitted.Place.Options.Optimizer == Optimizer.Grid
                ? Message.Of($"Widen the {Option.Grid}")
                : $"Widen {Option.Bounds} if such values make sense";
        return found.Count == 0
            ? null
            : new Warning(
                WarningCodes.AtBound,
                $"{string.Join("; ", found)}. The bound chose this value, not the data, and the other values and "
                    + $"intervals rest on it. {remedy}, fix the value with {Option.Set}, or try another model."
            );
    }

    public static Warning? NotConverged(Solution solution)
    {
        if (solution.At.X.Length == 0 || solution.Options.Optimizer == Optimizer.Grid || solution.Posterior is not null)
            return null;
        bool isTrusted =
            solution.Optimum.Termination == Termination.Converged
            && solution.Options.Optimizer is Optimizer.Auto or Optimizer.Lm;
        double gain = isTrusted
            ? 0
            : solution.At.Value
                - LevenbergMarquardt.Minimise(solution.Objective, solution.At.X, solution.At.Noise, 30, 1e-4).At.Value;
        string? seen =
            gain > GainThatMatters ? "The search ended where the fit could still be improved"
            : IsStuckAtStart(solution)
                ? "The search is still at its start, where no small change makes any difference to the fit"
            : null;
        Message advice =
            solution.Options.Optimizer == Optimizer.Auto
                ? Message.Of(
                    $"Fix some parameters with {Option.Set} or {Option.Disease}, or raise {Option.MaxIterations}."
                )
                : $"Use {Option.Optimizer.Set(Optimizer.Auto)}, or another {Option.Start}.";
        return seen is null
            ? null
            : new Warning(WarningCodes.NotConverged, $"{seen}, so these are not the best values. {advice}");
    }

    public static Warning? PoorMixing(ChainDiagnostics? chains, bool isStochastic)
    {
        if (chains is null || Mcmc.IsGood(chains))
            return null;
        Message advice = isStochastic
            ? Message.Of(
                $"Raise {Option.Draws} or {Option.Particles}, add a {Option.Prior}, or allow for more chance with "
                    + $"{Option.Noise.With("beta")}."
            )
            : $"Raise {Option.Draws}, add a {Option.Prior}, or use {Option.Intervals.Set(IntervalMethod.Profile)}.";
        return new Warning(
            WarningCodes.PoorMixing,
            $"The MCMC chains have a split R-hat of {Numbers.Show(chains.RHat)} (good is below "
                + $"{Numbers.Show(Mcmc.GoodRHat)}) and {Words.Whole(chains.EffectiveSize)} effective draws (good is "
                + $"above {Numbers.Show(Mcmc.GoodEffectiveSize)}), so the intervals may be too narrow. {advice}"
        );
    }

    // A start that happens to be the best fit has not moved either, but there the fit is not flat.
    private static bool IsStuckAtStart(Solution solution)
    {
        double[] x = solution.At.X;
        Coordinate[] coordinates = solution.Coordinates;
        if (
            solution.Start is not { } start
            || start.Where((value, k) => Math.Abs(value - x[k]) > 1e-6 * coordinates[k].Size(value)).Any()
        )
            return false;
        Curvature hessian = solution.Objective.Linearise(solution.At).Hessian;
        return coordinates.Select((coordinate, k) => hessian.Column(k)[k] * Math.Pow(coordinate.Size(x[k]), 2)).Max()
            < 1;
    }
}
