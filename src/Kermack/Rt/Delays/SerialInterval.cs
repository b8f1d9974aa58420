using Kermack.Models;
using MathNet.Numerics;

namespace Kermack.Forecasting;

/// <summary>
/// The distribution, in whole days, of the time between the onsets of a case and of one that it causes.
/// </summary>
public sealed partial class SerialInterval
{
    private const int LongestDays = 3650;

    private SerialInterval(double[] probabilities)
    {
        Probabilities = probabilities.AsReadOnly();
        Mean = Enumerable.Range(0, probabilities.Length).Sum(day => day * probabilities[day]);
        Sd = Math.Sqrt(
            Enumerable.Range(0, probabilities.Length).Sum(day => Math.Pow(day - Mean, 2) * probabilities[day])
        );
    }

    /// <summary>The probability of 0, 1, 2... days. The first is always 0.</summary>
    public IReadOnlyList<double> Probabilities { get; }

    /// <summary>The mean, in days. For a gamma distribution it is the one that was given.</summary>
    public double Mean { get; private init; }

    /// <summary>
    /// The standard deviation, in days. For a gamma distribution it is that before rounding to whole days.
    /// </summary>
    public double Sd { get; private init; }

    /// <summary>The gamma distribution with the disease's mean and standard deviation.</summary>
    public static SerialInterval Of(Disease disease) => Gamma(disease.SerialIntervalMean, disease.SerialIntervalSd);

    /// <summary>
    /// One day plus a gamma variable G, with each value shared between the two nearest days (Cori et al. 2013). The
    /// share of day k is then the second difference of E[max(G - x, 0)] about x = k - 1.
    /// </summary>
    public static SerialInterval Gamma(double mean, double sd)
    {
        if (!(mean > 1 && mean <= 365))
        {
            throw new InputException(
                $"The serial interval's mean ({Option.SiMean}) must be more than 1 day and at most 365, "
                    + $"not {Numbers.Show(mean)}."
            );
        }
        if (!(sd >= mean / 1000 && sd <= 3 * mean))
        {
            throw new InputException(
                $"The serial interval's SD ({Option.SiSd}) must be from {Numbers.Show(mean / 1000)} to "
                    + $"{Numbers.Show(3 * mean)} days for this mean, not {Numbers.Show(sd)}. "
                    + $"Give any other shape with {Option.Si.With("FILE")}."
            );
        }
        double shape = Math.Pow((mean - 1) / sd, 2),
            scale = sd * sd / (mean - 1);
        double Excess(int x) =>
            x <= 0
                ? mean - 1 - x
                : (mean - 1) * SpecialFunctions.GammaUpperRegularized(shape + 1, x / scale)
                    - x * SpecialFunctions.GammaUpperRegularized(shape, x / scale);

        List<double> probabilities = [0];
        double before = Excess(-1),
            at = Excess(0);
        for (int day = 1; day <= LongestDays && before > 1e-14; day++)
        {
            double after = Excess(day);
            probabilities.Add(Math.Max(0, before - 2 * at + after));
            (before, at) = (at, after);
        }
        return new SerialInterval([.. probabilities]) { Mean = mean, Sd = sd };
    }

    /// <summary>A distribution of any shape. Day 0 must have the probability 0.</summary>
    /// <param name="probabilities">
    /// The probabilities of 0, 1, 2... days. Their sum may miss 1 by 0.01, for rounding.
    /// </param>
    public static SerialInterval FromProbabilities(IEnumerable<double> probabilities)
    {
        double[] given = [.. probabilities];
        int negative = Array.FindIndex(given, probability => !(probability >= 0));
        if (negative >= 0)
            throw new InputException($"The serial interval's probability for day {negative} must be 0 or more.");
        double sum = given.Sum();
        if (Math.Abs(sum - 1) > 0.01)
        {
            throw new InputException(
                $"The serial interval's probabilities add up to {Numbers.Show(sum)}, not 1. Divide each by their sum."
            );
        }
        if (given[0] > 0)
        {
            throw new InputException(
                $"The serial interval gives day 0 a probability of {Numbers.Show(given[0])}, but this method needs a "
                    + "day between a case and those it causes. Add that probability to day 1."
            );
        }
        return new SerialInterval(Array.ConvertAll(given, probability => probability / sum));
    }

    /// <summary>The total infectiousness on each day, Σ w(s) I(t - s), given the cases I and the weights w.</summary>
    internal static double[] Infectiousness(double[] cases, double[] weights)
    {
        var total = new double[cases.Length];
        for (int day = 0; day < cases.Length; day++)
        {
            for (int lag = 1; lag < weights.Length && lag <= day; lag++)
                total[day] += weights[lag] * cases[day - lag];
        }
        return total;
    }

    /// <summary>The same with this distribution as the weights.</summary>
    internal double[] Infectiousness(double[] cases) => Infectiousness(cases, [.. Probabilities]);
}
