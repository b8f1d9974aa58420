namespace Kermack.Forecasting;

/// <summary>The days from one infection to those that it causes, and how well their mean is known.</summary>
internal sealed class GenerationTime
{
    // The tail beyond this share costs time and changes nothing that is shown.
    private const double NeglectedTail = 0.002;

    /// <param name="logMeanSd">See <see cref="LogMeanSd"/>.</param>
    public GenerationTime(SerialInterval interval, double logMeanSd)
    {
        (Mean, Sd, LogMeanSd) = (interval.Mean, interval.Sd, logMeanSd);
        int days = 0;
        double sum = 0;
        while (days < interval.Probabilities.Count && sum < 1 - NeglectedTail)
            sum += interval.Probabilities[days++];
        Weights = new double[days];
        for (int day = 0; day < days; day++)
            Weights[day] = interval.Probabilities[day] / sum;
    }

    public double Mean { get; }

    public double Sd { get; }

    /// <summary>The standard deviation of the mean's logarithm: 0.2 if it is known to within about 20%.</summary>
    public double LogMeanSd { get; }

    /// <summary>The probability of 0, 1, 2... days. The first is always 0.</summary>
    public double[] Weights { get; }

    /// <summary>
    /// The daily growth rate r that goes with a reproduction number, from the Euler-Lotka equation
    /// R Σ w(s) exp(-r s) = 1.
    /// </summary>
    /// <param name="derivative">The derivative of r in log R.</param>
    public double GrowthRate(double logR, out double derivative)
    {
        // The logarithm of the sum is convex in r, so Newton's method converges from any start.
        double rate = 0;
        derivative = 1 / Mean;
        for (int iteration = 0; iteration < 50; iteration++)
        {
            (double sum, double moment, double discount, double daily) = (0, 0, 1, Math.Exp(-rate));
            for (int day = 1; day < Weights.Length; day++)
            {
                discount *= daily;
                (sum, moment) = (sum + Weights[day] * discount, moment + day * Weights[day] * discount);
            }
            derivative = sum / moment;
            double step = (logR + Math.Log(sum)) * derivative;
            rate += step;
            if (!(Math.Abs(step) > 1e-10))
                break;
        }
        return rate;
    }
}
