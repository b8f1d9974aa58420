using MathNet.Numerics;

namespace Kermack.Forecasting;

/// <summary>
/// The time in days from an infection to the date under which its case is counted, as a gamma distribution. For counts
/// by onset it is the incubation period; for counts by report it also holds the wait for the report.
/// </summary>
public sealed record ReportingDelay
{
    private const double LongestMean = 120;

    /// <summary>A delay with a mean of up to 120 days, and a standard deviation of up to twice the mean.</summary>
    /// <param name="sd">The standard deviation. It is 0 for a delay that is always the same.</param>
    /// <exception cref="InputException">Either number is out of range.</exception>
    public ReportingDelay(double mean, double sd)
    {
        if (!(mean > 0 && mean <= LongestMean))
        {
            throw new InputException(
                $"The delay's mean ({Option.DelayMean}) must be more than 0 days and at most {LongestMean}, not "
                    + $"{Numbers.Show(mean)}."
            );
        }
        if (!(sd >= 0 && sd <= 2 * mean))
        {
            throw new InputException(
                $"The delay's SD ({Option.DelaySd}) must be from 0 to {Numbers.Show(2 * mean)} days for this mean, not "
                    + $"{Numbers.Show(sd)}."
            );
        }
        (Mean, Sd) = (mean, sd);
    }

    /// <summary>The mean, in days.</summary>
    public double Mean { get; }

    /// <summary>The standard deviation, in days; 0 for a fixed delay.</summary>
    public double Sd { get; }

    /// <summary>
    /// The probabilities of 0, 1, 2... days. Each delay is shared between the two nearest days, which keeps the mean,
    /// so the share of day k is the second difference of E[max(delay - x, 0)] about x = k.
    /// </summary>
    internal double[] Probabilities()
    {
        List<double> shares = [];
        for (int day = 0; Excess(day - 1) - Excess(day) > 1e-6; day++)
            shares.Add(Math.Max(0, Excess(day - 1) - 2 * Excess(day) + Excess(day + 1)));
        double sum = shares.Sum();
        return [.. shares.Select(share => share / sum)];
    }

    private double Excess(int x)
    {
        if (x <= 0 || Sd < Mean / 1000)
            return Math.Max(0, Mean - x);
        double shape = Mean * Mean / (Sd * Sd),
            scaled = x * shape / Mean;
        return Mean * SpecialFunctions.GammaUpperRegularized(shape + 1, scaled)
            - x * SpecialFunctions.GammaUpperRegularized(shape, scaled);
    }
}
