using Kermack.Fitting;
using Distributions = MathNet.Numerics.Distributions;

namespace Kermack.Tests.Fitting;

public class LikelihoodTests
{
    [Theory]
    [InlineData(0, 2.5, 0.7)]
    [InlineData(17, 11.2, 4)]
    [InlineData(5000, 5300, 900)]
    public void Each_loss_is_the_density_that_it_is_named_for(int count, double mean, double noise)
    {
        double LogDensity(Loss loss) =>
            -ObservationModel.Of(loss).Misfit(count, mean, noise) - ObservationModel.Of(loss).Constant(count, noise);
        Assert.Equal(Distributions.Poisson.PMFLn(mean, count), LogDensity(Loss.Poisson), 1e-9);
        Assert.Equal(
            Distributions.NegativeBinomial.PMFLn(noise, noise / (noise + mean), count),
            LogDensity(Loss.Negbin),
            1e-9
        );
        Assert.Equal(Distributions.Normal.PDFLn(mean, Math.Sqrt(noise), count), LogDensity(Loss.Sse), 1e-9);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(30)]
    public void The_dispersion_of_a_large_sample_is_found(double dispersion)
    {
        double[] means = [.. Enumerable.Repeat(200.0, 5000)];
        Truth.Near(
            dispersion,
            new NegativeBinomial().FitNoise(
                Truth.Noisy(means, 3, dispersion),
                [.. means.Select(_ => 1.0)],
                means,
                3,
                0
            ),
            0.08
        );
    }

    [Fact]
    public void Counts_with_no_scatter_are_as_good_as_poisson() =>
        Assert.Equal(
            NegativeBinomial.MostDispersion,
            new NegativeBinomial().FitNoise([5, 6, 7], [1, 1, 1], [5, 6, 7], 3, 0)
        );
}
