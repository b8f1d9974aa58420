using Kermack.Data;
using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>The series of one place, matched to the model's observations and put on the model's clock.</summary>
internal sealed class PlaceData
{
    // A model cannot stay at zero and then take off, so a quiet start longer than both of these is left out.
    private const int QuietDays = 21,
        QuietIntervals = 5;

    private readonly FitOptions options;

    public PlaceData(PlaceInput input, Model model, FitOptions options)
    {
        (this.options, MayPulse) = (options, options is { Solver: Solver.Rk45, Step: null } && model.MayPulse);
        CaseSeries[] given = NowcastSeries.Of(input.Series);
        // A textbook's recipe means the counts as they stand, and squares would overweight merged intervals.
        if (IsTextbook)
            given = Array.ConvertAll(given, series => series.WithoutReportingRules());
        CaseSeries first = given[0];
        if (given.Any(one => one.Axis != first.Axis))
            throw new InputException(
                "Some series have dates and others day numbers. Give them all the same kind of time."
            );
        double lastFitted = options.Holdout?.LastFittedDay(first) ?? double.PositiveInfinity;
        Observable[] observables = [.. given.Select((one, i) => Match(input.Observations[i], one, model))];
        if (observables.Distinct().Count() < observables.Length)
            throw new InputException("Two series are given for the same observation. Add them up, or leave one out.");

        Observation[][] inDays = [.. given.Select(one => Read(one, lastFitted))];
        if (!inDays.Any(data => data.Any(observation => observation.Value > 0 && observation.Day <= lastFitted)))
        {
            throw InputException.LackOfData(
                $"'{first.Column}' has no cases{(options.Holdout is null ? "" : " before the held-out rows")}, "
                    + "so there is nothing to fit. Check the column, the place and the dates."
            );
        }
        double origin = options.Origin is null
            ? UsualOrigin(inDays, first.Axis, model)
            : first.Axis.Parse(options.Origin, Option.Origin);
        Clock = options.TimeInRows
            ? new Clock(first.Axis, origin, [.. first.Readings.Select(row => row.Day)], first.CadenceDays)
            : new Clock(first.Axis, origin);
        Targets = [.. given.Select((one, i) => MakeTarget(observables[i], one, inDays[i], lastFitted, observables))];
        LastFittedTime = Targets.Max(target => target.Data[target.FittedCount - 1].End);
        if (options is { Window: { } window, Origin: null } && given.Length == 1)
            RemovedAtStart = PrevalenceEstimate.From(first, window, options.TimeInRows).Rows[0].Removed;
    }

    public Clock Clock { get; }

    /// <summary>Whether the model must be solved day by day, so that no step passes over a brief event.</summary>
    public bool MayPulse { get; }

    public Target[] Targets { get; }

    public double LastFittedTime { get; }

    /// <summary>With a window, the cases from before the first row that it has already removed; otherwise 0.</summary>
    public double RemovedAtStart { get; }

    public List<Message> Assumptions { get; } = [];

    public List<Warning> Warnings { get; } = [];

    private bool IsTextbook => options.Loss == Loss.Sse || options.Window is not null || options.TimeInRows;

    public static string UsualObservation(CaseSeries series, FitOptions options) =>
        options.Window is not null || series.Kind == SeriesKind.Prevalence ? "prevalence" : "cases";

    private Observable Match(string? name, CaseSeries series, Model model)
    {
        bool isLevel = UsualObservation(series, options) == "prevalence";
        name ??= UsualObservation(series, options);
        if (Array.Find(model.Observables, known => known.Name == name) is not { } observable)
        {
            Message hint =
                name == "deaths"
                    ? Message.Of($"Use a model that does, such as {Option.Model.Set("seird")}.")
                    : Spelling.Hint(name, model.ObservationNames);
            throw new InputException($"The model '{model.Name}' does not observe '{name}'. {hint}");
        }
        if (observable.IsFlow && isLevel)
        {
            Mention cause = options.Window is null ? Option.Kind.LeaveOut("prevalence") : Option.Window.LeaveOut();
            throw new InputException(
                $"'{name}' counts new events, but '{series.Column}' is being fitted as a level at "
                    + $"each date. Drop {cause}, or observe a level such as prevalence."
            );
        }
        if (!observable.IsFlow && !isLevel)
        {
            throw new InputException(
                $"'{name}' is a level at each date, but '{series.Column}' was read as counts of new events. If it "
                    + $"holds levels, add {Option.Kind.Set(SeriesKind.Prevalence)}; to estimate them from cases, add "
                    + $"{Option.Window.With("10d")}."
            );
        }
        return observable;
    }

    // Corrections are spread backwards, so the fitted counts must not come from the whole series.
    private Observation[] Read(CaseSeries series, double lastFitted)
    {
        Observation[] whole = Read(series);
        if (options.Holdout is null || series.Readings[0].Day > lastFitted)
            return whole;
        bool IsHeldOut(Observation observation) =>
            observation.Day > lastFitted && observation.Day - observation.Days >= lastFitted;
        return [.. Read(series.UpTo(lastFitted)), .. whole.Where(IsHeldOut)];
    }

    private Observation[] Read(CaseSeries series)
    {
        Observation[] data = [.. Values(series)];
        if (options.Loss != Loss.Sse && Array.Find(data, observation => observation.Value < 0) is { } negative)
        {
            throw new InputException(
                $"The count of {series.Axis.Name(negative.Day)} is {Numbers.Show(negative.Value)}, and a count's "
                    + $"likelihood cannot be negative. Use {Option.Negatives.Set("spread")} or "
                    + $"{Option.Negatives.Set("zero")}, or {Option.Loss.Set(Loss.Sse)}."
            );
        }
        return data;
    }

    private IEnumerable<Observation> Values(CaseSeries series)
    {
        if (options.Window is { } window)
        {
            var estimate = PrevalenceEstimate.From(series, window, options.TimeInRows);
            CheckOpeningTotal(estimate);
            return estimate.Rows.Select(row => Level(row.Day, row.Infectious));
        }
        double[] weights = WeighedCounts.Weights(series.Judged.Marks);
        IEnumerable<Observation> all =
            series.Kind == SeriesKind.Prevalence
                ? series.Readings.Select((row, i) => Level(row.Day, row.Value) with { Weight = weights[i] })
                : NewCounts(series, weights);
        return all.Where(observation => observation.Weight > 0);
    }

    private void CheckOpeningTotal(PrevalenceEstimate estimate)
    {
        double opening = estimate.InfectiousOpeningTotal,
            after = estimate.Rows.FirstOrDefault(row => row.Removed > 0, estimate.Rows[0]).Infectious;
        if (opening <= 3 * after || opening < 30 || Warnings.Count > 0)
            return;
        Warnings.Add(
            new Warning(
                WarningCodes.OpeningTotal,
                $"The window counts the opening total of {Numbers.Show(opening)} as infectious, and then "
                    + $"falls to {Numbers.Show(after)}. Most of those cases are old, so that fall is not real and the "
                    + $"fit is wrong. Start the data where the outbreak does, or leave out {Option.Window.LeaveOut()}."
            )
        );
    }

    private IEnumerable<Observation> NewCounts(CaseSeries series, double[] weights)
    {
        IReadOnlyList<MarkedCount> marks = series.Judged.Marks;
        double? people = series.Unit.IsCounted
            ? (options.Population ?? series.Population) * options.Set.GetValueOrDefault("reporting", 1)
            : null;
        double shared = 0;
        IReadOnlyList<NewCount> counts = IsTextbook
            ? series.NewCounts
            : WeighedCounts.Counts(marks, people, out shared);

        // Once a correction has been spread over earlier counts, its own interval holds only a stand-in.
        bool isSpread = marks.Any(mark => mark.Count.Adjustment == Adjustment.Rescaled);
        if (isSpread || marks.Any(mark => mark is { Fault: Fault.Backlog, IsFaulty: true }))
            Assume("Intervals that held a correction or a backlog are not fitted, as their true counts are unknown.");
        if (shared > 0)
            Assume(
                "The old cases of a backlog used up enough of the population to matter, so they are shared among the "
                    + "earlier counts. Those are fitted, and shown as observed, higher than they were read."
            );
        return counts.Select(
            (count, i) =>
                new Observation(
                    count.Day,
                    count.Days,
                    options.TimeInRows ? RowBefore(series, count) : count.Start,
                    options.TimeInRows ? count.Day : count.End,
                    count.Value,
                    isSpread && marks[i].Count.Adjustment == Adjustment.Correction ? 0 : weights[i]
                )
        );
    }

    private void Assume(string text)
    {
        if (!Assumptions.Contains(text))
            Assumptions.Add(text);
    }

    private static Observation Level(double day, double value) => new(day, 0, day, day, value);

    // In rows, an interval reaches back to the row before, however many days lie between.
    private static double RowBefore(CaseSeries series, NewCount count) =>
        series
            .Readings.Select(row => row.Day)
            .LastOrDefault(day => day < count.Day, series.Readings[0].Day - series.CadenceDays);

    private double UsualOrigin(Observation[][] inDays, TimeAxis axis, Model model)
    {
        double start = inDays.Min(data => data.Length == 0 ? double.PositiveInfinity : data[0].Start);
        Observation firstCase = inDays
            .SelectMany(data => data)
            .Where(observation => observation.Value > 0)
            .MinBy(observation => observation.Start)!;
        // A model that tells the time counts it from the start of the file.
        if (
            firstCase.Start - start <= QuietDays
            || model.UsesTime
            || inDays.All(data => data.Count(observation => observation.End < firstCase.End) <= QuietIntervals)
        )
            return start;
        Assumptions.Add(
            $"The zeros before the first case, on {axis.Name(firstCase.Day)}, are left out. Use {Option.Origin} to "
                + $"start earlier."
        );
        return firstCase.Start;
    }

    private Target MakeTarget(
        Observable observable,
        CaseSeries series,
        Observation[] inDays,
        double lastFitted,
        Observable[] all
    )
    {
        Observation OnClock(Observation one) => one with { Start = Clock.Time(one.Start), End = Clock.Time(one.End) };
        Observation[] data = [.. inDays.Where(observation => observation.Start >= Clock.Origin).Select(OnClock)];
        int fitted = data.Count(observation => observation.Day <= lastFitted);
        if (fitted == 0)
        {
            throw new InputException(
                $"No value of '{series.Column}' is left to fit after the origin, {series.Axis.Label(Clock.Origin)}. "
                    + $"Give an earlier {Option.Origin}, or more rows."
            );
        }
        if (data[^1].End > FitLimits.TimeUnits)
        {
            throw new InputException(
                $"The data end {Numbers.Show(data[^1].End)} {Clock.Unit}s after the origin, and the limit is "
                    + $"{Numbers.Show(FitLimits.TimeUnits)}. Check {Option.Origin}, or choose a span with "
                    + $"{Option.From} and {Option.To}."
            );
        }
        if (options.Origin is not null && data.Length < inDays.Length)
            Assumptions.Add(
                $"The {inDays.Length - data.Length} values of '{series.Column}' from before the origin are left out."
            );
        CaseSeries known = options.Holdout is null || series.Unit.IsCounted ? series : series.UpTo(lastFitted);
        return new Target(observable, series, data, fitted, Label(observable, all))
        {
            CasesPerUnit = known.Judged.CasesPerUnit,
        };
    }

    // The group alone, if all series are of one observation: "old" for cases[old].
    private static string? Label(Observable observable, Observable[] all)
    {
        if (all.Length == 1)
            return null;
        string[] parts = observable.Name.TrimEnd(']').Split('[');
        bool groupIsEnough = all.All(other => other.Name.StartsWith(parts[0] + "[", StringComparison.Ordinal));
        return groupIsEnough ? parts[1] : string.Join(' ', parts);
    }
}
