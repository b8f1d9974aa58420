using Kermack.Data;

namespace Kermack.Fitting;

/// <summary>
/// Fits series that await late reports: to their nowcast, with its uncertainty added to the intervals.
/// </summary>
internal static class NowcastFit
{
    // If the counts of the last week are surer than this, two more fits would change nothing that is shown.
    private const double NegligibleError = 0.01;

    /// <param name="fit">Fits places whose counts it takes as final.</param>
    public static FitResult[] Run(
        IReadOnlyList<PlaceInput> places,
        FitOptions options,
        Func<PlaceInput[], FitOptions, FitResult[]> fit
    )
    {
        PlaceInput[] completed = [.. places.Select(place => place with { Series = NowcastSeries.Of(place.Series) })];
        FitResult[] results = fit(completed, options);
        bool isUncertain = completed.Any(place =>
            place.Series.Any(one => NowcastSeries.LogError(one, days: 7) > NegligibleError)
        );
        if (!isUncertain || !results[0].HasIntervals)
            return results;
        FitResult[] Shifted(double deviations)
        {
            PlaceInput Shift(PlaceInput place) =>
                place with
                {
                    Series = Array.ConvertAll(place.Series, one => NowcastSeries.Shifted(one, deviations)),
                };
            return fit(Array.ConvertAll(completed, Shift), options with { Intervals = IntervalMethod.None });
        }
        FitResult[] fewer = Shifted(-1),
            more = Shifted(1);
        return [.. results.Select((result, place) => result.Widened(fewer[place], more[place]))];
    }
}
