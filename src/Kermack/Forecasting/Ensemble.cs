using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>Runs the members, and combines what they expect of one series.</summary>
internal sealed class Ensemble(
    LearnedMember learned,
    MemberPrediction[] others,
    Func<double, double> widthAt,
    ForecastSettings settings
)
{
    /// <returns>For each series a forecast, or null if no period of it has a count.</returns>
    public static Forecast?[] Forecast(
        IReadOnlyList<CaseSeries> series,
        CaseSeries?[] leads,
        Schedule schedule,
        ForecastOptions options,
        CancellationToken cancellation
    )
    {
        Periods periods = Periods.Of(series, schedule.StepDays);
        var binned = new PeriodCounts[series.Count];
        Cores.For(binned.Length, i => binned[i] = periods.Sum(series[i], leads[i]));
        int[] usable = [.. Enumerable.Range(0, binned.Length).Where(i => binned[i].HasCounts)];
        var forecasts = new Forecast?[series.Count];
        if (usable.Length == 0)
            return forecasts;
        // Related series are given for their seasons, so whoever gives them says that there are seasons.
        bool? isSeasonal = options.History.Count > 0 ? true : options.Disease?.KeepsSeason;
        PeriodCounts[] related = periods.Related(options.History);
        var panel = new Panel(Array.ConvertAll(usable, i => binned[i]), periods.Days, isSeasonal, related);
        int ahead = (int)Math.Ceiling(periods.Ahead(schedule.Steps[^1]));
        int peakHorizon = Math.Clamp(ahead, PeriodForecast.FewestPeriods, PeriodForecast.MostPeriods);
        MemberPrediction[][] others = RegressionMembers.Forecast(panel, ahead, options.Settings, cancellation);
        Network[] networks = options.Networks ?? Network.Trained;
        var predictors = new Predictors(panel, panel.Length - 1);
        var calibration = new Calibration(panel, networks[0], options.Settings);
        Cores.For(usable.Length, place =>
        {
            int i = usable[place];
            var one = new PeriodSeries(series[i], leads[i], panel.Series[place], binned[i].IsCounted);
            var pattern = new ReportingPattern(one, periods, schedule);
            var reports = new StepReports(one, periods, pattern);
            var learned = new LearnedMember(predictors, place, networks);
            var ensemble = new Ensemble(learned, others[place], h => calibration.Factor(place, h), options.Settings);
            ForecastStep[] Steps(string? member) =>
                Array.ConvertAll(schedule.Steps, step => new ForecastStep(
                    step,
                    reports.Of(step, ensemble.At(periods.Ahead(step), member))
                ));

            PeriodForecast ByPeriod() =>
                new(
                    PeriodForecast.PastOf(series[i], periods, schedule),
                    [.. Enumerable.Range(1, peakHorizon).Select(h => reports.OfPeriod(ensemble.At(h, null)))],
                    one.IsCounted,
                    periods.Days,
                    h => schedule.NameOf(periods.End + h * periods.Days)
                );

            string[] names = [LearnedMember.Name, .. others[place].Select(member => member.Name)];
            ForecastStep[] steps = Steps(null);
            forecasts[i] = new Forecast(series[i], steps, schedule, options)
            {
                ByPeriod = new(ByPeriod),
                Members = Array.ConvertAll(names, name => new MemberForecast(name, Steps(name))),
                Notes = [.. Commentary.Notes(one, names, panel, options.History.Count, pattern)],
                Warnings =
                [
                    .. series[i].Warnings,
                    .. Commentary.DataWarnings(one, periods, schedule, pattern),
                    .. Commentary.HorizonWarnings(schedule, steps),
                ],
            };
        });
        return forecasts;
    }

    // The quantiles of log(total + 1): the networks' spread about one member's median, or about the weighted mean of
    // all. The members' disagreement widens the latter.
    private double[] At(double ahead, string? only)
    {
        double[] quantiles = learned.At(ahead);
        double median = quantiles[Outputs.Middle],
            sum = 0,
            squares = 0,
            weights = only is null or LearnedMember.Name ? 1 : 0;
        foreach (MemberPrediction member in others)
        {
            double gap = Gap(member, ahead),
                weight = only is null ? member.Weight
                : only == member.Name ? 1
                : 0;
            (sum, squares, weights) = (sum + weight * gap, squares + weight * gap * gap, weights + weight);
        }
        double shift = sum / weights,
            disagreement = settings.Disagreement * Math.Sqrt(Math.Max(0, squares / weights - shift * shift));
        for (int k = 0; k < quantiles.Length; k++)
        {
            double distance = double.Hypot(
                settings.Width * widthAt(ahead) * (quantiles[k] - median),
                disagreement * Outputs.Deviates[k]
            );
            quantiles[k] = median + shift + Math.Sign(k - Outputs.Middle) * distance;
        }
        return quantiles;
    }

    // How far a member lies from the networks' median. A straight line goes far wrong outside the data that it was
    // fitted to, so it is held within their 70% interval. It knows only whole periods, so it starts from their present
    // rate, and fades into them beyond its last period.
    private double Gap(MemberPrediction member, double ahead)
    {
        double reached = Math.Clamp(ahead, 1, member.Levels.Length - 1);
        double[] quantiles = learned.At(reached);
        double level = Math.Clamp(
            Sample.Between(member.Levels, reached),
            quantiles[Outputs.Middle - 2],
            quantiles[Outputs.Middle + 2]
        );
        return (level - quantiles[Outputs.Middle]) * (ahead < 1 ? Math.Max(0, 2 * ahead - 1) : reached / ahead);
    }
}
