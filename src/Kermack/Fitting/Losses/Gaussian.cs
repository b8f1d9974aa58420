using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// Least squares, as a likelihood whose noise level is the variance. Its best fit is that of the SSE, and several
/// series are each weighted by their own scatter.
/// </summary>
internal sealed class Gaussian : ObservationModel
{
    public override double Misfit(double observed, double mean, double noise) =>
        (observed - mean) * (observed - mean) / (2 * noise);

    public override double Constant(double observed, double noise) => 0.5 * Math.Log(2 * Math.PI * noise);

    public override double Variance(double mean, double noise) => noise;

    public override double FirstNoise(ReadOnlySpan<double> observed) =>
        Math.Max(Matrix.Dot(observed, observed) / observed.Length, 1e-12);

    public override double FitNoise(
        ReadOnlySpan<double> observed,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> means,
        double noise,
        double leverage
    )
    {
        (double squares, double count) = (0, 0);
        for (int i = 0; i < observed.Length; i++)
        {
            squares += weights[i] * (observed[i] - means[i]) * (observed[i] - means[i]);
            count += weights[i];
        }
        // Errors below a millionth are the solver's, not the data's.
        return Math.Max(squares / (count * (1 - leverage)), 1e-12 * FirstNoise(observed));
    }

    public override double Draw(double mean, double noise, RandomStream random) =>
        mean + Math.Sqrt(noise) * random.NextNormal();

    public override double Quantile(double mean, double variance, double z) =>
        Math.Max(0, mean + z * Math.Sqrt(variance));
}
