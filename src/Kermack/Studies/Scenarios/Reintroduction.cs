using Kermack.Fitting;
using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Studies;

/// <summary>
/// Finds scenarios that work only because the model's population is sealed off. The best fit is run again with a
/// trickle of infections from other places, where the outbreak goes on unchanged. docs/scenarios.md has the method.
/// </summary>
internal sealed class Reintroduction
{
    // The trickle is this share of the unchanged outbreak's infections, and never less than one a week. Both are
    // meant to be smaller than in any place that people travel to.
    private const double ImportedShare = 0.01,
        LeastPerDay = 1 / 7.0;

    // A scenario must avert this share to be said to work, and the trickle must undo this much of that.
    private const double LeastAverted = 0.1,
        LeastUndone = 0.2;

    // Each import must lead to this many infections, as it cannot while R is below 0.9. Otherwise the imports alone
    // would swamp an outbreak that is nearly over.
    private const double LeastOffspring = 10;

    private readonly FittedModel fitted;
    private readonly Accuracy accuracy;
    private readonly Runs best;
    private readonly double[] times;
    private readonly Engine engine;
    private readonly Arm unchanged;
    private double[]? elsewhere;

    /// <param name="times">The times at which any arm switches or is read, up to the last day.</param>
    /// <param name="until">The latest time at which an arm reads the unchanged outbreak.</param>
    public Reintroduction(FitResult fit, double[] times, double until)
    {
        (fitted, accuracy, this.times) = (fit.Fitted, Accuracy.Full(fit.Options.Step), times);
        (best, unchanged) = (fitted.RunsUntil(until, draws: 0), new Arm(null, fitted));
        int trickle = fitted.Setup.Parameters.Length;
        var system = new OdeSystem(
            WithImports(fitted.Model, trickle),
            [fitted.Model.Infection.NewInfections],
            trickle + 1
        );
        engine = new Engine(system, fit.Options.Solver);
    }

    public Warning? Check(Arm arm, CancellationToken cancellation)
    {
        int first = Array.FindIndex(times, time => time >= arm.Start - 1e-8);
        if (first < 0)
            return null;
        double[] none = new double[times.Length],
            imports = new double[times.Length];
        double Total(double[] infections) => infections.Skip(first + 1).Sum();

        elsewhere ??= Infections(unchanged, none, cancellation);
        double sealedOff = Total(Infections(arm, none, cancellation)),
            averted = 1 - sealedOff / Total(elsewhere),
            imported = 0;
        if (!(averted >= LeastAverted))
            return null;
        for (int at = first; at + 1 < times.Length; at++)
        {
            double span = times[at + 1] - times[at];
            imports[at] = Math.Max(LeastPerDay * fitted.Clock.DaysPerUnit, ImportedShare * elsewhere[at + 1] / span);
            imported += imports[at] * span;
        }
        double open = Total(Infections(arm, imports, cancellation)),
            left = 1 - open / Total(Infections(unchanged, imports, cancellation));
        if (!(left < (1 - LeastUndone) * averted && open - sealedOff > LeastOffspring * imported))
            return null;
        return new Warning(
            WarningCodes.NoReintroduction,
            $"'{arm.Scenario!.Name}' works as well as it does only because nothing in the model brings the disease "
                + $"back. It averts {Percent(averted)} of infections in a sealed population, but {Percent(left)} if a "
                + $"few come from elsewhere ({Percent(ImportedShare)} of the unchanged outbreak's, and at least one a "
                + $"week). Trust it only for a shorter {Option.Horizon}, or try a measure that lasts."
        );
    }

    private static string Percent(double share) => share < 0.005 ? "none" : Words.Chance(share);

    // Imports fall on each kind of susceptible by its share of the population, so immunity still protects.
    private static Expr[] WithImports(Model model, int trickle)
    {
        Expr[] derivatives = [.. model.Derivatives];
        Transition[] flows = [.. model.Infection.HostInfections.Select(flow => model.Transitions[flow])];
        foreach (Transition flow in flows)
        {
            Expr rate = Expr.Parameter(trickle) / flows.Count(other => other.From == flow.From);
            if (flow.From is { } from)
            {
                rate = rate * Expr.State(from) / Expr.Parameter(Model.PopulationIndex);
                derivatives[from] -= rate;
            }
            derivatives[flow.To!.Value] += rate;
        }
        return derivatives;
    }

    /// <returns>The local infections since the time before, at each time.</returns>
    private double[] Infections(Arm arm, double[] imports, CancellationToken cancellation)
    {
        double[] infections = [];
        var runs = new ImportingRuns(new ArmRuns(fitted, best, arm, times), fitted.Setup.Parameters.Length, imports);
        engine.Solve(
            runs,
            accuracy,
            withSensitivities: false,
            (_, path) => infections = [.. path.Values(0)],
            cancellation
        );
        return infections;
    }

    /// <summary>Adds one last parameter, which holds the imports in each unit of time.</summary>
    private sealed class ImportingRuns(Runs sealedOff, int trickle, double[] imports)
        : Runs(1, sealedOff.Times, [.. sealedOff.Scheduled, trickle])
    {
        public override bool Start(int run, Span<Dual> parameters, Span<Dual> state)
        {
            parameters[trickle] = 0;
            return sealedOff.Start(run, parameters[..trickle], state);
        }

        public override Dual ValueFrom(int run, int parameter, int timeIndex, Dual initial) =>
            parameter == trickle ? imports[timeIndex] : sealedOff.ValueFrom(run, parameter, timeIndex, initial);
    }
}
