using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Reports;

/// <summary>
/// Forecasts and nowcasts for readers. Their files are in the hubs' layout: see <see cref="HubTables"/>.
/// </summary>
internal static class ForecastTables
{
    /// <param name="level">The probability of the wider interval.</param>
    public static ResultTable Steps(IReadOnlyList<Forecast> forecasts, double level = 0.95) =>
        forecasts
            .SelectMany(forecast => forecast.Steps, (forecast, step) => new { forecast.Series, step })
            .ToTable()
            .Place(row => row.Series.Name, isShown: forecasts.Count > 1)
            .Day(null, Wording.DayHeading(forecasts[0].Series.Axis), row => row.Series.Axis.Label(row.step.Day))
            .Number(null, "horizon", row => row.step.Horizon)
            .Spread("median", row => row.step.Quantiles, level)
            .Chance(null, "chance of a rise", row => row.step.ChanceOfRise);

    /// <summary>A row for each place that has a peak.</summary>
    public static ResultTable Peaks(IReadOnlyList<Forecast> forecasts)
    {
        static Estimate Height(Forecast one) => one.Peak!.Height.Interval(0.95);

        TimeAxis axis = forecasts[0].Series.Axis;
        return forecasts
            .Where(one => one.Peak is not null)
            .ToTable()
            .Place(one => one.Series.Name, isShown: forecasts.Count > 1)
            .Chance(null, "chance it is past", one => one.Peak!.ChancePassed)
            .Chance(null, "chance it is later", one => one.Peak!.ChanceLater)
            .Day(null, "when", one => axis.Label(one.Peak!.Day.Value))
            .Interval(null, "95% of when", one => one.Peak!.Day, axis.Label)
            .Number(null, "height", one => Height(one).Value)
            .Interval(null, "95% of height", one => Height(one));
    }

    /// <param name="latest">How many dates of each place to show.</param>
    public static ResultTable Steps(IReadOnlyList<Nowcast> nowcasts, int latest) =>
        nowcasts
            .SelectMany(one => one.Steps.TakeLast(latest), (one, step) => new { one.Series, step })
            .ToTable()
            .Place(row => row.Series.Name, isShown: nowcasts.Count > 1)
            .Day(null, Wording.DayHeading(nowcasts[0].Series.Axis), row => row.Series.Axis.Label(row.step.Day))
            .Number(null, "so far", row => row.step.SoFar)
            .Spread("expected", row => row.step.Quantiles, 0.95);

    private static ResultTable<T> Spread<T>(
        this ResultTable<T> table,
        string median,
        Func<T, Quantiles> read,
        double level
    ) =>
        table
            .Number(null, median, row => read(row).Median)
            .Interval(null, Wording.Level(0.5), row => read(row).Interval(0.5))
            .Interval(null, Wording.Level(level), row => read(row).Interval(level));
}
