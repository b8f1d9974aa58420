using MathNet.Numerics;

namespace Kermack.Data;

/// <summary>
/// The local trend and noise of a series, learned one report at a time. It gives the probability of each report from
/// those before it, so two accounts of the same reports can be compared by their likelihood.
/// </summary>
/// <remarks>
/// <para>
/// The log rate x has a slope b that wanders and fades: x' = x + b, b' = 0.9 b + N(0, pace²), in steps of the usual
/// interval. A count is Poisson with mean exposure · e^x · g, where g is gamma noise of mean 1. What is unknown of x is
/// taken as gamma too, so a count is negative binomial, and the state is updated as in a Kalman filter.
/// </para>
/// <para>
/// Neither the pace nor the noise is known, and both change: a flat year can end in a sharp wave. So a filter runs for
/// each pair on a grid, weighted by how well it has predicted, and at each step a little weight passes to all. That, and
/// a small chance of a jump to any level, gives the heavy tails that real counts have.
/// </para>
/// </remarks>
internal sealed class TrendFilter(double stepDays, double jumpChance)
{
    /// <summary>The reports after which it no longer matters where the filter started.</summary>
    public const int Memory = 21;

    private const double Fading = 0.9,
        Switching = 0.02;

    // Beyond this variance of the log rate, a gamma distribution would put nearly all its weight at zero.
    private const double MostVariance = 3;

    // From a steady endemic to an outbreak that burns out within a few reports.
    private static readonly double[] Paces = [0.01, 0.05, 0.2, 0.9];

    // The coefficients of variation of g, from a national total to a notifiable disease that comes in clusters.
    private static readonly double[] Noises = [0.03, 0.12, 0.35, 0.9];

    private State[] states = [];
    private double now;

    public TrendFilter Copy() => new(stepDays, jumpChance) { states = [.. states], now = now };

    /// <summary>Learns from a count, and returns the logarithm of the probability that it had.</summary>
    /// <param name="time">The middle of its interval, in steps.</param>
    /// <param name="exposure">The length of its interval in steps, times the share of its cases that it should hold.</param>
    /// <param name="trust">Below 1, the count teaches that much less.</param>
    /// <param name="exposureVariance">The relative variance of the exposure, if that is unsure.</param>
    public double Observe(double time, double count, double exposure, double trust = 1, double exposureVariance = 0)
    {
        double ownLevel = Math.Log((count + 0.5) / exposure),
            steps = time - now;
        now = time;
        if (states.Length == 0)
        {
            Start(ownLevel, count);
            return 0;
        }

        double fading = Math.Pow(Fading, steps),
            logFactorial = SpecialFunctions.GammaLn(count + 1),
            total = 0,
            trusted = 0;
        foreach (ref State state in states.AsSpan())
        {
            state.Advance(steps, fading);
            double mean = exposure * Math.Exp(state.Level),
                shape = 1 / (state.LevelVariance + state.Noise + exposureVariance),
                usual = (1 - jumpChance) * NegativeBinomial(count, mean, shape, logFactorial),
                jumped = jumpChance * LogLogistic(count, mean + 0.5),
                chance = usual + jumped;
            state.Update(Math.Log((shape + count) / (shape + mean)), shape, count, trust * usual / chance);
            state.Jump(ownLevel, 1 / (count + 1) + state.Noise, trust * jumped / chance);
            total += state.Weight * chance;
            trusted += state.Weight *= trust == 1 ? chance : Math.Pow(chance, trust);
        }
        foreach (ref State state in states.AsSpan())
            state.Weight = (1 - Switching) * state.Weight / trusted + Switching * state.Prior;
        return Math.Log(total);
    }

    /// <summary>
    /// The chance of a count whose size could be anything. Its distribution function is y / (y + median), which is
    /// logistic in log y: a tenth of the median is as likely as ten times it.
    /// </summary>
    public static double LogLogistic(double count, double median) => median / ((count + median) * (count + median + 1));

    private static double NegativeBinomial(double count, double mean, double shape, double logFactorial) =>
        Math.Exp(
            count == 0
                ? -shape * Math.Log(1 + mean / shape)
                : SpecialFunctions.GammaLn(shape + count)
                    - SpecialFunctions.GammaLn(shape)
                    - logFactorial
                    - shape * Math.Log(1 + mean / shape)
                    - count * Math.Log(1 + shape / mean)
        );

    private void Start(double level, double count)
    {
        // Each pace is this much rarer than the one below it. A trend changes far less in a day than in a week. A series
        // is more often fast at its start, where a small outbreak may be, than it turns fast later.
        double rarity = Math.Min(0.5, 0.15 * Math.Sqrt(stepDays)),
            sum = Noises.Length * (1 - Math.Pow(rarity, Paces.Length)) / (1 - rarity),
            startSum = Noises.Length * (1 - Math.Pow(rarity, Paces.Length / 2.0)) / (1 - Math.Sqrt(rarity));
        states = new State[Paces.Length * Noises.Length];
        for (int i = 0; i < states.Length; i++)
        {
            double pace = Paces[i / Noises.Length],
                noise = Noises[i % Noises.Length];
            states[i] = new State(pace * pace, noise * noise)
            {
                Prior = Math.Pow(rarity, i / Noises.Length) / sum,
                Weight = Math.Pow(Math.Sqrt(rarity), i / Noises.Length) / startSum,
                Level = level,
                LevelVariance = 1 / (count + 1) + noise * noise,
                SlopeVariance = Math.Min(1, 0.01 + 5 * pace * pace),
            };
        }
    }

    private struct State(double paceVariance, double noise)
    {
        // The logarithms of rates that no series reaches. Long runs of zeros would otherwise end in an underflow.
        private const double LeastLevel = -12,
            MostLevel = 40;

        public double Prior,
            Weight,
            Level,
            Slope,
            LevelVariance,
            Covariance,
            SlopeVariance;

        /// <summary>The relative variance of a count beyond Poisson's.</summary>
        public readonly double Noise => noise;

        // A fading slope adds up to (1 - 0.9^t) / 0.1 of itself, and its own variance to (1 - 0.81^t) / 0.19 steps' worth.
        public void Advance(double steps, double fading)
        {
            double reach = (1 - fading) / (1 - Fading),
                wandered = paceVariance * (1 - fading * fading) / (1 - Fading * Fading);
            Level = Math.Clamp(Level + reach * Slope, LeastLevel, MostLevel);
            Slope *= fading;
            LevelVariance +=
                reach * (2 * Covariance + reach * SlopeVariance) + paceVariance * reach * reach * steps / 3;
            Covariance = fading * (Covariance + reach * SlopeVariance) + wandered * reach / 2;
            SlopeVariance = fading * fading * SlopeVariance + wandered;
            if (LevelVariance > MostVariance)
                (Covariance, LevelVariance) = (Covariance * Math.Sqrt(MostVariance / LevelVariance), MostVariance);
        }

        // Given a count, the gamma's mean moves by the factor e^change, and its relative variance falls from 1 / shape to
        // 1 / (shape + count). The level and the slope take their shares of both, by their covariance with the log mean.
        public void Update(double change, double shape, double count, double share)
        {
            double learned = share * shape * count / (shape + count);
            Level += share * LevelVariance * shape * change;
            Slope += share * Covariance * shape * change;
            SlopeVariance -= learned * Covariance * Covariance;
            Covariance -= learned * Covariance * LevelVariance;
            LevelVariance -= learned * LevelVariance * LevelVariance;
        }

        // The mean and variance of a mixture, in which the level has jumped with this chance and its slope is lost.
        public void Jump(double level, double variance, double chance)
        {
            double gap = level - Level;
            Level += chance * gap;
            LevelVariance += chance * (variance - LevelVariance + (1 - chance) * gap * gap);
            Slope *= 1 - chance;
            Covariance *= 1 - chance;
        }
    }
}
