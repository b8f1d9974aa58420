namespace Kermack.Forecasting;

/// <summary>One normal component of the posterior for log R, with its evidence.</summary>
/// <param name="Step">The first knot after the step; zero for none.</param>
internal sealed record Component(Behaviour Behaviour, int Step, double LogWeight);

/// <summary>Combines a quadratic likelihood with every component of the prior. All of this is exact normal algebra.</summary>
internal sealed class BehaviourAverage
{
    // A component that is this much less likely than the best, in log weight, is dropped.
    private const double Negligible = 10;

    private readonly ReproductionPrior prior;

    // These are the log weights of all components: for each behaviour, no step and then each step.
    private readonly double[] logWeights;

    /// <param name="observed">Its contents are replaced.</param>
    public BehaviourAverage(QuadraticLikelihood likelihood, ObservedPrior observed)
    {
        (Likelihood, prior) = (likelihood, observed.Prior);
        observed.Observe(likelihood);
        logWeights = new BehaviourEvidence(observed).LogDensities();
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

    public QuadraticLikelihood Likelihood { get; }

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

    private bool Counts(double logWeight) => double.IsFinite(logWeight) && logWeight >= Best!.LogWeight - Negligible;

    private Component ComponentAt(int at) =>
        new(prior.Behaviours[at / (prior.LastStep + 1)], at % (prior.LastStep + 1), logWeights[at]);
}
