using MathNet.Numerics.Statistics;

namespace Kermack.Fitting;

/// <summary>Takes all that depends on the course of a stochastic fit's outbreak from its filtered paths.</summary>
internal sealed class PathSummary
{
    private const int PathCount = 600;

    private readonly PlaceFit fitted;
    private readonly FilteredPaths paths;
    private readonly DerivedQuantities derived;

    // These are the values of each quantity, path by path.
    private readonly Dictionary<Quantity, double[]> samples;

    public PathSummary(PlaceFit fitted, DerivedQuantities derived)
    {
        (this.fitted, paths) = (fitted, new FilteredPaths(fitted, derived.OutputTimes, [], PathCount, drifts: true));
        this.derived = derived;
        double[][] values = derived.ValuesIn(paths.Paths.Length, i => derived.At(paths.Points[i], paths.Paths[i]));
        samples = derived.All.Zip(values).ToDictionary();
    }

    public double? ChanceOver => paths.ChanceOver;

    /// <summary>Gives each quantity its median and its interval. Expected counts get their mean.</summary>
    public void Fill()
    {
        FitOptions options = fitted.Place.Options;
        Quantity[] all = [.. derived.All];
        HashSet<Quantity> means = [.. derived.Means.SelectMany(series => series)];
        double[][] draws = fitted.Solution.Posterior?.Points ?? [fitted.X];
        Cores.For(all.Length, i =>
        {
            Quantity quantity = all[i];
            if (quantity is { Function: not null, Moves: false })
                return;
            double[] sample = quantity.ValuesAt(draws) ?? [.. samples[quantity]];
            quantity.SetValue(means.Contains(quantity) ? sample.Average() : Percentiles.Median(sample));
            if (options.Intervals == IntervalMethod.None)
                return;
            (quantity.Lower, quantity.Upper) = Percentiles.Ends(sample, options.Level);
            quantity.StandardError = sample.StandardDeviation();
            quantity.Admit(quantity.Value);
        });
    }

    /// <summary>
    /// How far an observation is from what was expected of it beforehand, as the deviance residual of a negative
    /// binomial with the prediction's two moments. The paths follow the data, so their own residuals would hide a
    /// misfit.
    /// </summary>
    public double Residual(int target, int index)
    {
        Target own = fitted.Place.Targets[target];
        double[] ranOn = index < own.FittedCount ? [] : samples[derived.Means[target][index]];
        (double mean, double spread) =
            ranOn.Length > 0
                ? new Prediction(ranOn.Mean(), ranOn.Variance())
                : fitted.Solution.Measured!.Value.Of(fitted.Place).Result.Predictions[
                    fitted.Problem.Slices[fitted.SeriesOf(target)].Offset + index
                ];
        double excess =
                spread
                + (fitted.Place.Options.Loss == Loss.Negbin ? (mean * mean + spread) / fitted.NoiseOf(target) : 0),
            dispersion = excess > 0
                ? Math.Clamp(mean * mean / excess, NegativeBinomial.LeastDispersion, NegativeBinomial.MostDispersion)
                : NegativeBinomial.MostDispersion;
        return ObservationModel.Of(Loss.Negbin).Per(own.CasesPerUnit).Residual(own.Data[index].Value, mean, dispersion);
    }

    /// <summary>
    /// The log probability of one held-out observation, averaged over the paths that ran on from the data.
    /// </summary>
    public double LogPredictive(int target, int index)
    {
        double observed = fitted.Place.Targets[target].Data[index].Value;
        int series = fitted.SeriesOf(target);
        ObservationModel scatter = fitted.ScatterOf(target);
        double[] means = samples[derived.Means[target][index]],
            logs = [.. means.Select((mean, i) => scatter.LogDensity(observed, mean, paths.Noises[i][series]))];
        double greatest = logs.Max();
        return greatest + Math.Log(logs.Average(value => Math.Exp(value - greatest)));
    }
}
