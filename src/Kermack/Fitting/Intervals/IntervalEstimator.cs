namespace Kermack.Fitting;

/// <summary>
/// Runs the interval method that the options ask for, once for a whole fit, and applies it to each place.
/// </summary>
internal sealed class IntervalEstimator
{
    private readonly Solution solution;
    private readonly double[][]? noises;

    public IntervalEstimator(Solution solution)
    {
        this.solution = solution;
        Covariance = Covariance.Of(solution);

        if (solution.Posterior is not null || Method == IntervalMethod.Mcmc)
        {
            (Samples, noises, Chains) = solution.Posterior ?? Mcmc.Run(solution, Covariance);
        }
        else if (Method == IntervalMethod.Bootstrap)
        {
            Evaluation[] refits = Bootstrap.Run(solution);
            Samples = Array.ConvertAll(refits, refit => refit.X);
            noises = Array.ConvertAll(refits, refit => refit.Noise.Levels);
        }
    }

    public Covariance Covariance { get; }

    public ChainDiagnostics? Chains { get; }

    /// <summary>The points that MCMC or the bootstrap drew, if either was run.</summary>
    public double[][]? Samples { get; }

    /// <summary>None if nothing was fitted, or if the point is not the best fit.</summary>
    public IntervalMethod Method =>
        solution.At.X.Length == 0 || solution.IsCoarse ? IntervalMethod.None : solution.Options.Intervals;

    public bool Exist => Method != IntervalMethod.None;

    public void Fill(PlaceFit fitted, DerivedQuantities derived)
    {
        if (!Exist)
            return;
        Wald.Fill(fitted, derived);
        if (Method == IntervalMethod.Profile)
            Profile.Fill(fitted, derived);
        if (Samples is not null)
            SampleIntervals.Fill(derived, Samples, solution.Options.Level);
    }

    /// <summary>One series' dispersion. It has no upper end if the counts could be Poisson.</summary>
    public Estimate Dispersion(int series)
    {
        bool isFitted = solution.Likelihood.FittedNoises.Any(noise => noise.Series == series);
        double k = solution.At.Noise.Levels[series],
            level = solution.Options.Level;
        if (!isFitted || solution.IsCoarse || solution.Options.Intervals == IntervalMethod.None)
            return new Estimate(k);
        if (noises is not null)
        {
            double[] sample = Array.ConvertAll(noises, levels => levels[series]);
            (double? lower, double? upper) = Percentiles.Ends(sample, level);
            return new Estimate(k, lower, upper > k && upper < NegativeBinomial.MostDispersion ? upper : null);
        }
        double leverage = solution.Objective.Leverage,
            information = solution.Likelihood.DispersionInformation(solution.At.Likelihood, series, leverage);
        double margin = Wald.CriticalValue(level) / Math.Sqrt(information);
        return margin < 5
            ? new Estimate(k, k * Math.Exp(-margin), margin < 2 ? k * Math.Exp(margin) : null)
            : new Estimate(k);
    }
}
