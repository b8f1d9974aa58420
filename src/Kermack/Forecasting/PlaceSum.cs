using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>Adds up the series of several places.</summary>
internal static class PlaceSum
{
    // A series that stays within this share of the sum of all the others is their total.
    private const double SameShare = 0.03;

    /// <summary>
    /// The sum on the days for which every series has a value. One that has not begun counts as zero.
    /// </summary>
    /// <exception cref="InputException">The series do not add up.</exception>
    public static CaseSeries Of(IReadOnlyList<CaseSeries> series, string name)
    {
        Reading[] sums =
        [
            .. series
                .SelectMany(one => one.Readings)
                .GroupBy(reading => reading.Day)
                .Where(day => day.Count() == series.Count(one => one.Readings[0].Day <= day.Key))
                .Select(day => new Reading(day.Key, day.Sum(reading => reading.Value)))
                .OrderBy(reading => reading.Day),
        ];
        if (Obstacle(series, name, sums) is { } obstacle)
            throw new InputException($"{Option.Total} {obstacle}");
        return new CaseSeries(
            sums,
            series[0].BasisOfSums(series[0].Kind) with
            {
                Name = name,
                Population = series.All(one => one.Population is not null) ? series.Sum(one => one.Population) : null,
                Marks = series[0].Marks,
            }
        );
    }

    // Says why the series cannot be added, as the rest of a sentence; null if they can.
    private static Message? Obstacle(IReadOnlyList<CaseSeries> series, string name, Reading[] sums)
    {
        if (series.Count < 2)
            return $"needs several series, and there is only one. Give {Option.By}, and no {Option.Where} that "
                + $"leaves one.";
        if (series.Any(one => one.Name == name))
            return $"'{name}' is already the name of a series. Give another name.";
        if (series.FirstOrDefault(one => !one.Unit.AddsUp) is { } rate)
            return $"adds counts, but {rate.Name} holds rates or shares, and rates do not add up. Forecast the counts "
                + $"behind them, with {Option.Column}.";
        if (series.FirstOrDefault(one => !one.IsWhole) is { } rates)
            return $"adds counts, but {rates.Name} has fractions, and rates do not add up. If these do, forecast their "
                + $"sum with {Option.Sum} in place of {Option.By}.";
        if (series.Any(one => one.Kind != series[0].Kind))
            return $"cannot add series of different kinds. Say what they hold with {Option.Kind}.";
        if (sums.Length < Forecaster.FewestValues)
            return "needs a few days on which every series has a value, and these are dated differently. Give them the "
                + "same dates.";
        if (series.Count > 2 && series.FirstOrDefault(one => IsHalf(one, sums)) is { } whole)
            return $"would count everyone twice, as {whole.Name} is already the sum of the others. Leave out "
                + $"{Option.Total.LeaveOut()}, as its own forecast is the total.";
        return null;
    }

    private static bool IsHalf(CaseSeries series, Reading[] sums)
    {
        Dictionary<double, double> own = series.Readings.ToDictionary(reading => reading.Day, reading => reading.Value);
        return sums.Sum(sum => Math.Abs(sum.Value - 2 * own.GetValueOrDefault(sum.Day)))
            < SameShare * sums.Sum(sum => sum.Value) / 2;
    }
}
