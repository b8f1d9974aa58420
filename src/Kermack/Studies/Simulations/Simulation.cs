using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Studies;

/// <summary>Runs a model forward from known values.</summary>
public static class Simulation
{
    /// <summary>Solves the model, or runs it many times by chance, and gives its curves, peak and final size.</summary>
    /// <example><code>
    /// SimulationResult result = Simulation.Run(new SimulationOptions
    /// {
    ///     Model = Model.BuiltIn("seir"),
    ///     Population = 1e6,
    ///     Set = new Dictionary&lt;string, double&gt; { ["R0"] = 2.5 },
    /// });
    /// Console.WriteLine(result.PeakSize?.Value);
    /// </code></example>
    /// <exception cref="InputException">The options do not fit the model, or ask for too much.</exception>
    public static SimulationResult Run(SimulationOptions options, CancellationToken cancellation = default)
    {
        StochasticOutbreaks.Check(options);
        Model model = RateNoise.Declare(
            (options.Model ?? Model.BuiltIn("sir")).ReadyFor(options.Set.Keys),
            options.Noise
        );
        var plan = new SimulationPlan(options with { Model = model });
        Observable[] observed =
        [
            .. Engine.Compartments(model, sumStages: true),
            .. model.Observables,
            model.LowestFlow,
            model.Infection.NewInfections,
        ];
        double[][] curves = Solve(plan, observed, options.Solver, cancellation);
        double infections = curves[^1].Sum();
        var checks = new SimulationChecks(plan, curves);

        SimulationResult result = Describe(plan);
        if (options.Stochastic)
            result = new StochasticOutbreaks(plan, infections, cancellation).AddTo(result);
        else
            result = WithFigures(WithCurves(result, plan, curves), plan, curves, cancellation);
        if (options.Solver != Solver.Rk45 && checks.IsStable)
            checks.NoteSolverError(Solve(plan, observed, Solver.Rk45, cancellation));
        checks.NoteEnding(result);
        return result with { Assumptions = new MessageList(plan.Assumptions), Warnings = [.. checks.Warnings] };
    }

    /// <param name="curves">The compartments, then the observations.</param>
    /// <param name="bands">The same for their bands, if any.</param>
    internal static SimulationResult WithCurves(
        SimulationResult result,
        SimulationPlan plan,
        double[][] curves,
        Estimate[][]? bands = null,
        Estimate[][]? takenOff = null
    )
    {
        static Estimate ShownBand(Estimate at) =>
            new(Shown(at.Value), Shown(at.Lower ?? double.NaN), Shown(at.Upper ?? double.NaN));

        SimulatedCurve Curve(string name, bool isFlow, int i) =>
            new(name, isFlow, Array.ConvertAll(curves[i], Shown))
            {
                Band = bands?[i].Select(ShownBand).ToArray(),
                TakenOff = takenOff?[i].Select(ShownBand).ToArray(),
            };

        Model model = plan.Model;
        return result with
        {
            Compartments = [.. model.Declared.Select((compartment, i) => Curve(compartment.Name, false, i))],
            Observations =
            [
                .. model.Observables.Select((seen, i) => Curve(seen.Name, seen.IsFlow, model.Compartments.Length + i)),
            ],
        };
    }

    // A value on the scale of the stand-in for an unknown population counts nobody real, so it is shown as infinite. A
    // value that only rounding took below zero is shown as zero.
    private static double Shown(double value) =>
        value switch
        {
            > RunGuards.ShareOfUnlimited => double.PositiveInfinity,
            < 0 and > -Stability.Rounding => 0,
            _ => value,
        };

    private static double? Known(Dual figure) => double.IsNaN(figure.Value) ? null : figure.Value;

    private static SimulationResult Describe(SimulationPlan plan)
    {
        Model model = plan.Model;
        var mode = new Dual[model.Infection.Infected.Length];
        return new SimulationResult(model, plan.Options, plan.Clock.Axis)
        {
            Days = Array.ConvertAll(plan.Times, plan.Clock.Day),
            Population = plan.Population,
            Parameters =
            [
                .. model
                    .AllParameters.Zip(plan.Parameters)
                    .Where(pair => pair.First.Role is ParameterRole.Rate or ParameterRole.Initial)
                    .OrderBy(pair => pair.First.Role == ParameterRole.Initial)
                    .Select(pair => KeyValuePair.Create(pair.First.Name, Shown(pair.Second.Value))),
            ],
            R0 = Known(model.NextGeneration.BasicNumber(plan.State, plan.Parameters)),
            GrowthRate = Known(model.NextGeneration.EarlyGrowth(plan.State, plan.AtOrigin(plan.Parameters), mode)),
            HerdImmunityThreshold = Known(model.NextGeneration.HerdImmunity(plan.State, plan.Parameters)),
        };
    }

    private static SimulationResult WithFigures(
        SimulationResult result,
        SimulationPlan plan,
        double[][] curves,
        CancellationToken cancellation
    )
    {
        Model model = plan.Model;
        if (model.Prevalence is not { } index || !Array.TrueForAll(curves, curve => double.IsFinite(curve[^1])))
            return result;
        double[] prevalence = curves[model.Compartments.Length + index];
        var figures = new OutbreakFigures(plan, model.Observables[index], prevalence, cancellation);
        return result with
        {
            PeakSize = new Estimate(figures.PeakSize),
            PeakDay = new Estimate(plan.Clock.Day(figures.PeakTime)),
            FinalSize = new Estimate(model.Infection.CountInfected(plan.State).Value + curves[^1].Sum()),
            Sensitivities = figures.Sensitivities(),
        };
    }

    private static double[][] Solve(
        SimulationPlan plan,
        Observable[] observed,
        Solver solver,
        CancellationToken cancellation
    )
    {
        double[] outputTimes = plan.OutputTimes(plan.Times);
        var curves = new double[observed.Length][];
        Engine engine = Engine.For(plan.Model, solver, observed);
        engine.Solve(
            new PlannedRuns(plan, outputTimes),
            Accuracy.Full(plan.Options.Step),
            withSensitivities: false,
            (_, path) =>
            {
                for (int i = 0; i < curves.Length; i++)
                    curves[i] = Thinning.To(plan.Times, outputTimes, path.Values(i), observed[i].IsFlow);
            },
            cancellation
        );
        return curves;
    }
}
