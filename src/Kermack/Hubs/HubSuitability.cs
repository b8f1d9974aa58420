using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>Checks that data suit what a hub asks for, and says where they fall short.</summary>
internal static class HubSuitability
{
    /// <summary>The series whose places the hub takes.</summary>
    public static CaseSeries[] Places(CaseSeries[] all, HubSubject subject, HubData data, List<Warning> warnings)
    {
        string[] listed = subject.Task[HubColumns.Location].All;
        ILookup<bool, CaseSeries> isTaken = all.ToLookup(series => data.LocationOf(series, subject) is not null);
        string[] foreign = [.. isTaken[false].Select(series => series.Name == "" ? "one with no name" : series.Name)];
        if (!isTaken[true].Any() && listed.Length == 0)
            throw new InputException(
                $"The hub has no locations, and the data have {all.Length}. Choose one with {Option.Where}."
            );
        if (!isTaken[true].Any())
        {
            throw new InputException(
                $"None of the data's places ({Spelling.List(foreign, 5)}) is one of the hub's "
                    + $"({Spelling.List(listed, 5)}). Name the column with the hub's codes in {Option.By} or, for a "
                    + $"file of one place, give its code, as with {Option.Where.With($"location={listed[0]}")}."
            );
        }
        string[] absent =
            data.Asked(HubColumns.Location).Length > 0
                ? []
                : [.. listed.Except(all.Select(series => data.LocationOf(series, subject) ?? ""))];
        string unmatched =
            foreign.Length > 0 ? $"The hub does not take these places: {Spelling.List(foreign, 10)}. " : "";
        if (absent.Length > 0)
            unmatched += $"The data lack {absent.Length} of the hub's places: {Spelling.List(absent, 10)}. ";
        if (unmatched != "")
        {
            warnings.Add(
                new Warning(
                    WarningCodes.UnmatchedLocations,
                    unmatched + "They get no forecast. If they should, check that both use the same codes."
                )
            );
        }
        return [.. isTaken[true]];
    }

    /// <summary>Refuses series whose steps, dates or units are not those of the target.</summary>
    /// <param name="end">Any of the hub's dates.</param>
    public static void Require(CaseSeries[] series, HubSubject subject, HubRound round, double end)
    {
        if (series.Length == 0)
            throw new InputException(
                $"The data begin after the round of {round.Reference} closed. Give a later {Option.ReferenceDate}."
            );
        HubTarget target = subject.Target;
        double cadence = Medians.Lower([.. series.Select(one => one.CadenceDays)]),
            last = series.Max(one => one.Readings[^1].Day);
        if ((target.TimeUnit, cadence) is not (("day", 1) or ("week", 7) or ("month", >= 28 and <= 31)))
        {
            throw new InputException(
                $"The hub wants '{target.Name}' by the {target.TimeUnit}, and the data come every "
                    + $"{Numbers.Show(cadence)} days. Give data in the hub's steps."
            );
        }
        if (target.TimeUnit == "week" && (end - last) % 7 != 0)
        {
            throw new InputException(
                $"The hub's weeks are dated on {DateOnly.FromDayNumber((int)end).DayOfWeek}s, and the data's on "
                    + $"{DateOnly.FromDayNumber((int)last).DayOfWeek}s. Give the hub's own target data, or "
                    + "daily counts."
            );
        }
        double largest = series.Max(one => one.Readings.Max(reading => reading.Value));
        bool isShare = largest is > 0 and < 1;
        if (subject.Outputs.Any(rule => largest > rule.Maximum) || (isShare && target.Units == "count"))
        {
            throw new InputException(
                $"The largest value of '{series[0].Column}' is {Numbers.Show(largest)}, which does not suit "
                    + $"'{target.Name}' ({target.Units}). Choose the column with {Option.Column}, or the target with "
                    + $"{Option.Target}."
            );
        }
    }

    /// <summary>Says what is written beyond what the forecast itself gives.</summary>
    public static IEnumerable<Warning> Approximations(HubSubject subject)
    {
        if (subject.Outputs.Any(rule => rule.Type == "quantile" && HubOutputs.Levels(rule).Any(HubOutputs.IsInTail)))
        {
            yield return new Warning(
                WarningCodes.ApproximateOutput,
                "The hub requires levels below 0.01 or above 0.99. They extend the forecast's tails, and are "
                    + "rougher than the others. Look at them before you submit."
            );
        }
        if (subject.Outputs.Any(rule => rule.Type == "sample"))
        {
            yield return new Warning(
                WarningCodes.ApproximateOutput,
                "The samples are evenly spaced quantiles, and a path keeps its rank at every horizon. Each date's "
                    + "spread is right, but sums over dates vary too much. Say so in the model's description."
            );
        }
    }
}
