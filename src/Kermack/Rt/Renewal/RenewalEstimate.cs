namespace Kermack.Forecasting;

/// <summary>The posterior of log R at one time, given the stated generation time.</summary>
internal sealed record RenewalPoint(double Day, NormalMixture LogR);

/// <summary>What the renewal model makes of a series.</summary>
/// <param name="LogR0">The mean of log R over the first generations, with everyone susceptible.</param>
/// <param name="Curve">The effective R at each knot. The last is on the last day that says anything of R.</param>
internal sealed record RenewalEstimate(
    GenerationTime Generation,
    NormalMixture LogR0,
    IReadOnlyList<RenewalPoint> Curve
)
{
    public RenewalPoint Latest => Curve[^1];

    /// <summary>The posterior chance that the last counts are unfinished, or hold a passing dip or bump.</summary>
    public double ChanceOfDistortedEnd { get; init; }

    /// <summary>The same estimate, with its curve ending at the first knot on or after a day.</summary>
    public RenewalEstimate Until(double day) =>
        this with
        {
            Curve = [.. Curve.Take(1 + Curve.Count(point => point.Day < day))],
        };

    /// <summary>The same estimate, dated by infection instead of by the day under which cases are counted.</summary>
    public RenewalEstimate DatedByInfection(ReportingDelay delay)
    {
        List<RenewalPoint> earlier = [];
        foreach (RenewalPoint point in Curve)
        {
            // In a growing outbreak most of a day's cases were infected recently, so their mean delay is shorter.
            double growth = Generation.GrowthRate(point.LogR.Median, out _),
                day = point.Day - Math.Round(delay.Mean / Math.Max(0.5, 1 + growth * delay.Sd * delay.Sd / delay.Mean));
            earlier.RemoveAll(other => other.Day >= day);
            earlier.Add(point with { Day = day });
        }
        return this with { Curve = earlier };
    }

    /// <summary>
    /// A reproduction number with its interval. For a given growth rate log R is nearly proportional to the generation
    /// time, so an error in that time multiplies log R.
    /// </summary>
    public Estimate Number(NormalMixture logR, double level) =>
        logR.Scaled(Generation.LogMeanSd).Summary(level, Math.Exp);

    /// <summary>The daily growth rate that goes with a reproduction number.</summary>
    public Estimate GrowthRate(NormalMixture logR, double level) =>
        logR.Summary(level, value => Generation.GrowthRate(value, out _));
}
