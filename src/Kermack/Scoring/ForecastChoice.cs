namespace Kermack.Forecasting;

/// <summary>
/// Chooses forecasts of one target and one output type, since a mean over several would mean nothing.
/// </summary>
internal static class ForecastChoice
{
    /// <summary>The quantiles and samples of all the files, or only those of the type that was asked for.</summary>
    public static HubForecast[] Readable(ModelOutput[] outputs, string name, ScoreOptions options)
    {
        HubForecast[] all =
        [
            .. outputs
                .SelectMany(output => output.Forecasts)
                .Where(one => one.Type == (options.OutputType ?? one.Type)),
        ];
        string types = options.OutputType is { } type ? $"'{Choices.Name(type)}'" : "'quantile' or 'sample'";
        string[] targets = [.. outputs.SelectMany(output => output.Targets).Distinct()];
        if (options.Target is { } target && !targets.Contains(target))
            throw new InputException(
                $"{Option.Target}: '{name}' has no forecast of '{target}'. {Spelling.Hint(target, targets)}"
            );
        if (all.Length == 0)
        {
            throw new InputException(
                $"'{name}' has no rows of the output type {types}{(options.Target is null ? "" : " for this target")}. "
                    + $"Only quantiles and samples can be scored: check {Option.Target} and {Option.OutputType}."
            );
        }
        HashSet<object> seen = [];
        return Array.Find(all, one => !seen.Add(one.Identity)) is { } twice
            ? throw new InputException(
                $"'{name}' holds the forecast of '{twice.Model}' for {twice} twice, so it would count double. "
                    + "Remove one copy."
            )
            : all;
    }

    /// <summary>The forecasts of the only target that the truth can hold: its quantiles, or else its samples.</summary>
    public static HubForecast[] OfOneTarget(HubForecast[] forecasts, OutcomeSource truth, string name)
    {
        HubForecast[][] targets =
        [
            .. forecasts
                .GroupBy(one => one.Target)
                .Select(target => target.GroupBy(one => one.Type).MinBy(type => type.Key)!.ToArray()),
        ];
        if (targets.Length == 1)
            return targets[0];
        // A truth that names no target is a time series, and so says nothing of a season's peak.
        HubForecast[][] held = Array.FindAll(targets, target =>
            truth.Has(HubColumns.Target)
                ? Outcomes(target, truth).Any(outcome => outcome is not null)
                : Array.Exists(target, one => one.DayAt(1) is not null)
        );
        return held.Length < 2
            ? held.FirstOrDefault(targets[0])
            : throw new InputException(
                $"'{name}' forecasts several targets: {Spelling.List([.. held.Select(target => target[0].Target)])}. "
                    + $"Their scores cannot be averaged, so choose one that the truth holds, as with "
                    + $"{Option.Target.With(held[0][0].Target)}."
            );
    }

    /// <summary>The outcome of each forecast of one target, or null where there is none.</summary>
    public static IEnumerable<double?> Outcomes(HubForecast[] forecasts, OutcomeSource truth)
    {
        double? stepDays = StepDays(forecasts);
        return forecasts.Select(one => truth.Of(one, one.StepDays ?? stepDays));
    }

    // A step is the time from one horizon to the next. With only one horizon, it is the time from the reference day
    // divided by that horizon, unless that is no usual step: some hubs count from a day in the middle of the week.
    private static double? StepDays(HubForecast[] forecasts)
    {
        HubForecast[] dated = Array.FindAll(forecasts, one =>
            one is { Horizon: not null, ReferenceDay: not null, Day: not null }
        );
        if (dated is not [var first, ..])
            return null;
        HubForecast? other = Array.Find(dated, one =>
            one.ReferenceDay == first.ReferenceDay && one.Horizon != first.Horizon
        );
        if (other is not null)
            return (other.Day - first.Day) / (other.Horizon - first.Horizon) is > 0 and var step ? step : null;
        return
            first.Horizon != 0
            && (first.Day - first.ReferenceDay) / first.Horizon is (1 or 7 or 14 or >= 28) and var usual
            ? usual
            : null;
    }
}
