using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// How observations scatter around their means. The negative log-likelihood of one is <see cref="Misfit"/> plus
/// <see cref="Constant(double, double)"/>, and each series has a noise level of its own, whose meaning depends on the
/// loss.
/// </summary>
internal abstract class ObservationModel
{
    public static ObservationModel Of(Loss loss) =>
        loss switch
        {
            Loss.Sse => new Gaussian(),
            Loss.Poisson => new Poisson(),
            _ => new NegativeBinomial(),
        };

    /// <summary>The same model for values of which one unit scatters as so many cases would.</summary>
    public virtual ObservationModel Per(double casesPerUnit) => this;

    /// <summary>Whether the noise level is estimated from the data.</summary>
    public virtual bool HasNoiseLevel => true;

    /// <summary>Half the deviance: zero at a perfect fit, and NaN at an impossible mean.</summary>
    public abstract double Misfit(double observed, double mean, double noise);

    /// <summary>The part that does not depend on the mean.</summary>
    public abstract double Constant(double observed, double noise);

    /// <summary>The same part, summed over a series with a weight for each value.</summary>
    public virtual double Constant(ReadOnlySpan<double> observed, ReadOnlySpan<double> weights, double noise)
    {
        double sum = 0;
        for (int i = 0; i < observed.Length; i++)
            sum += weights[i] * Constant(observed[i], noise);
        return sum;
    }

    public abstract double Variance(double mean, double noise);

    /// <summary>The derivative of the misfit in the mean; all three losses are exponential families.</summary>
    public double Derivative(double observed, double mean, double noise) => (mean - observed) / Variance(mean, noise);

    /// <summary>The curvature that an optimiser should assume.</summary>
    public virtual double Curvature(double observed, double mean, double noise) => 1 / Variance(mean, noise);

    /// <summary>A noise level under which poor candidates can be ranked.</summary>
    public virtual double FirstNoise(ReadOnlySpan<double> observed) => 1;

    /// <summary>The most likely noise level.</summary>
    /// <param name="leverage">The share of the observations' freedom that the fit is known to have used up.</param>
    public virtual double FitNoise(
        ReadOnlySpan<double> observed,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> means,
        double noise,
        double leverage
    ) => noise;

    /// <summary>The observed information about the logarithm of a dispersion; NaN if the loss has none.</summary>
    public virtual double DispersionInformation(
        ReadOnlySpan<double> observed,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> means,
        double noise,
        double leverage
    ) => double.NaN;

    public abstract double Draw(double mean, double noise, RandomStream random);

    /// <summary>The value that is z standard deviations out, for data with this mean and variance.</summary>
    public abstract double Quantile(double mean, double variance, double z);

    public double LogDensity(double observed, double mean, double noise) =>
        -(Misfit(observed, mean, noise) + Constant(observed, noise));

    /// <summary>
    /// The log prior density of the noise level's logarithm, up to a constant. It is flat by default.
    /// </summary>
    public virtual double NoiseLogPrior(double logLevel) => 0;

    /// <summary>The deviance residual, which is about standard normal if the model is right.</summary>
    public double Residual(double observed, double mean, double noise) =>
        Math.CopySign(Math.Sqrt(2 * Math.Max(0, Misfit(observed, mean, noise))), observed - mean);
}
