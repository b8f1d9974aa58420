using Kermack.Forecasting;

namespace Kermack.Tools.Forecasts;

/// <summary>Makes the examples, and trains the networks on them.</summary>
internal sealed class ForecastTraining
{
    private readonly Pool[] pools;

    /// <param name="folder">The public data; see <see cref="PublicRecords"/>.</param>
    public ForecastTraining(string folder)
    {
        var real = new PublicRecords(folder);
        (Record[] pandemic, Record[] seasons, double[] curve) = (real.Pandemic(), real.Seasons(), real.IllnessCurve());
        Record[] beginnings = real.Beginnings();
        pools =
        [
            new("seasonal epidemics", 0.19, Epidemics.Seasonal),
            new("endemic waves", 0.15, Epidemics.Endemic),
            new("pandemic waves", 0.135, Epidemics.Pandemic),
            new("steady counts", 0.09, Epidemics.Steady),
            new("single outbreaks", 0.12, Epidemics.Outbreak),
            new("places that follow ILINet", 0.1, random => Epidemics.Following(random, curve)),
            new("the real pandemic", 0.15, random => pandemic[random.Next(pandemic.Length)]) { IsReal = true },
            new("its first weeks", 0.025, random => beginnings[random.Next(beginnings.Length)]) { IsReal = true },
            new("real seasons", 0.04, random => seasons[random.Next(seasons.Length)]) { IsReal = true },
        ];
        Cores.For(pools.Length, i => pools[i].Fill(TrainingSettings.Examples, new Random(i)));
    }

    public IEnumerable<string> Sources => pools.Select(pool => pool.Name);

    /// <param name="without">One of the <see cref="Sources"/> to leave out.</param>
    public Network[] Train(int count, string? without = null)
    {
        var networks = new Network[count];
        Cores.For(count, seed =>
            networks[seed] = Trainer.Train(Array.FindAll(pools, pool => pool.Name != without), seed)
        );
        return networks;
    }
}
