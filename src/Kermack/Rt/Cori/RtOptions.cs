namespace Kermack.Forecasting;

/// <summary>The assumptions of Cori's method. Only the serial interval has no default.</summary>
public sealed record RtOptions
{
    /// <summary>The weights w(s) with which earlier cases cause later ones.</summary>
    public required SerialInterval SerialInterval { get; init; }

    /// <summary>If set, Rt is averaged over gamma serial intervals about the mean and SD of the one given.</summary>
    public SerialIntervalUncertainty? SerialIntervalUncertainty { get; init; }

    /// <summary>
    /// If set, Rt is estimated from the infections behind the counts, and dated by each window's middle.
    /// </summary>
    public ReportingDelay? Delay { get; init; }

    /// <summary>The time over which R is taken as constant. It is widened to hold whole reports.</summary>
    public Duration Window { get; init; } = Duration.Days(7);

    /// <summary>The probability that each credible interval holds.</summary>
    public double Level { get; init; } = 0.95;
}
