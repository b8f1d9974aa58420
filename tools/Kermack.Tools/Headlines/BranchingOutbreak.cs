using MathNet.Numerics.Distributions;

namespace Kermack.Tools.Headlines;

/// <summary>
/// A branching process in continuous time, which shares no code with the estimator. Each case infects a negative
/// binomial number of people, after gamma distributed times.
/// </summary>
internal sealed record BranchingOutbreak(double GenerationMean, double GenerationSd, Func<double, double> R)
{
    /// <summary>The dispersion k of the number of people that one case infects.</summary>
    public double Dispersion { get; init; } = 5;

    public double Population { get; init; } = double.PositiveInfinity;

    /// <summary>The cases on the first day.</summary>
    public int Seeds { get; init; } = 3;

    /// <summary>The mean number of cases that arrive from outside each day.</summary>
    public double Imports { get; init; }

    /// <summary>The run stops after the first day on which the total passes this.</summary>
    public double MostCases { get; init; } = 2e6;

    /// <returns>The infections of each day, and the effective R on the last.</returns>
    public (double[] Infections, double LastR) Run(int days, Random random)
    {
        double[] lags = Lags(days, random),
            pressure = new double[days + lags.Length];
        List<double> infections = [];
        double total = 0;
        for (int day = 0; day < days && total <= MostCases; day++)
        {
            double susceptible = Population - total,
                force = R(day) * pressure[day];
            double count =
                day == 0 ? Seeds
                : double.IsInfinity(Population) ? Counts.Poisson(random, force + Imports)
                : Binomial.Sample(random, 1 - Math.Exp(-force / Population), (int)susceptible);
            infections.Add(count);
            total += count;
            // The summed infectiousness of a day's cases is gamma distributed, as each case's own is.
            double infectiousness = count > 0 ? Gamma.Sample(random, count * Dispersion, Dispersion) : 0;
            for (int lag = 1; lag < lags.Length; lag++)
                pressure[day + lag] += infectiousness * lags[lag];
        }
        return ([.. infections], R(infections.Count - 1) * (1 - total / Population));
    }

    // The lags are tallied from draws: a case falls at any time of its day, and causes none on that same day.
    private double[] Lags(int days, Random random)
    {
        const int Draws = 20_000;
        var lags = new double[days + 1];
        double shape = Math.Pow(GenerationMean / GenerationSd, 2);
        for (int draw = 0; draw < Draws; draw++)
            lags[
                Math.Clamp((int)(random.NextDouble() + Gamma.Sample(random, shape, shape / GenerationMean)), 1, days)
            ] += 1.0 / Draws;
        return lags;
    }
}
