using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// Makes a <see cref="PlaceModel"/>. Each step takes only the finished results of the steps above it.
/// </summary>
internal static class PlaceModelBuilder
{
    // With more groups, one series cannot tell their rates apart, and the search would take minutes.
    private const int MostGroupsInOneSeries = 3;

    public static PlaceModel Build(PlaceInput input, FitOptions options, CoordinateSet coordinates)
    {
        Model model = options.Model!;
        var data = new PlaceData(input, model, options);
        Parameter[] defaults = Reporting.Parameters(data.Targets);
        if (options.Stochastic)
            PopulationInUnit.RequirePeople(input.Series, options);
        var population = PopulationInUnit.Of(input.Series, options);
        if (population.Assumption is { } assumption)
            data.Assumptions.Add(assumption);
        FitOptions ofModel = options with
        {
            Set = Dispersions.Without(options.Set, model),
            Population = options.Population is null ? null : population.Size,
        };
        var setup = new ModelSetup(
            ofModel,
            population.Size,
            data.Clock.DaysPerUnit,
            defaults,
            FreeParameters.Requested(options)
        );
        // A setup's first note is then that no population was given, but one was, and was set aside.
        if (population.Assumption is not null && setup.Population is null)
            setup.Notes.RemoveAt(0);
        CheckPopulation(setup, data.Targets);
        StartRemoved(setup, data);
        var changes = new ChangeSchedule(options, setup, data.Clock);
        TimeVaryingParameter[] varying =
        [
            .. options.Vary.Select(one => new TimeVaryingParameter(one, setup, data, options)),
        ];
        int[] varied = [.. varying.SelectMany(one => one.Parameters)];
        if (varied.Distinct().Count() < varied.Length)
            throw new InputException($"{Option.Vary} names the same parameter twice. Keep one way for it to vary.");

        var free = new FreeParameters(setup, options);
        for (int i = 0; i < model.AllParameters.Length; i++)
        {
            Parameter known = model.AllParameters[i];
            if (known.Role == ParameterRole.Input && (free.IsRequested(i) || varied.Contains(i)))
                throw new InputException(
                    $"{known.Name} follows a table or a calendar, so it cannot be fitted. Multiply it by a parameter "
                        + "in the model, and fit that."
                );
        }
        var reporting = new Reporting(model, data.Targets, options.Solver, i =>
            setup.Parameters[i].Value != defaults[i - model.AllParameters.Length].Value
            || free.IsRequested(i)
            || changes.Parameters.Contains(i)
            || varied.Contains(i)
        );
        var roles = new ParameterRoles(setup, options, data.Targets, free, reporting, varying);
        if (varied.FirstOrDefault(i => !roles.Fitted.Contains(i) && setup.Parameters[i].Value == 0) is > 0 and var zero)
            throw new InputException(
                $"{Option.Vary}: {setup.Parameters[zero].Name} is 0, so no factor can move it. Give it {Option.Set} or "
                    + $"{Option.Bounds}."
            );

        List<int> own = [];
        int AddAll(IEnumerable<Coordinate> added, string baseName = "")
        {
            int first = own.Count;
            own.AddRange(added.Select(coordinate => coordinates.Add(coordinate, baseName)));
            return own[first];
        }

        bool seesGroups = data.Targets.Any(target => target.Observable.Name.Contains('['));
        free.Free(
            roles.Fitted,
            varied,
            poolGroups: !seesGroups && model.Groups?.Names.Count > MostGroupsInOneSeries,
            (parameter, coordinate) => AddAll([coordinate], parameter.BaseName)
        );
        varying = Array.ConvertAll(varying, one => one with { First = AddAll(one.Coordinates()) });
        WeekdayEffect?[] weekdays = Array.ConvertAll(data.Targets, target =>
            WantsWeekdays(target, options) ? new WeekdayEffect(AddAll(WeekdayEffect.Coordinates(target))) : null
        );
        bool hasWeekdays = Array.Exists(weekdays, effect => effect is not null);
        if (options.Weekday == true && !hasWeekdays)
            throw new InputException(
                $"{Option.Weekday.LeaveOut()} needs at least two weeks of daily new counts, timed by their dates. "
                    + $"Leave it out."
            );

        return new PlaceModel(setup)
        {
            Options = options,
            Data = data,
            Changes = changes,
            Varying = varying,
            Free = free,
            Roles = roles,
            Reporting = reporting,
            Weekdays = weekdays,
            Coordinates = [.. own],
            OutputTimes = new OutputTimes(data, changes, varying, hasWeekdays, withHeldOut: false, []),
        };
    }

    // A series that is cut to start later has people who are immune already, unless the user says how many.
    private static void StartRemoved(ModelSetup setup, PlaceData data)
    {
        Model model = setup.Model;
        if (!(data.RemovedAtStart > 0 && data.RemovedAtStart < setup.Population) || model.Groups is not null)
            return;
        int[] immune =
        [
            .. Enumerable
                .Range(0, model.Declared.Length)
                .Where(i => model.Infection.IsPastInfection(i) && model.Infection.IsSettled(i))
                .Select(i => model.Compartments[i].Initial),
        ];
        bool IsDecided(int i) => setup.IsSet(i) || setup.IsFreed(i) || setup.Parameters[i].IsDeclared;
        if (immune.Length == 0 || Array.Exists(immune, IsDecided))
            return;
        setup.Fix(immune[0], data.RemovedAtStart);
        data.Assumptions.Add(
            $"{setup.Parameters[immune[0]].Name} is {Words.Whole(data.RemovedAtStart)}, the cases that were reported "
                + $"before {Option.From} and have left the window."
        );
    }

    private static bool WantsWeekdays(Target target, FitOptions options) =>
        !options.TimeInRows
        && WeekdayEffect.CanHaveOne(target)
        && (options.Weekday ?? (options.Vary.Any(one => one.IsSmooth) && WeekdayEffect.IsEvident(target)));

    private static void CheckPopulation(ModelSetup setup, Target[] targets)
    {
        bool refills = setup.Model.Transitions.Any(flow =>
            setup.Model.Infection.Susceptible.Contains(flow.To ?? -1)
                && !setup.Model.Infection.Susceptibility.NeverInfected.Contains(flow.From ?? -1)
            || (flow.To is { } to && setup.Model.Compartments[to].IsRemainder)
        );
        foreach (Target target in targets)
        {
            bool onceEach = target.Observable.IsFlow && !refills;
            double people = onceEach
                ? target.Data.Sum(observation => observation.Value)
                : target.Data.Max(observation => observation.Value);
            // Noise can carry the counts of an outbreak that reaches nearly everyone a little past the population.
            if (people > 1.2 * setup.Population)
            {
                throw new InputException(
                    $"The population is {Numbers.Show(setup.Population!.Value)}, but '{target.Series.Column}' counts "
                        + $"{Numbers.Show(people)} people. Give the population in people, not millions: 6.7M or 6.7e6."
                );
            }
        }
    }
}
