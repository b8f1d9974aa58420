using MathNet.Numerics.Distributions;

namespace Kermack.Forecasting;

/// <summary>
/// A Poisson count whose rate is uncertain. The rate's fourth root is symmetric, so upper quantiles grow like a power
/// of the spread; on a logarithmic scale they would explode.
/// </summary>
/// <param name="Median">The median of the rate.</param>
/// <param name="Variance">The variance of the rate, relative to the rate's square.</param>
internal sealed record CountDistribution(double Median, double Variance)
{
    // Above this the Poisson noise is as good as normal on the fourth-root scale.
    private const double ManyCases = 20;

    // A mixture is summed count by count, so its rates are limited.
    private const double MostMixedRate = 20_000;

    // At this spread the 99% quantile is 70 times the median; more would say nothing new.
    private const double MostSpread = 2.3;

    /// <summary>False for a rate or a percentage, which has no Poisson noise and is not rounded.</summary>
    public bool IsCounted { get; init; } = true;

    /// <summary>
    /// Whether the tails are normal, as a fitted model's own errors are. Otherwise they are heavier, like those of real
    /// forecast errors.
    /// </summary>
    public bool IsNormal { get; init; }

    /// <summary>The rate at each level, if it has a spread of its own. The variance is then added to that.</summary>
    public Func<double, double>? RateAt { get; init; }

    /// <summary>Whether that spread is of the count itself, so that no Poisson noise is to be added.</summary>
    public bool HoldsPoissonNoise { get; init; }

    /// <summary>The chance that zero is reported whatever the true count.</summary>
    public double FalseZeroChance { get; init; }

    /// <summary>What no value can exceed: the population, or the whole of a share.</summary>
    public double? Most { get; init; }

    public Quantiles Quantiles()
    {
        double[] values = [.. Forecasting.Quantiles.Levels];
        for (int i = 0; i < values.Length; i++)
            values[i] = (values[i] - FalseZeroChance) / (1 - FalseZeroChance);
        bool isPoisson = IsCounted && !HoldsPoissonNoise;
        if (isPoisson && Median < ManyCases)
            Mix(values);
        else
        {
            for (int i = 0; i < values.Length; i++)
                values[i] = values[i] > 0 ? Rate(values[i], isPoisson ? Variance + 1 / Median : Variance) : 0;
        }
        for (int i = 0; i < values.Length; i++)
            values[i] = IsCounted
                ? Math.Min(Math.Round(values[i]), Math.Floor(Most ?? double.MaxValue))
                : Math.Min(values[i], Most ?? double.MaxValue);
        return new Quantiles(values);
    }

    private double Rate(double level, double variance)
    {
        // The deviate follows Student's t with 5 degrees of freedom (to the first Cornish-Fisher term), scaled to about
        // unit variance.
        double z = Normal.InvCDF(0, 1, level);
        double deviate = IsNormal ? z : 0.86 * (z + (z * z * z + z) / 20);
        double middle = Math.Pow(Median, 0.25),
            own = RateAt is null ? 0 : Math.Pow(RateAt(level), 0.25) - middle,
            added = middle * Math.Min(Math.Sqrt(variance), MostSpread) * deviate / 4;
        return Math.Pow(Math.Max(0, middle + Math.Sign(z) * double.Hypot(own, added)), 4);
    }

    // Replaces each probability by its quantile under a mixture of Poisson distributions. The mixture's rates are
    // spaced more closely in the tails.
    private void Mix(double[] levels)
    {
        const int Nodes = 41;
        double[] rates = new double[Nodes],
            chances = new double[Nodes],
            logChances = new double[Nodes];
        double Edge(int node) => (1 - Math.Cos(Math.PI * node / Nodes)) / 2;
        for (int k = 0; k < Nodes; k++)
        {
            rates[k] = Math.Min(Rate((Edge(k) + Edge(k + 1)) / 2, Variance), MostMixedRate);
            logChances[k] = Math.Log(Edge(k + 1) - Edge(k)) - rates[k];
            chances[k] = Math.Exp(logChances[k]);
        }
        double below = 0;
        for (int count = 0, next = 0; next < levels.Length; count++)
        {
            for (int k = 0; k < Nodes; k++)
            {
                below += chances[k];
                // A large rate's chance of a small count underflows, so it is followed as a logarithm until it is large
                // enough for a double.
                if (logChances[k] < -600)
                    chances[k] = Math.Exp(logChances[k] += Math.Log(rates[k] / (count + 1)));
                else
                    chances[k] *= rates[k] / (count + 1);
            }
            while (next < levels.Length && levels[next] <= below)
                levels[next++] = count;
        }
    }
}
