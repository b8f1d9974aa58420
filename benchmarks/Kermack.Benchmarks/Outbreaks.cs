using Kermack.Data;
using Kermack.Fitting;
using Kermack.Models;
using MathNet.Numerics.Distributions;
using Poisson = MathNet.Numerics.Distributions.Poisson;

namespace Kermack.Benchmarks;

/// <summary>Made-up inputs of any size, the same on every run.</summary>
internal static class Outbreaks
{
    /// <summary>Daily counts with a wave every 150 days, the first rising from its trough.</summary>
    public static CaseSeries Waves(int days, int seed = 1)
    {
        var random = new Random(seed);
        double Mean(int day) => 300 * Math.Exp(-2 * Math.Cos(2 * Math.PI * day / 150));
        var counts = Enumerable
            .Range(0, days)
            .Select(day => new Reading(day, Poisson.Sample(random, Mean(day) * Gamma.Sample(random, 50, 50))));
        return CaseSeries.Create([.. counts], SeriesKind.Incidence, TimeAxis.Numbered);
    }

    /// <summary>How many are ill over one bell-shaped wave of 78 days, among a million people.</summary>
    public static CaseSeries Prevalence() =>
        CaseSeries.Create(
            Enumerable
                .Range(0, 78)
                .Select(day => new Reading(day, Math.Round(1e5 / Math.Pow(Math.Cosh((day - 39) / 10.0), 2)))),
            SeriesKind.Prevalence,
            TimeAxis.Numbered,
            population: 1e6
        );

    /// <summary>A scan of SIR's two rates, which is nearly all solving.</summary>
    public static FitOptions Grid(int betas, int gammas) =>
        new()
        {
            Model = Model.BuiltIn("sir"),
            Loss = Loss.Sse,
            Optimizer = Optimizer.Grid,
            Grid = [new GridAxis("beta", 0, 1, betas), new GridAxis("gamma", 0, 1, gammas)],
            Intervals = IntervalMethod.None,
        };

    /// <summary>Equal groups of a million people in all, who meet those of a near age most.</summary>
    public static Model AgeModel(int groups)
    {
        var ages = Enumerable.Range(0, groups);
        var contacts = ages.Select(i => ages.Select(j => 12.0 / Math.Sqrt(groups) / (1 + Math.Abs(i - j))));
        return Model.BuiltIn(
            "sir-age",
            new Groups(ages.Select(i => $"age{i}"), ages.Select(_ => 1e6 / groups), contacts)
        );
    }
}
