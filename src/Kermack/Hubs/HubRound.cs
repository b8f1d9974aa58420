using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>One round of a hub, and the dates that its horizons stand for.</summary>
internal sealed record HubRound(RoundRules Rules, double ReferenceDay)
{
    public string Reference => TimeAxis.Dated.Label(ReferenceDay);

    public string Id =>
        Rules.IdIsColumn && Rules.Id == Rules.ReferenceColumn ? Reference
        : Rules.IdIsColumn ? Rules.Tasks.SelectMany(task => task[Rules.Id].All).FirstOrDefault(Rules.Id)
        : Rules.Id;

    /// <summary>The last day for submissions. No count of that day or a later one can be known in time.</summary>
    public double Deadline => Rules.DueOn ?? ReferenceDay + (Rules.DueAfter ?? 1);

    /// <summary>The rounds that follow one set of rules, in time order.</summary>
    public static HubRound[] All(RoundRules rules)
    {
        IEnumerable<string> dates = rules.ReferenceColumn is { } column
            ? rules.Tasks.SelectMany(task => task[column].All)
            : [rules.Id];
        return Array.ConvertAll(Days(dates), day => new HubRound(rules, day));
    }

    public bool Offers(ModelTask task) =>
        Rules.ReferenceColumn is null || task[Rules.ReferenceColumn].All.Contains(Reference);

    /// <summary>The date of each horizon. Those whose date the hub does not list are left out.</summary>
    /// <param name="horizonZero">The date of horizon 0, if the user gave it.</param>
    public Dictionary<double, int> Horizons(
        ModelTask task,
        HubTarget target,
        double? horizonZero,
        List<Warning> warnings
    )
    {
        int[] horizons = [.. task[HubColumns.Horizon].All.Select(Horizon).Distinct().Order()];
        double[] ends = Days(task[Rules.EndColumn].All);
        Dictionary<double, int> From(double zero) =>
            horizons
                .Select(horizon => (Day: After(zero, horizon, target), horizon))
                .Where(step => ends.Length == 0 || ends.Contains(step.Day))
                .DistinctBy(step => step.Day)
                .ToDictionary();

        if (From(horizonZero ?? ReferenceDay) is { Count: > 0 } usual)
            return usual;
        // The file has no field for this rule. But if the first and the last of the listed dates lie equally far from
        // where the first and the last round would put them, that distance is the rule.
        double[] rounds = Days(task[Rules.ReferenceColumn].All);
        if (
            horizonZero is null
            && rounds.Length > 0
            && ends[0] - After(rounds[0], horizons[0], target) is var shift
            && shift == ends[^1] - After(rounds[^1], horizons[^1], target)
            && From(ReferenceDay + shift) is { Count: > 0 } shifted
        )
        {
            warnings.Add(
                new Warning(
                    WarningCodes.AssumedDates,
                    $"The hub's dates do not count from its reference date. By its lists, horizon 0 of this round ends "
                        + $"on {TimeAxis.Dated.Label(ReferenceDay + shift)}. If its instructions differ, give that "
                        + $"date with {Option.HorizonZero}."
                )
            );
            return shifted;
        }
        throw new InputException(
            $"Counted from {TimeAxis.Dated.Label(horizonZero ?? ReferenceDay)}, no horizon falls on a date that the "
                + $"hub lists under {Rules.EndColumn}. Look in the hub's instructions for the date of horizon 0, and "
                + $"give it with {Option.HorizonZero}."
        );
    }

    private static int Horizon(string text) =>
        Numbers.TryParse(text, out double steps) && Math.Abs(steps) <= 1000 && steps == Math.Floor(steps)
            ? (int)steps
            : throw new InputException(
                $"The hub's horizon '{text}' is not a whole number of at most 1,000 steps. Check its tasks.json."
            );

    private static double After(double day, int steps, HubTarget target) =>
        target.TimeUnit == "month"
            ? Schedule.MonthsAfter(day, steps)
            : day + steps * (target.TimeUnit == "week" ? 7 : 1);

    // The years are limited so that adding any horizon gives a date.
    private static double[] Days(IEnumerable<string> texts) =>
        [
            .. texts
                .Select(text => TimeAxis.TryParseDate(text, out double day) ? day : 0)
                .Where(day => DateOnly.FromDayNumber((int)day).Year is > 1000 and < 9000)
                .Distinct()
                .Order(),
        ];
}
