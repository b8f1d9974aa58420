using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>Says how likely each step of a forecast is to lie above the present level.</summary>
internal static class Rise
{
    // A weekday with less than this share of the usual reports says nothing of a rise.
    private const double LeastFactor = 0.1;

    /// <summary>
    /// The present level is the last period's total, shared out as reports usually are; or the last number ill.
    /// </summary>
    public static ForecastStep[] Added(IReadOnlyList<ForecastStep> steps, CaseSeries series, Schedule schedule)
    {
        Periods periods = Periods.Of([series], schedule.StepDays);
        DoubtedTotals sums = periods.Totals(series);
        bool isCounted = series.IsWhole;
        var totals = new LogSeries(sums, isCounted);
        var pattern = new ReportingPattern(new PeriodSeries(series, null, totals, isCounted), periods, schedule);
        return
        [
            .. schedule.Steps.Zip(steps, (step, one) =>
                new ForecastStep(step, one.Quantiles) { ChanceOfRise = Chance(one) }
            ),
        ];

        double? Chance(ForecastStep step)
        {
            double factor = pattern.Factor(step.End);
            if (totals.Last < 0 || factor < LeastFactor)
                return null;
            double Above(double total)
            {
                double level =
                    total
                    * (series.Judged.IsLevel ? series.CadenceDays : step.End - step.Start)
                    / periods.Days
                    * factor;
                return step.Quantiles.ChanceAbove(isCounted ? Math.Floor(level + 1e-6) + 0.5 : level);
            }
            if (series is { Kind: SeriesKind.Prevalence, Judged.Marks: [.., { Doubt: 0 }] })
                return step.Quantiles.ChanceAbove(series.Readings[^1].Value + (isCounted ? 0.5 : 0));

            // As far as the last total is doubted, the present level is that of the period before.
            double earlier = (Math.Exp(totals.At(totals.Last - 1)) - 1) / totals.Scale;
            return double.Lerp(Above(earlier), Above(sums.Values[totals.Last]), totals.Trust[totals.Last]);
        }
    }
}
