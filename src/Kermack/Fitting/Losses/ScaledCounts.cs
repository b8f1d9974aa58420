using System.Runtime.Intrinsics;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// A rate or a share, which scatters as a count would that is so many times its value. The likelihood and the
/// dispersion are those of that count, so they do not depend on the unit in which the values are written.
/// </summary>
internal sealed class ScaledCounts(Poisson counts, double casesPerUnit) : Poisson
{
    public override bool HasNoiseLevel => counts.HasNoiseLevel;

    public override double Misfit(double observed, double mean, double noise) =>
        counts.Misfit(casesPerUnit * observed, Cases(mean), noise);

    public override Vector512<double> Misfit(double observed, Vector512<double> mean, double noise) =>
        counts.Misfit(casesPerUnit * observed, casesPerUnit * mean, noise);

    public override double Constant(double observed, double noise) => counts.Constant(casesPerUnit * observed, noise);

    public override double Variance(double mean, double noise) =>
        counts.Variance(Cases(mean), noise) / (casesPerUnit * casesPerUnit);

    public override double Curvature(double observed, double mean, double noise) =>
        counts.Curvature(casesPerUnit * observed, Cases(mean), noise) * casesPerUnit * casesPerUnit;

    public override double FirstNoise(ReadOnlySpan<double> observed) => counts.FirstNoise(Cases(observed));

    public override double NoiseLogPrior(double logLevel) => counts.NoiseLogPrior(logLevel);

    public override double FitNoise(
        ReadOnlySpan<double> observed,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> means,
        double noise,
        double leverage
    ) => counts.FitNoise(Cases(observed), weights, Cases(means), noise, leverage);

    public override double DispersionInformation(
        ReadOnlySpan<double> observed,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> means,
        double noise,
        double leverage
    ) => counts.DispersionInformation(Cases(observed), weights, Cases(means), noise, leverage);

    public override double Draw(double mean, double noise, RandomStream random) =>
        counts.Draw(Cases(mean), noise, random) / casesPerUnit;

    // The solver's error is in the series' own unit, so that is where a mean is judged to be impossible.
    private double Cases(double value) => value is < 0 and >= -1e-6 ? 0 : casesPerUnit * value;

    private double[] Cases(ReadOnlySpan<double> values) => Array.ConvertAll(values.ToArray(), Cases);
}
