namespace Kermack.Forecasting.Renewal;

/// <summary>One normal component of the posterior for log R, with its evidence.</summary>
/// <param name="Step">The first knot after the step; zero for none.</param>
internal sealed record Component(Behaviour Behaviour, int Step, double LogWeight);

/// <summary>A weighted average of the true log R over the knots.</summary>
/// <param name="Weights">The weight of each knot. They sum to 1.</param>
internal sealed record KnotAverage(double[] Weights)
{
    /// <summary>The day whose loss of susceptibles it allows for; null if everyone is taken as susceptible.</summary>
    public int? Day { get; init; }

    /// <summary>A step into a later knot than this is left out of the average.</summary>
    public int LastStep { get; init; } = int.MaxValue;
}

/// <summary>Combines a quadratic likelihood with every component of the prior. All of this is exact normal algebra.</summary>
internal sealed class BehaviourAverage
{
    // A component that is this much less likely than the best, in log weight, is dropped.
    private const double Negligible = 10;

    private readonly QuadraticLikelihood likelihood;
    private readonly ReproductionPrior prior;
    private readonly int knots;

    // This is z less its prior mean, for each offspring dispersion.
    private readonly double[][] residuals;

    // These are U times a unit step at each knot. The step at the first knot is a change of level.
    private readonly double[][] steps;
    private readonly double[][] trends,
        superspreading;

    // These are the log weights of all components: for each behaviour, no step and then each step.
    private readonly double[] logWeights;

    public BehaviourAverage(QuadraticLikelihood likelihood, ReproductionPrior prior)
    {
        (this.likelihood, this.prior, knots) = (likelihood, prior, prior.Knots);
        steps = new double[knots][];
        var unit = new double[knots];
        for (int knot = knots - 1; knot >= 0; knot--)
        {
            unit[knot] = 1;
            steps[knot] = likelihood.Observe(unit);
        }
        residuals = Array.ConvertAll(prior.RealisedMeans, means =>
        {
            double[] residual = [.. likelihood.Observations];
            Matrix.AddScaled(residual, -1, likelihood.Observe(means));
            return residual;
        });
        trends = Array.ConvertAll(prior.Trends, likelihood.ObserveCovariance);
        superspreading = Array.ConvertAll(prior.Superspreading, likelihood.ObserveCovariance);

        logWeights = new BehaviourEvidence(prior, trends, superspreading, residuals, steps).LogDensities();
        for (int b = 0, at = 0; b < prior.Behaviours.Count; b++)
        {
            for (int step = 0; step <= prior.LastStep; step++, at++)
            {
                logWeights[at] +=
                    likelihood.LogConstant + prior.Behaviours[b].LogPrior + (step > 0 ? prior.StepLogOdds : 0);
                if (double.IsFinite(logWeights[at]) && !(logWeights[at] <= Best?.LogWeight))
                    Best = ComponentAt(at);
            }
        }
        double sum = 0;
        foreach (double logWeight in logWeights)
            sum += Counts(logWeight) ? Math.Exp(logWeight - Best!.LogWeight) : 0;
        LogEvidence = Best is null ? double.NegativeInfinity : Best.LogWeight + Math.Log(sum);
    }

    /// <summary>The likeliest component; null if the approximation failed.</summary>
    public Component? Best { get; }

    /// <summary>The log marginal likelihood, up to a constant of the window.</summary>
    public double LogEvidence { get; }

    /// <summary>The components that are not negligible.</summary>
    public IEnumerable<Component> Components()
    {
        for (int at = 0; at < logWeights.Length; at++)
        {
            if (Counts(logWeights[at]))
                yield return ComponentAt(at);
        }
    }

    /// <summary>The log weight here of a component of any average; NaN if its behaviour is not among the prior's.</summary>
    public double LogWeightOf(Component component) =>
        prior.Behaviours.IndexOf(component.Behaviour) is >= 0 and int found
            ? logWeights[found * (prior.LastStep + 1) + component.Step]
            : double.NaN;

    /// <summary>Gives the posterior of weighted averages of the true log R, for components of one behaviour.</summary>
    /// <returns>A function from a component's step to the distribution of each average.</returns>
    public Func<int, NormalValue[]> Posterior(Behaviour behaviour, KnotAverage[] averages)
    {
        double[] factor = Factor(behaviour)!,
            whitened = Whiten(factor, residuals[behaviour.Superspreading]),
            variances = new double[averages.Length];
        var links = new double[averages.Length][];
        for (int a = 0; a < averages.Length; a++)
        {
            var covariance = new double[knots];
            covariance.AsSpan().Fill(prior.LevelVariance);
            for (int knot = 0; knot < knots; knot++)
            {
                if (averages[a].Weights[knot] != 0)
                    Matrix.AddScaled(
                        covariance,
                        behaviour.Variance * averages[a].Weights[knot],
                        prior.Trends[behaviour.Trend].AsSpan(knot * knots)
                    );
            }
            links[a] = Whiten(factor, likelihood.Observe(covariance));
            variances[a] = Matrix.Dot(covariance, averages[a].Weights) - Matrix.Dot(links[a], links[a]);
        }
        return step =>
        {
            double[] shape = Whiten(factor, steps[step]);
            double stepVariance = step == 0 ? 0 : 1 / (1 / prior.StepVariance + Matrix.Dot(shape, shape)),
                stepSize = stepVariance * Matrix.Dot(shape, whitened);
            var values = new NormalValue[averages.Length];
            for (int a = 0; a < values.Length; a++)
            {
                double exposure = -Matrix.Dot(links[a], shape);
                for (int knot = step; knot < knots && step <= averages[a].LastStep; knot++)
                    exposure += averages[a].Weights[knot];
                values[a] = new NormalValue(
                    prior.Mean + Matrix.Dot(links[a], whitened) + exposure * stepSize,
                    Math.Sqrt(Math.Max(variances[a] + exposure * exposure * stepVariance, 1e-12))
                );
            }
            return values;
        };
    }

    private bool Counts(double logWeight) => double.IsFinite(logWeight) && logWeight >= Best!.LogWeight - Negligible;

    private Component ComponentAt(int at) =>
        new(prior.Behaviours[at / (prior.LastStep + 1)], at % (prior.LastStep + 1), logWeights[at]);

    // This is the Cholesky factor of the covariance of z when there is no step.
    private double[]? Factor(Behaviour behaviour)
    {
        double[] covariance = [.. superspreading[behaviour.Superspreading]];
        Matrix.AddScaled(covariance, behaviour.Variance, trends[behaviour.Trend]);
        for (int i = 0; i < knots; i++)
        {
            Matrix.AddScaled(covariance.AsSpan(i * knots, i + 1), prior.LevelVariance * steps[0][i], steps[0]);
            covariance[i * knots + i] += 1;
        }
        return Matrix.Cholesky(covariance, knots) ? covariance : null;
    }

    private static double[] Whiten(double[] factor, double[] vector)
    {
        double[] solved = [.. vector];
        Matrix.SolveLower(factor, solved);
        return solved;
    }
}
