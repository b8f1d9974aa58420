namespace Kermack.Forecasting;

/// <summary>The predictors from a series' trend, other places and earlier years, with their priors at one horizon.</summary>
internal sealed class TrendPredictors(ForecastSettings settings, int ahead)
{
    private readonly double size = EffectScale(ahead),
        dampedSum = DampedSum(ahead, settings);

    /// <summary>The sum, over so many periods, of a growth rate that starts at 1 and fades in each period.</summary>
    public static double DampedSum(int ahead, ForecastSettings settings) =>
        settings.Persistence * (1 - Math.Pow(settings.Persistence, ahead)) / (1 - settings.Persistence);

    /// <summary>How an effect of growth scales with the horizon: a little less than in proportion.</summary>
    public static double EffectScale(int ahead) => Math.Pow(ahead, 0.8);

    /// <summary>Growth goes on but fades, an unexplained jump is partly undone, and places follow one another.</summary>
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

    /// <summary>The change and the level that followed this time of year, each counting less if the years are few.</summary>
    public Predictor[] Seasons()
    {
        static double Trust(ForecastOrigin at) => 1 - 1 / (1 + 2 * at.Panel.Totals.Seasons.Years(at.Period));
        return
        [
            new(settings.SeasonalChange, at =>
                Trust(at) * ahead * at.Series.Shrink(at.Panel.Totals.Seasons.SmoothChange(at.Period, ahead) / ahead)
            ),
            new(settings.SeasonalLevel.Times(size, size), at =>
                Trust(at)
                * Math.Clamp(
                    at.Panel.Totals.Seasons.UsualLevel(at.Series.Totals, at.Period + ahead, at.Period) - at.Point.Level,
                    -2,
                    2
                )
            ),
        ];
    }
}
