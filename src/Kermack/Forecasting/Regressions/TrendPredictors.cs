namespace Kermack.Forecasting;

/// <summary>
/// The predictors from a series' trend, other places, a lead and earlier years, with their priors at one horizon.
/// </summary>
internal sealed class TrendPredictors(ForecastSettings settings, int ahead)
{
    private const int LeadLags = 3;

    private readonly double size = EffectScale(ahead),
        dampedSum = DampedSum(ahead, settings);

    /// <summary>The sum, over so many periods, of a growth rate that starts at 1 and fades in each period.</summary>
    private static double DampedSum(int ahead, ForecastSettings settings) =>
        settings.Persistence * (1 - Math.Pow(settings.Persistence, ahead)) / (1 - settings.Persistence);

    /// <summary>How an effect of growth scales with the horizon: a little less than in proportion.</summary>
    public static double EffectScale(int ahead) => Math.Pow(ahead, 0.8);

    /// <summary>
    /// Growth goes on but fades, an unexplained jump is partly undone, and places follow one another.
    /// </summary>
    public Predictor[] Momentum() =>
        [
            new(settings.Growth.Times(dampedSum, size), at => at.Growth),
            new(settings.Jump.Times(size, size), at => at.Series.UnexplainedJump(at.Period)),
            new(settings.GrowthElsewhere.Times(dampedSum, size), at => at.Panel.GrowthElsewhere(at)),
        ];

    /// <summary>A wave slows as it gets high, whether through immunity or through what people do about it.</summary>
    /// <param name="share">
    /// The share of the usual effect to expect. It is below 1 where other predictors already hold part of it.
    /// </param>
    public Predictor[] Saturation(double share = 1) =>
        [
            new(settings.HeightAboveUsual.Times(share * ahead, size), at => Math.Max(0, at.Height)),
            new(settings.GrowthAtHeight.Times(share * ahead, size), at => at.Growth * at.Height),
            new(settings.HeightAboveOthers.Times(share * ahead, size), at => at.Panel.Excess(at)),
        ];

    /// <summary>
    /// Predictors from a series that runs ahead of the one forecast, as cases run ahead of deaths. The lead is taken to
    /// act evenly over the next three periods, at a ratio that drifts. Only its change counts, so a fall in severity or
    /// in testing does little harm.
    /// </summary>
    public Predictor[] Lead() =>
        [
            .. Saturation(1 - settings.LeadChange.Mean),
            OfLead(settings.LeadChange, (at, lead, now) =>
                Math.Clamp(Delayed(lead, now, ahead) - Delayed(lead, now, 0), -2.5, 2.5) - dampedSum * at.Growth
            ),
            OfLead(settings.LeadJump.Times(size, size), (at, lead, _) => lead.UnexplainedJump(at.Period)),
        ];

    /// <summary>
    /// The change and the level that followed this time of year, each counting less if the years are few.
    /// </summary>
    public Predictor[] Seasons()
    {
        static double Trust(ForecastOrigin at) => 1 - 1 / (1 + 2 * at.Seasons.Years(at.Period));
        double UsualGrowth(ForecastOrigin at) => at.Series.Shrink(at.Seasons.SmoothChange(at.Period, ahead) / ahead);
        double UsualLevel(ForecastOrigin at) => at.Seasons.UsualLevel(at.Series.Totals, at.Period + ahead, at.Period);
        return
        [
            new(settings.SeasonalChange, at => Trust(at) * ahead * UsualGrowth(at)),
            new(settings.SeasonalLevel.Times(size, size), at =>
                Trust(at) * Math.Clamp(UsualLevel(at) - at.Point.Level, -2, 2)
            ),
        ];
    }

    private static Predictor OfLead(
        CoefficientPrior prior,
        Func<ForecastOrigin, TrendSeries, TrendPoint, double> value
    ) =>
        new(prior, at =>
            at.Panel.Totals.LeadAt(at.Place, at.Period) is not null
            && at.Panel.Leads[at.Place]!.Points[at.Period] is { } now
                ? value(at, at.Panel.Leads[at.Place]!, now)
                : 0
        );

    // Returns the log of the lead's mean, against its level now, over the periods that act on the period so far ahead.
    // The lead's own future is a damped trend.
    private double Delayed(TrendSeries lead, TrendPoint now, int periods)
    {
        double sum = 0;
        for (int at = periods - LeadLags; at < periods; at++)
        {
            sum += Math.Exp(
                at >= 0
                    ? lead.Shrink(now.Growth) * DampedSum(at, settings)
                    : -now.Growth - (at < -1 ? now.GrowthBefore : 0) - (at < -2 ? now.GrowthEarlier : 0)
            );
        }
        return Math.Log(sum / LeadLags);
    }
}
