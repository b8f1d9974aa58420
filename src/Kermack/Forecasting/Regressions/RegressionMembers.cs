namespace Kermack.Forecasting;

/// <summary>What one member expects of a series.</summary>
/// <param name="Levels">The median of log(total + 1), for the last period (index 0) and each one after it.</param>
internal sealed record MemberPrediction(string Name, double Weight, double[] Levels);

/// <summary>The members that learn from the past of the file itself.</summary>
internal static class RegressionMembers
{
    public const string Pooled = "pooled",
        Seasonal = "seasonal",
        Lead = "lead";

    /// <summary>
    /// The furthest horizon that is fitted. The state of the present wave says little about later periods.
    /// </summary>
    public const int MostPeriods = 8;

    // These are always fitted, so that the next four periods do not depend on the horizon.
    private const int FewestPeriods = 4;

    /// <returns>For each series, the predictions of the members that apply to it.</returns>
    public static MemberPrediction[][] Forecast(
        Panel totals,
        int periods,
        ForecastSettings settings,
        CancellationToken cancellation
    )
    {
        var panel = new TrendPanel(totals, settings);
        int last = totals.Length - 1;
        periods = Math.Clamp(periods, FewestPeriods, MostPeriods);
        ForecastOrigin[] latest = Array.FindAll(panel.Origins, at => at.Period == last);
        // The priors describe change from week to week, so they count for less over shorter periods.
        double fit = Math.Min(1, totals.PeriodDays / 7);
        List<Member> members = Choose(totals, settings);
        MemberPrediction[][] predictions = Array.ConvertAll(latest, now =>
            members
                .ConvertAll(member => new MemberPrediction(member.Name, fit * member.Weight, new double[periods + 1]))
                .ToArray()
        );
        Cores.For(
            periods,
            h =>
            {
                cancellation.ThrowIfCancellationRequested();
                var past = new Regression(panel, h + 1, settings);
                var trend = new TrendPredictors(settings, h + 1);
                for (int m = 0; m < members.Count; m++)
                {
                    Func<ForecastOrigin, double> change = past.Fit([.. trend.Momentum(), .. members[m].Further(trend)]);
                    foreach (ForecastOrigin now in latest)
                    {
                        double[] levels = predictions[now.Place][m].Levels;
                        (levels[0], levels[h + 1]) = (now.Point.Level, now.Point.Level + change(now));
                    }
                }
            },
            share: panel.Origins.Length > 2000
        );
        return Array.ConvertAll(latest, now =>
            Array.FindAll(predictions[now.Place], one => one.Name != Lead || totals.LeadAt(now.Place, last) is not null)
        );
    }

    private static List<Member> Choose(Panel totals, ForecastSettings settings)
    {
        List<Member> members = [new(Pooled, settings.PooledWeight, trend => trend.Saturation())];
        int last = totals.Length - 1;
        if (
            totals.Seasons.Years(last) > 0
            && (totals.IsSeasonal == true || totals.Seasons.SlowSkill[last] > settings.SeasonalSkill)
        )
            members.Add(new(Seasonal, settings.SeasonalWeight, trend => trend.Seasons()));
        if (Array.Exists(totals.Leads, lead => lead is not null))
            members.Add(new(Lead, settings.LeadWeight, trend => trend.Lead()));
        return members;
    }

    private sealed record Member(string Name, double Weight, Func<TrendPredictors, Predictor[]> Further);
}
