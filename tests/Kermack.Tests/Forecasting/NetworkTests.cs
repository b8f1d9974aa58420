using Kermack.Forecasting;
using static Kermack.Tests.Forecasting.Outbreaks;

namespace Kermack.Tests.Forecasting;

public class NetworkTests
{
    [Fact]
    public void A_stored_network_gives_the_sums_of_its_weights()
    {
        var random = new Random(3);
        float[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => 2 * random.NextSingle() - 1)];
        float[] inputs = Draw(3),
            first = Draw(4 * 16),
            second = Draw(17 * 32);
        using var stored = new MemoryStream();
        Network.Write(stored, new Network([3, 16, 32], [first, second]));
        stored.Position = 0;

        float[] outputs = Network.Read(stored).Single().Evaluate(inputs);

        double Hidden(int j) =>
            Math.Max(0, first[48 + j] + Enumerable.Range(0, 3).Sum(i => inputs[i] * first[16 * i + j]));
        Assert.All(Enumerable.Range(0, 32), k =>
            Assert.Equal(
                second[512 + k] + Enumerable.Range(0, 16).Sum(j => Hidden(j) * second[32 * j + k]),
                outputs[k],
                1e-3
            )
        );
    }

    [Fact]
    public void The_networks_that_ship_fit_the_predictors_and_the_outputs() => Assert.All(Network.Trained, network =>
        {
            Assert.Equal(Predictors.Count, network.Sizes[0]);
            Assert.InRange(network.Sizes[^1] - Outputs.Horizons.Length * Outputs.PerHorizon, 0, 63);
        });

    [Fact]
    public void Weights_for_predictors_in_another_order_are_refused()
    {
        using var stored = new MemoryStream();
        Network.Write(stored, Network.Trained);
        byte[] bytes = stored.ToArray();
        byte[] swapped = [.. bytes[..4], .. bytes[8..12], .. bytes[4..8], .. bytes[12..]];

        Assert.Equal(Network.Trained.Length, Network.Read(new MemoryStream(bytes)).Length);
        Assert.Throws<InvalidDataException>(() => Network.Read(new MemoryStream(swapped)));
    }

    [Fact]
    public void The_fingerprint_tells_every_predictor_from_every_other()
    {
        float[][] places = [.. Fingerprint.Current().Chunk(Predictors.Count + Outputs.Terms).Take(Fingerprint.Places)];
        bool AreAlike(int a, int b) => places.All(row => Math.Abs(row[a] - row[b]) < 2 * Fingerprint.Tolerance);
        IEnumerable<(int, int)> Alike(int first, int count) =>
            from a in Enumerable.Range(first, count)
            from b in Enumerable.Range(first, a - first)
            where AreAlike(a, b)
            select (a, b);

        // The last few inputs are spare, and always zero.
        int used = places.Max(row => Array.FindLastIndex(row[..Predictors.Count], value => value != 0)) + 1;
        Assert.Empty(Alike(0, used));
        Assert.Empty(Alike(Predictors.Count, Outputs.Terms));
    }

    [Fact]
    public void The_unit_of_a_rate_changes_nothing()
    {
        double[] rates = [.. Waves(80, 2).Select(count => count / 977)];
        IEnumerable<double> Forecast(double unit) =>
            Forecaster
                .Forecast(Weekly(rates.Select(rate => unit * rate)))
                .Steps.SelectMany(step => step.Quantiles.Values)
                .Select(value => value / unit);

        Assert.All(Forecast(1).Zip(Forecast(1000.5)), pair => Assert.Equal(1, pair.First / pair.Second, 1e-4));
    }

    [Fact]
    public void A_sudden_drop_in_the_newest_count_of_one_place_is_distrusted()
    {
        var places = Enumerable
            .Range(1, 15)
            .Select(seed => Noisy(60, week => week == 59 && seed == 1 ? 500 : 1000, seed));

        Forecast dropped = Forecaster
            .ForecastAll([.. places.Select((counts, i) => Weekly(counts, $"place {i}"))])
            .Forecasts[0];

        Assert.InRange(dropped.Steps[0].Quantiles.Median, 750, 1100);
    }
}
