namespace Kermack.Data;

/// <summary>Averages rates or shares day by day, as Σ w·x / Σ w.</summary>
internal static class RawSeriesMean
{
    /// <param name="byPopulation">Whether w is each series' population. Otherwise it is 1.</param>
    /// <param name="cumulative">Whether a series holds its last value through days on which it has none.</param>
    /// <param name="partial">
    /// Receives the days on which a series is left out of the mean for want of a value. It is null if an absent row is
    /// a zero, which keeps its weight.
    /// </param>
    public static RawSeries Of(List<RawSeries> series, bool byPopulation, bool cumulative, List<double>? partial)
    {
        double Weight(RawSeries raw) => byPopulation ? raw.Population!.Value : 1;
        double whole = series.Sum(Weight);
        var present = new Dictionary<double, double>();
        foreach (RawSeries raw in cumulative || partial is null ? [] : series)
        {
            foreach (Reading reading in raw.Readings())
                present[reading.Day] = present.GetValueOrDefault(reading.Day) + Weight(raw);
        }
        RawSeries sum = RawSeriesSum.Of(
            series.ConvertAll(raw => raw.Scaled(day => Weight(raw) / present.GetValueOrDefault(day, whole))),
            cumulative,
            partial
        );
        return byPopulation ? sum with { Population = whole } : sum;
    }

    /// <summary>
    /// Joins one more row of a date to those before it: by their sum, or the mean of rates and shares.
    /// </summary>
    /// <param name="rows">How many rows there are with this one.</param>
    public static double Join(Point before, Point next, int rows, SeriesUnit unit, ReadLog log)
    {
        if (unit.AddsUp)
            return before.Value + next.Value;
        // A week 53 and the next week are of the same people, so equal weights are right.
        if (before.JoinsNext == next.JoinsNext)
            WarnOfEqualWeights(log);
        return before.Value + (next.Value - before.Value) / rows;
    }

    /// <summary>Warns that rates or shares were averaged with equal weights.</summary>
    public static void WarnOfEqualWeights(ReadLog log) =>
        log.Warn(
            WarningCodes.NotCounts,
            $"Rates and shares do not add up, so the rows of each date are averaged. Each has the same weight, which "
                + $"is wrong if they stand for different numbers of people. Give each its {Option.Population}, or "
                + $"choose one with {Option.Where}."
        );
}
