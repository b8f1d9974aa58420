using Kermack.Data;
using Kermack.Forecasting;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Kermack.Tools.Forecasts;

/// <summary>Checks totals, the chance of a rise and the peak on a hub's season, and measures how errors go together.</summary>
internal static class PeaksAndTotals
{
    private const string TotalName = "All places";

    public static readonly string[] Measures =
    [
        "Total in its 50% interval",
        "Total in its 95% interval",
        "Rise: Brier score",
        "Peak passed: Brier score",
        "Peak's week in its 95% interval",
        "Peak's height in its 95% interval",
        nameof(ForecastSettings.PlaceCorrelation),
        nameof(ForecastSettings.HorizonCorrelation),
    ];

    /// <returns>A value for each of the <see cref="Measures"/>.</returns>
    public static double[] Of(HubReplay set)
    {
        List<double>[] seen = Array.ConvertAll(Measures, _ => new List<double>());
        List<(double First, double Last)> horizons = [];
        Dictionary<(string, double), double> finals = set
            .Dates.SelectMany(date => date.Targets)
            .DistinctBy(target => (target.Place, target.Day))
            .ToDictionary(target => (target.Place, target.Day), target => target.Observed);
        foreach (HubDate date in set.Dates)
        {
            bool adds = date.Known.All(one => one.IsWhole);
            Dictionary<string, Forecast> forecasts = set.Forecast(
                date,
                new ForecastOptions { Total = adds ? TotalName : null }
            );
            foreach (IGrouping<double, HubTarget> week in date.Targets.GroupBy(target => target.Day))
            {
                double[] errors = [.. week.Select(target => Deviate(target, forecasts))];
                if (errors.Length > 1)
                    seen[6]
                        .Add(
                            (Math.Pow(errors.Sum(), 2) - errors.Sum(z => z * z)) / (errors.Length * (errors.Length - 1))
                        );
                if (!adds || errors.Length < date.Known.Length)
                    continue;
                Quantiles total = week.First().StepOf(forecasts[TotalName]).Quantiles;
                seen[0].Add(Holds(total.Interval(0.5), week.Sum(target => target.Observed)));
                seen[1].Add(Holds(total.Interval(0.95), week.Sum(target => target.Observed)));
            }
            foreach (
                HubTarget[] place in date
                    .Targets.GroupBy(target => target.Place)
                    .Select(place => place.OrderBy(target => target.Day).ToArray())
            )
            {
                Forecast forecast = forecasts[place[0].Place];
                if (place.Length == 4)
                    horizons.Add((Deviate(place[0], forecasts), Deviate(place[3], forecasts)));
                double latest = forecast.Series.Readings[^1].Value;
                seen[2]
                    .AddRange(
                        place.Select(target =>
                            Math.Pow(
                                (target.StepOf(forecast).ChanceOfRise ?? 0.5) - (target.Observed > latest ? 1 : 0),
                                2
                            )
                        )
                    );
                CheckPeak(forecast, finals, seen);
            }
        }
        seen[7]
            .Add(
                Math.Log(Correlation.Pearson(horizons.Select(one => one.First), horizons.Select(one => one.Last)))
                    / Math.Log(1.0 / 4)
            );
        return Array.ConvertAll(seen, values => values.Mean());
    }

    private static void CheckPeak(Forecast forecast, Dictionary<(string, double), double> finals, List<double>[] seen)
    {
        if (forecast.Peak is not { } peak)
            return;
        Reading[] course =
        [
            .. forecast.Series.Readings.Where(reading => reading.Day == peak.Chances[0].Day),
            .. peak
                .Chances.Skip(1)
                .Select(one => new Reading(
                    one.Day,
                    finals.GetValueOrDefault((forecast.Series.Name, one.Day), double.NaN)
                )),
        ];
        if (Array.Exists(course, reading => double.IsNaN(reading.Value)))
            return;
        Reading top = course.MaxBy(reading => reading.Value);
        seen[3].Add(Math.Pow(peak.ChancePassed - (top.Day == peak.Chances[0].Day ? 1 : 0), 2));
        seen[4].Add(Holds(peak.Day, top.Day));
        seen[5].Add(Holds(peak.Height.Interval(0.95), top.Value));
    }

    private static double Deviate(HubTarget target, Dictionary<string, Forecast> forecasts) =>
        Normal.InvCDF(0, 1, 1 - target.StepOf(forecasts[target.Place]).Quantiles.ChanceAbove(target.Observed));

    private static double Holds(Estimate interval, double value) =>
        interval.Lower <= value * (1 + 1e-9) && value <= interval.Upper * (1 + 1e-9) ? 1 : 0;
}
