namespace Kermack.Forecasting;

/// <summary>Says what was left out of a score, and why its figures may not compare.</summary>
internal static class ScoreWarnings
{
    /// <summary>Names the targets, the output types and the models that play no part.</summary>
    public static IEnumerable<Warning> LeftOut(ModelOutput[] outputs, List<ScoredForecast> scored)
    {
        HubForecast first = scored[0].Forecast;
        var offered = outputs.SelectMany(output => output.Offered).Distinct().ToArray();
        string[] kinds =
        [
            .. offered
                // A point forecast only repeats the distribution beside it.
                .Where(one => one.Type is not ("point" or "median" or "mean"))
                .Where(one => one.Target != first.Target || one.Type != Choices.Name(first.Type))
                .Select(one => $"{one.Type} rows of '{one.Target}'")
                .Distinct(),
        ];
        string[] models = [.. offered.Select(one => one.Model).Except(scored.Select(one => one.Forecast.Model))];
        if (kinds.Length + models.Length == 0)
            yield break;
        string text =
            $"Only {Choices.Name(first.Type)} rows of '{first.Target}' that have an outcome are scored."
            + (kinds.Length > 0 ? $" Left out: {Spelling.List(kinds, 10)}." : "")
            + (models.Length > 0 ? $" These models have none: {Spelling.List(models, 10)}." : "");
        yield return new Warning(
            WarningCodes.UnscoredForecasts,
            $"{text} To score other quantiles or samples, give {Option.Target} or {Option.OutputType}."
        );
    }

    public static IEnumerable<Warning> Of(
        HubForecast[] unmatched,
        List<ScoredForecast> scored,
        OutcomeSource truth,
        ScoreScale scale
    )
    {
        if (unmatched is [var missed, ..])
        {
            string text =
                $"{unmatched.Length} of {unmatched.Length + scored.Count} forecasts have no outcome, or a negative "
                + $"one, and are not scored. The first is for {missed}; the truth {truth.Extent}. Score again when "
                + "the truth is longer, or check the names of places.";
            yield return new Warning(WarningCodes.UnmatchedForecasts, Message.Join(" ", text, truth.Failure ?? ""));
        }
        if (scored.Exists(one => one.Forecast is { Day: null, Horizon: not null }))
        {
            yield return new Warning(
                WarningCodes.AssumedDates,
                "The forecasts have no target_end_date. Unless the truth has their horizons, each is taken to be for "
                    + "its reference date plus one step for each horizon. If the hub counts otherwise, add that column."
            );
        }
        if (scored.Find(one => !one.Forecast.Values.SequenceEqual(one.Forecast.Values.Order())) is { } crossing)
        {
            yield return new Warning(
                WarningCodes.CrossingQuantiles,
                $"The quantiles for {Named(crossing)} fall as the level rises, which no distribution does. They are "
                    + "scored as they stand, but a hub would refuse them. Sort them."
            );
        }
        if (scored.Find(one => !one.Forecast.Levels.SequenceEqual(scored[0].Forecast.Levels)) is { } odd)
        {
            yield return new Warning(
                WarningCodes.MixedLevels,
                $"The forecast for {Named(odd)} has other quantile levels than the first. The score "
                    + "depends on the levels, so the two do not compare. Give all forecasts the same ones."
            );
        }
        if (
            scale == ScoreScale.Log
            && scored.Find(one => one.Observed < 0 || one.Forecast.Values.Min() < 0) is { } negative
        )
        {
            yield return new Warning(
                WarningCodes.NegativeForecasts,
                $"The forecast or the outcome for {Named(negative)} holds a negative value, which has no logarithm. "
                    + $"All such values are taken as zero. If the target can be negative, leave out "
                    + $"{Option.Scale.LeaveOut(Choices.Name(scale))}."
            );
        }
        int models = scored.DistinctBy(one => one.Forecast.Model).Count();
        var tasks = scored.GroupBy(one => one.Forecast.Task, one => one.Forecast.Model);
        if (models > 1 && tasks.Any(task => task.Distinct().Count() < models))
        {
            yield return new Warning(
                WarningCodes.UnequalTargets,
                "The models did not all forecast the same tasks, and one that skipped large counts has a lower mean "
                    + "score for that alone. Rank them by relative skill, which compares each pair on what both "
                    + "forecast."
            );
        }
    }

    private static string Named(ScoredForecast one) =>
        one.Forecast + (one.Forecast.Model == "" ? "" : $" by {one.Forecast.Model}");
}
