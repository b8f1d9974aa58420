using Kermack.Data;
using MathNet.Numerics.Distributions;

namespace Kermack.Tools.Coverage;

/// <summary>
/// An SEIR outbreak with known truth, solved by a plain RK4 loop that shares nothing with the engine.
/// </summary>
internal sealed class SimulatedOutbreak
{
    public const double Sigma = 1 / 3.0;
    private const int StepsInDay = 20;
    private const double Dispersion = 20;

    /// <param name="beta">Of the time in days.</param>
    public SimulatedOutbreak(
        Func<double, double> beta,
        double gamma,
        double population,
        double infectious,
        int days,
        Random random
    )
    {
        (Beta, Gamma) = (beta(0), gamma);
        Growth = (Math.Sqrt(Math.Pow(Sigma - gamma, 2) + 4 * Sigma * Beta) - Sigma - gamma) / 2;
        double exposed = infectious * (Growth + gamma) / Sigma;
        double[] state = [population - exposed - infectious, exposed, infectious, 0];

        double[] Slopes(double[] y, double t)
        {
            double infections = beta(t) * y[0] * y[2] / population;
            return [-infections, infections - Sigma * y[1], Sigma * y[1] - gamma * y[2], Sigma * y[1]];
        }

        List<Reading> readings = [];
        for (int day = 1; day <= days; day++)
        {
            state[3] = 0;
            for (int step = 0; step < StepsInDay; step++)
                state = Step(Slopes, state, day - 1 + (double)step / StepsInDay, 1.0 / StepsInDay);
            Means.Add(state[3]);
            Rt.Add(beta(day - 0.5) / gamma * state[0] / population);
            double mean = MathNet.Numerics.Distributions.Gamma.Sample(random, Dispersion, Dispersion / state[3]);
            readings.Add(new Reading(day, Poisson.Sample(random, mean)));
        }
        Series = CaseSeries.Create(readings, SeriesKind.Incidence, TimeAxis.Numbered);
        Population = population;
    }

    public CaseSeries Series { get; }

    public double Population { get; }

    public double Beta { get; }

    public double Gamma { get; }

    public double Growth { get; }

    /// <summary>The expected new cases of each day.</summary>
    public List<double> Means { get; } = [];

    public List<double> Rt { get; } = [];

    /// <summary>R0 from 1.8 to 3.5 and 3 to 7 days infectious, run until the wave is over.</summary>
    public static SimulatedOutbreak Constant(Random random)
    {
        double gamma = 1 / (3 + 4 * random.NextDouble()),
            r0 = 1.8 + 1.7 * random.NextDouble();
        return new SimulatedOutbreak(_ => r0 * gamma, gamma, 1e5, 10, 150, random);
    }

    /// <summary>R0 from 1.8 to 2.6, cut to between 0.6 and 0.9 over a few weeks, with a slow swing on top.</summary>
    public static SimulatedOutbreak Changing(Random random)
    {
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        (double before, double after, double day, double width) = (
            Between(1.8, 2.6),
            Between(0.6, 0.9),
            Between(25, 45),
            Between(3, 6)
        );
        (double period, double phase) = (Between(50, 100), Between(0, 2 * Math.PI));
        double Beta(double t) =>
            0.25
            * (after + (before - after) / (1 + Math.Exp((t - day) / width)))
            * Math.Exp(0.15 * Math.Sin(2 * Math.PI * t / period + phase));
        return new SimulatedOutbreak(Beta, 0.25, 1e7, 40, 120, random);
    }

    private static double[] Step(Func<double[], double, double[]> slopes, double[] y, double t, double h)
    {
        double[] Ahead(double[] slope, double by) => [.. y.Select((value, i) => value + by * slope[i])];
        double[] k1 = slopes(y, t),
            k2 = slopes(Ahead(k1, h / 2), t + h / 2),
            k3 = slopes(Ahead(k2, h / 2), t + h / 2),
            k4 = slopes(Ahead(k3, h), t + h);
        return Ahead([.. k1.Select((slope, i) => slope + 2 * k2[i] + 2 * k3[i] + k4[i])], h / 6);
    }
}
