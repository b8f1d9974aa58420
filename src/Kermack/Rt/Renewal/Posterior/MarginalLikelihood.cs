namespace Kermack.Forecasting;

/// <summary>A component with the logarithm of its prior chance times its marginal likelihood.</summary>
internal sealed record WeightedComponent(PriorComponent Component, double LogWeight);

/// <summary>
/// Integrates log R out of a quadratic likelihood, under every component of the prior. Both are normal, so the
/// integrals are exact.
/// </summary>
internal sealed class MarginalLikelihood
{
    // A component that is this much less likely than the best, in log weight, is dropped.
    private const double Negligible = 10;

    private readonly RtPrior prior;

    // These are the log weights of all components: for each point of the grid, no step and then each step.
    private readonly double[] logWeights;

    /// <param name="projected">Its contents are replaced.</param>
    public MarginalLikelihood(QuadraticLikelihood likelihood, ProjectedPrior projected)
    {
        (Likelihood, prior) = (likelihood, projected.Prior);
        projected.Observe(likelihood);
        logWeights = new ComponentEvidence(projected).LogDensities();
        for (int b = 0, at = 0; b < prior.Grid.Count; b++)
        {
            for (int step = 0; step <= prior.LastStep; step++, at++)
            {
                logWeights[at] += likelihood.LogConstant + prior.Grid[b].LogPrior + (step > 0 ? prior.StepLogOdds : 0);
                if (double.IsFinite(logWeights[at]) && !(logWeights[at] <= Best?.LogWeight))
                    Best = ComponentAt(at);
            }
        }
        double sum = 0;
        foreach (double logWeight in logWeights)
            sum += Counts(logWeight) ? Math.Exp(logWeight - Best!.LogWeight) : 0;
        LogEvidence = Best is null ? double.NegativeInfinity : Best.LogWeight + Math.Log(sum);
    }

    public QuadraticLikelihood Likelihood { get; }

    /// <summary>The likeliest component; null if the approximation failed.</summary>
    public WeightedComponent? Best { get; }

    /// <summary>The log marginal likelihood, up to a constant of the window.</summary>
    public double LogEvidence { get; }

    /// <summary>The components that are not negligible.</summary>
    public IEnumerable<WeightedComponent> Components()
    {
        for (int at = 0; at < logWeights.Length; at++)
        {
            if (Counts(logWeights[at]))
                yield return ComponentAt(at);
        }
    }

    /// <summary>The log weight of a component; NaN if its hyperparameters are not on the grid.</summary>
    public double LogWeightOf(PriorComponent component) =>
        prior.Grid.IndexOf(component.Hyperparameters) is >= 0 and int found
            ? logWeights[found * (prior.LastStep + 1) + component.Step]
            : double.NaN;

    private bool Counts(double logWeight) => double.IsFinite(logWeight) && logWeight >= Best!.LogWeight - Negligible;

    private WeightedComponent ComponentAt(int at) =>
        new(new PriorComponent(prior.Grid[at / (prior.LastStep + 1)], at % (prior.LastStep + 1)), logWeights[at]);
}
