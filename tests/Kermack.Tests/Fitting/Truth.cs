using Kermack.Data;
using Kermack.Solvers;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using RungeKutta = MathNet.Numerics.OdeSolvers.RungeKutta;

namespace Kermack.Tests.Fitting;

/// <summary>Data with known parameters, from equations written out by hand and solved by Math.NET.</summary>
internal static class Truth
{
    public const double N = 1e5;

    /// <summary>The state at day 0 and at the end of each day.</summary>
    public static double[][] Solve(Func<double, double[], double[]> derivatives, double[] start, int days)
    {
        List<double[]> states = [start];
        for (int day = 0; day < days; day++)
        {
            // Time is held just inside the day, so that a switch at midnight is sharp.
            states.Add(
                RungeKutta
                    .FourthOrder(Vector<double>.Build.Dense(states[^1]), day, day + 1, 21, (t, y) =>
                        Vector<double>.Build.Dense(derivatives(Math.Clamp(t, day + 1e-9, day + 1 - 1e-9), y.ToArray()))
                    )[^1]
                    .ToArray()
            );
        }
        return [.. states];
    }

    /// <summary>S, I, R and the running total of infections.</summary>
    public static double[][] Sir(
        Func<double, double> beta,
        double gamma,
        int days,
        double population = N,
        double infectious = 10
    ) =>
        Solve(
            (t, y) => beta(t) * y[0] * y[1] / population is var f ? [-f, f - gamma * y[1], gamma * y[1], f] : [],
            [population - infectious, infectious, 0, 0],
            days
        );

    public static double[] Daily(double[][] states, int total) =>
        [.. states.Zip(states.Skip(1), (a, b) => b[total] - a[total])];

    public static double[] Noisy(IEnumerable<double> means, int seed = 1, double dispersion = 50)
    {
        var random = new RandomStream(seed, 0);
        return
        [
            .. means.Select(mean =>
                (double)Poisson.Sample(random, Gamma.Sample(random, dispersion, dispersion / mean) + 1e-12)
            ),
        ];
    }

    /// <summary>New counts on days 1, 2, and so on.</summary>
    public static CaseSeries Counts(IEnumerable<double> values, double? population = N, int every = 1) =>
        CaseSeries.Create(
            values.Select((value, i) => new Reading((i + 1) * every, value)),
            SeriesKind.Incidence,
            TimeAxis.Numbered,
            population
        );

    /// <summary>Levels on days 0, 1, and so on.</summary>
    public static CaseSeries Levels(IEnumerable<double> values, double? population = N) =>
        CaseSeries.Create(
            values.Select((value, i) => new Reading(i, value)),
            SeriesKind.Prevalence,
            TimeAxis.Numbered,
            population
        );

    /// <summary>
    /// A whole wave with beta = 0.5, gamma = 0.2 and 10 infectious at the start, as noisy daily counts.
    /// </summary>
    public static CaseSeries CleanWave(int seed = 1) => Counts(Noisy(Daily(Sir(_ => 0.5, 0.2, 80), 3), seed));

    /// <summary>The same wave's exact prevalence.</summary>
    public static CaseSeries ExactPrevalence() => Levels(Sir(_ => 0.5, 0.2, 60).Select(state => state[1]));

    public static Dictionary<string, double> Set(params (string Name, double Value)[] values) => values.ToDictionary();

    public static void Near(double expected, double? actual, double relative) =>
        Assert.InRange(
            actual ?? double.NaN,
            expected - Math.Abs(expected) * relative,
            expected + Math.Abs(expected) * relative
        );

    public static void Holds(double truth, Estimate? estimate) =>
        Assert.InRange(truth, estimate?.Lower ?? double.NaN, estimate?.Upper ?? double.NaN);
}
