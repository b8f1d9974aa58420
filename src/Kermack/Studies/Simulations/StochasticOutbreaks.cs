using Kermack.Models;

namespace Kermack.Studies;

/// <summary>Runs a simulation many times by chance, and sums the runs up.</summary>
internal sealed class StochasticOutbreaks
{
    private const int DefaultRuns = 1_000,
        MostRuns = 1_000_000,
        SampledRuns = 30;

    // The runs are summed in this many fixed parts, so that the means do not depend on the threads.
    private const int Parts = 16;
    private const int MostValuesInRun = 400_000,
        MostValuesKept = 25_000_000;

    private readonly SimulationPlan plan;
    private readonly Model model;
    private readonly double[] start,
        outputTimes;
    private readonly int runs,
        curveCount,
        size;
    private readonly double expectedInfections;
    private readonly bool isExact;
    private readonly double[][] kept,
        sums;
    private readonly Outcome[] outcomes;

    /// <param name="expectedInfections">The new infections in the outbreak without chance.</param>
    public StochasticOutbreaks(SimulationPlan plan, double expectedInfections, CancellationToken cancellation)
    {
        (this.plan, model, this.expectedInfections) = (plan, plan.Model, expectedInfections);
        (runs, outputTimes) = (plan.Options.Runs ?? DefaultRuns, plan.OutputTimes(plan.Times));
        curveCount = model.Compartments.Length + model.Observables.Length;
        size = curveCount * plan.Times.Length;
        if (size > MostValuesInRun)
            throw new InputException(
                $"A chance outbreak can hold {Numbers.Show(MostValuesInRun)} values. Use fewer {Option.Days}."
            );
        start = Array.ConvertAll(plan.State, people => Math.Round(people.Value, MidpointRounding.AwayFromZero));
        if (plan.State.Where((people, i) => people.Value != start[i]).Any())
            plan.Assumptions.Add("The initial values are rounded to whole people.");
        kept = new double[Math.Min(runs, MostValuesKept / size)][];
        if (kept.Length < runs)
            plan.Assumptions.Add($"To save memory, the bands come from the first {Numbers.Show(kept.Length)} runs.");
        (sums, outcomes) = (new double[Parts][], new Outcome[runs]);

        var source = new StochasticPaths(plan, start, outputTimes, runs, cancellation);
        isExact = source.IsExact;
        using var counted = WorkCount.Begin("Outbreaks", runs);
        Cores.For(Parts, part => RunPart(part, source, counted, cancellation));
    }

    public static void Check(SimulationOptions options)
    {
        if (options.Runs is not null && !options.Stochastic)
            throw new InputException(
                $"{Option.Runs.LeaveOut()} counts chance outbreaks. Add {Option.Stochastic.Set()}, or leave it out."
            );
        if (options.Runs is < 1 or > MostRuns)
            throw new InputException(
                $"{Option.Runs} is {Numbers.Show(options.Runs.Value)}, but it must be from 1 to "
                    + $"{Numbers.Show(MostRuns)}."
            );
        options.CheckChance();
        Estimate.CheckLevel(options.Level);
    }

    public SimulationResult AddTo(SimulationResult result)
    {
        double minor = MinorSize();
        bool TookOff(Outcome run) => !run.Ended || run.Infections >= minor;
        Outcome[] major = Array.FindAll(outcomes, TookOff);
        double[][] keptMajor = [.. kept.Where((_, run) => TookOff(outcomes[run]))];
        bool isMixed = keptMajor.Length > 0 && major.Length < runs && double.IsFinite(minor);
        double[][] means = ByCurve(at => sums.Sum(sum => sum[at]) / runs);
        Estimate? Typical(Func<Outcome, double> figure) =>
            model.Prevalence is null
                ? null
                : Spread.Of([.. (major.Length > 0 ? major : outcomes).Select(figure)], plan.Options.Level);
        double infectedAtStart = model.Infection.CountInfected([.. start]).Value;
        return Simulation.WithCurves(result, plan, means, Bands(kept), isMixed ? Bands(keptMajor) : null) with
        {
            PeakSize = Typical(run => run.PeakSize),
            PeakDay = Typical(run => plan.Clock.Day(run.PeakTime)),
            FinalSize = Typical(run => infectedAtStart + run.Infections),
            Samples = [.. kept.Take(SampledRuns).Select(Observations)],
            Stochastic = new StochasticSummary
            {
                Runs = runs,
                IsExact = isExact,
                Method =
                    isExact ? "exact"
                    : plan.Options.Step is null ? "tau-leaping"
                    : "binomial steps",
                DiedOut = Spread.OfShare(runs - major.Length, runs, plan.Options.Level),
                MinorSize = minor,
                Ended = (double)outcomes.Count(run => run.Ended) / runs,
            },
        };
    }

    private SimulatedCurve[] Observations(double[] run) =>
        [
            .. model.Observables.Select(
                (seen, i) => new SimulatedCurve(seen.Name, seen.IsFlow, Curve(run, start.Length + i))
            ),
        ];

    private double[] Curve(double[] run, int curve) =>
        [.. plan.Times.Select((_, time) => run[time * curveCount + curve])];

    private Estimate[][] Bands(double[][] some) =>
        ByCurve(at => Spread.Of(Array.ConvertAll(some, run => run[at]), plan.Options.Level));

    // This computes a figure for each curve and time, from its place in a run's values.
    private T[][] ByCurve<T>(Func<int, T> figure)
    {
        var curves = new T[curveCount][];
        Cores.For(curveCount, curve =>
        {
            curves[curve] = new T[plan.Times.Length];
            for (int time = 0; time < plan.Times.Length; time++)
                curves[curve][time] = figure(time * curveCount + curve);
        });
        return curves;
    }

    // Final sizes have two modes: a major outbreak ends near the size without chance, and a minor one far below it. The
    // line between them is max(size without chance / 10, sqrt N). It is infinite where no outbreak can take off.
    private double MinorSize()
    {
        double people = start.Sum(),
            least = Math.Sqrt(people);
        bool grows =
            model.NextGeneration.Growth(plan.State, plan.Parameters, 0).Value > 1e-12 || expectedInfections > least;
        return grows && plan.Population is not null
            ? Math.Ceiling(Math.Max(Math.Min(expectedInfections, people) / 10, least))
            : double.PositiveInfinity;
    }

    private void RunPart(int part, StochasticPaths source, WorkCount counted, CancellationToken cancellation)
    {
        double[] sum = sums[part] = new double[size],
            spare = new double[size];
        foreach ((int run, double[][] path) in source.Of(part, Parts))
        {
            cancellation.ThrowIfCancellationRequested();
            double[] values = run < kept.Length ? kept[run] = new double[size] : spare;
            Array.Clear(values);
            outcomes[run] = Follow(path, values);
            Matrix.AddScaled(sum, 1, values);
            counted.Add();
        }
    }

    // Fills in every curve at the first time, then every curve at the second, and so on.
    private Outcome Follow(double[][] path, double[] values)
    {
        int observed = model.Observables.Length,
            firstPeople = observed + 1;
        var outcome = new Outcome { PeakSize = double.NegativeInfinity, Infections = path[observed].Sum() };
        for (int timeIndex = 0, time = 0; timeIndex < outputTimes.Length; timeIndex++)
        {
            Span<double> row = values.AsSpan(time * curveCount, curveCount);
            for (int i = 0; i < start.Length; i++)
                row[i] = path[firstPeople + i][timeIndex];
            for (int stage = model.Declared.Length; stage < start.Length; stage++)
                row[model.Compartments[stage].StageOf!.Value] += row[stage];
            for (int i = 0; i < observed; i++)
                row[start.Length + i] = path[i][timeIndex] + (model.Observables[i].IsFlow ? row[start.Length + i] : 0);
            if (model.Prevalence is { } prevalence && path[prevalence][timeIndex] > outcome.PeakSize)
                (outcome.PeakSize, outcome.PeakTime) = (path[prevalence][timeIndex], outputTimes[timeIndex]);
            time += outputTimes[timeIndex] == plan.Times[time] ? 1 : 0;
        }
        outcome.Ended = Array.TrueForAll(model.Infection.Infected, i => path[firstPeople + i][^1] == 0);
        return outcome;
    }

    private record struct Outcome(double Infections, double PeakSize, double PeakTime, bool Ended);
}
