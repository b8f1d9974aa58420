using Kermack.Fitting;
using MathNet.Numerics.Distributions;

namespace Kermack.Forecasting;

/// <summary>
/// How far the serial interval's mean and SD may be from the values given. Each is normal about its value, within
/// limits, as in EpiEstim's method <c>uncertain_si</c>.
/// </summary>
public sealed record SerialIntervalUncertainty
{
    // Two neighbouring Fibonacci numbers spread the pairs evenly over both ranges, with no random draws.
    private const int Pairs = 89,
        Stride = 55;

    // Unless limits are given, each value stays within this many standard errors.
    private const double UsualDeviations = 3;

    private static readonly OptionNames MeanOptions = new(Option.SiMean, Option.SiMeanError, Option.SiMeanRange),
        SdOptions = new(Option.SiSd, Option.SiSdError, Option.SiSdRange);

    /// <summary>The standard error of the mean, in days.</summary>
    public double MeanError { get; init; }

    /// <summary>The standard error of the SD, in days.</summary>
    public double SdError { get; init; }

    /// <summary>
    /// The limits of the mean. By default they lie equally far to each side, with the lower above 1 day.
    /// </summary>
    public Bounds? MeanLimits { get; init; }

    /// <summary>The limits of the SD. By default they lie equally far to each side, with the lower above 0.</summary>
    public Bounds? SdLimits { get; init; }

    /// <summary>Serial intervals that are all equally likely.</summary>
    internal SerialInterval[] Around(SerialInterval centre)
    {
        Func<int, double> mean = Values(centre.Mean, MeanError, MeanLimits, 1, MeanOptions),
            sd = Values(centre.Sd, SdError, SdLimits, 0, SdOptions);
        SerialInterval Pair(int i) =>
            SerialInterval.Gamma(mean(i), Math.Clamp(sd(i * Stride % Pairs), mean(i) / 1000, 3 * mean(i)));
        return [.. Enumerable.Range(0, Pairs).Select(Pair)];
    }

    private static Func<int, double> Values(
        double centre,
        double error,
        Bounds? limits,
        double least,
        OptionNames option
    )
    {
        if (!(error >= 0 && double.IsFinite(error)))
            throw new InputException($"{option.Error} must be 0 or more days, not {Numbers.Show(error)}.");
        if (error == 0)
        {
            return limits is null
                ? _ => centre
                : throw new InputException($"{option.Range} limits an uncertain value, so give {option.Error} too.");
        }
        double reach = Math.Min(UsualDeviations * error, centre - least),
            lower = limits?.Lower ?? centre - reach,
            upper = limits?.Upper ?? centre + reach;
        if (limits is not null && !(least <= lower && lower <= centre && centre <= upper))
        {
            throw new InputException(
                $"{option.Range} is {Words.Interval(lower, upper)}, but it must start at {least} or more and hold "
                    + $"{option.Value}, which is {Numbers.Show(centre)}."
            );
        }
        double below = Normal.CDF(centre, error, lower),
            within = Normal.CDF(centre, error, upper) - below;
        return i => Normal.InvCDF(centre, error, below + within * (i + 0.5) / Pairs);
    }

    private sealed record OptionNames(Option Value, Option Error, Option Range);
}
