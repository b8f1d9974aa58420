namespace Kermack.Forecasting;

/// <summary>
/// Predictors from a series that runs ahead of the one forecast, as cases run ahead of deaths. The lead is taken to act
/// evenly over the next three periods, at a ratio that drifts. Only its change counts, so a fall in severity or in
/// testing does little harm.
/// </summary>
internal sealed class LeadPredictors(ForecastSettings settings, int ahead)
{
    private const int Lags = 3;

    public Predictor[] All()
    {
        double dampedSum = TrendPredictors.DampedSum(ahead, settings),
            size = TrendPredictors.EffectScale(ahead);
        return
        [
            Of(settings.LeadChange, (at, lead, now) =>
                Math.Clamp(Delayed(lead, now, ahead) - Delayed(lead, now, 0), -2.5, 2.5) - dampedSum * at.Growth
            ),
            Of(settings.LeadJump.Times(size, size), (at, lead, _) => lead.UnexplainedJump(at.Period)),
        ];
    }

    private static Predictor Of(CoefficientPrior prior, Func<ForecastOrigin, TrendSeries, TrendPoint, double> value) =>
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
        for (int at = periods - Lags; at < periods; at++)
        {
            sum += Math.Exp(
                at >= 0
                    ? lead.Shrink(now.Growth) * TrendPredictors.DampedSum(at, settings)
                    : -now.Growth - (at < -1 ? now.GrowthBefore : 0) - (at < -2 ? now.GrowthEarlier : 0)
            );
        }
        return Math.Log(sum / Lags);
    }
}
