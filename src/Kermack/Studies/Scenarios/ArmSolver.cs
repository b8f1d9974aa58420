using Kermack.Fitting;
using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Studies;

/// <param name="Curves">The levels, or counts since the time before, indexed by observation, point and time.</param>
/// <param name="Warning">Why the best fit's curves are impossible, if they are.</param>
/// <param name="ChanceOver">The share of chance outbreaks in which nobody is infected at the end.</param>
internal sealed record SolvedArm(double[][][] Curves, Warning? Warning, double? ChanceOver);

/// <summary>Runs the arms of a study over the same times, at the same parameter draws.</summary>
internal sealed class ArmSolver
{
    private const int DrawCount = 400;
    private const double MostValues = 5e7;

    private readonly FittedModel fitted;
    private readonly FitOptions options;
    private readonly Runs unchanged;
    private readonly Lazy<Engine> engine;
    private readonly FilteredPaths? paths;
    private readonly double from;
    private readonly double[] times;

    public ArmSolver(FitResult fit, Arm[] arms, double from, double end, double? fatality)
    {
        (fitted, options, this.from) = (fit.Fitted, fit.Options, from);
        Times = Grid(from, end);
        Observed = Observations(fatality);
        int draws = fit.HasIntervals && !fitted.IsStochastic ? DrawCount : 0;
        if ((1.0 + draws) * Times.Length * Observed.Length > MostValues)
            throw new InputException(
                $"The scenarios would hold too many values. Use a shorter {Option.Horizon}, fewer groups, or "
                    + $"{Option.Intervals.Set(IntervalMethod.None)}."
            );

        double until = end + arms.Max(arm => arm.Lead) + 1;
        unchanged = fitted.RunsUntil(until, draws);
        times = Merge([.. unchanged.Times, .. arms.SelectMany(arm => arm.Switches(unchanged.Times))], end);
        Reintroduction = new Reintroduction(fit, times, until);
        Observable[] outputs = [.. Observed, fitted.Model.LowestFlow, .. Engine.Compartments(fitted.Model)];
        var system = new OdeSystem(fitted.Model.Derivatives, outputs, fitted.Setup.Parameters.Length);
        engine = new(() => new Engine(system, options.Solver));
        if (!fitted.IsStochastic)
            return;
        paths = fitted.Paths(times, Observed);
        unchanged = fitted.RunsUntil(unchanged.Times[^1], paths.Points);
    }

    /// <summary>When results are read, from 0.</summary>
    public double[] Times { get; }

    public Observable[] Observed { get; }

    public Reintroduction Reintroduction { get; }

    /// <summary>The best fit, and then each draw. Chance outbreaks are all draws.</summary>
    public int Points => unchanged.Count;

    public int Draws =>
        paths is null ? Points - 1
        : options.Intervals == IntervalMethod.None ? 0
        : Points;

    public bool HasBestFit => paths is null;

    public SolvedArm Solve(Arm arm, CancellationToken cancellation) =>
        paths is null ? Integrate(arm, cancellation) : Branch(arm, paths);

    // Every arm leaves the filtered paths at the same time. Had the unchanged one kept to the data, the others alone
    // could die out by chance, and would seem to avert cases for that reason.
    private SolvedArm Branch(Arm arm, FilteredPaths filtered)
    {
        double[][][] branches = filtered.Branch(new ArmRuns(fitted, unchanged, arm, filtered.Times), from);
        double[][] Read(Observable seen, int i) =>
            Array.ConvertAll(branches, path => Thinning.To(Times, times, path[filtered.FirstFurther + i], seen.IsFlow));
        return new SolvedArm([.. Observed.Select(Read)], null, filtered.ShareOver(branches, times.Length - 1));
    }

    private SolvedArm Integrate(Arm arm, CancellationToken cancellation)
    {
        double[][][] curves = Array.ConvertAll(Observed, _ => new double[Points][]);
        Warning? found = null;
        var runs = new ArmRuns(fitted, unchanged, arm, times);
        engine.Value.Solve(
            runs,
            Accuracy.Full(options.Step),
            withSensitivities: false,
            (run, path) =>
            {
                for (int i = 0; i < Observed.Length; i++)
                    curves[i][run] = Thinning.To(Times, times, path.Values(i), Observed[i].IsFlow);
                if (run == 0)
                    found = Check(path);
            },
            cancellation
        );
        return new SolvedArm(curves, found, null);
    }

    private Warning? Check(Trajectory path)
    {
        Compartment[] compartments = fitted.Model.Compartments;
        Warning? found = null;
        for (int timeIndex = 0; timeIndex < times.Length && found is null; timeIndex++)
        {
            double day = fitted.Clock.Day(times[timeIndex]);
            Func<string> when = () => fitted.Clock.Axis.Label(day);
            for (int i = 0; i < compartments.Length; i++)
            {
                double size = path.Values(Observed.Length + 1 + i)[timeIndex];
                found ??= Stability.Check(options.Solver, compartments[i].Name, size, when);
            }
            found ??= RunGuards.NegativeFlow(path.Values(Observed.Length)[timeIndex], when);
        }
        return found;
    }

    // A fixed step longer than the unit is part of the fitted model, so it must not be cut short.
    private double[] Grid(double from, double end)
    {
        double every = Math.Max(1, options.Step ?? 1);
        IEnumerable<double> regular = Enumerable.Range(0, (int)Math.Ceiling(end / every - 1e-6)).Select(i => i * every);
        return [.. regular.Where(time => Math.Abs(time - from) > 1e-6).Append(from).Append(end).Order()];
    }

    private double[] Merge(double[] switches, double end)
    {
        SortedSet<double> all = [.. Times];
        foreach (double time in switches.Where(time => time > 0 && time < end))
        {
            if (all.GetViewBetween(time - 1e-8, time + 1e-8).Count == 0)
                all.Add(time);
        }
        return [.. all];
    }

    // What was fitted is counted as it was reported.
    private Observable[] Observations(double? fatality)
    {
        Observable[] all = Array.ConvertAll(fitted.Model.Observables, fitted.AsReported);
        Observable cases = Array.Find(all, seen => seen is { Name: "cases", IsFlow: true })
            ?? throw new InputException(
                $"Scenarios count cases, but the model '{fitted.Model.Name}' has none. Add a line like 'observe cases "
                    + "= flow(S -> I)'."
            );
        return fatality is { } share
            ? [.. all.Where(seen => seen.Name.Split('[')[0] != "deaths"), cases.Times(share) with { Name = "deaths" }]
            : all;
    }
}
