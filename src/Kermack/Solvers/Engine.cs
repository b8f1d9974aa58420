using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// Solves batches of runs, one in each SIMD lane, with blocks of lanes spread over the cores. Kernels are compiled
/// when first needed and buffers are reused. Safe to share between threads.
/// </summary>
internal sealed class Engine(OdeSystem system, Solver solver, int? width = null)
{
    private const int LanesInBlock = 32;

    // While runs times output times is below this, waking a second thread costs more than it saves.
    private const int WorthSharing = 20_000;

    // A model outlives its fits, so it keeps no buffer of more numbers than this.
    private const int MostResultsKept = 2_000_000;

    private readonly Lazy<CompiledSystem> plain = new(() => new CompiledSystem(system, solver, false, 1, width));
    private readonly Lazy<CompiledSystem> augmented = new(() => new CompiledSystem(system, solver, true, 1, width));
    private readonly List<Workspace> idle = [];

    /// <summary>Receives each run's result, on any thread and in any order.</summary>
    public delegate void Receiver(int run, Trajectory trajectory);

    public OdeSystem System => system;

    /// <summary>The engine for these observations of a model, kept in the model so that it is compiled once.</summary>
    /// <param name="observed">
    /// The observations. Engines are cached by their names, so different observations need different names.
    /// </param>
    public static Engine For(Model model, Solver solver, IReadOnlyList<Observable> observed) =>
        model.Cached(new EngineKey(solver, observed), () =>
            new Engine(new OdeSystem(model.Derivatives, observed, model.AllParameters.Length), solver)
        );

    /// <summary>Each state variable as an observation, in order.</summary>
    /// <param name="sumStages">Whether the first stage of a compartment gives the people in all its stages.</param>
    public static Observable[] Compartments(Model model, bool sumStages = false) =>
        [.. model.Compartments.Select((_, i) => Level(model, i, sumStages))];

    /// <summary>
    /// Compiles the kernels for sensitivities ahead of need, which another core can do while this one searches.
    /// </summary>
    public void CompileSensitivities() => _ = (augmented.Value.Step, augmented.Value.Observe);

    /// <param name="withSensitivities">
    /// Whether to carry the derivatives of parameters and initial values through to the outputs (forward
    /// sensitivities).
    /// </param>
    public void Solve(
        Runs runs,
        Accuracy accuracy,
        bool withSensitivities,
        Receiver receive,
        CancellationToken cancellation = default
    )
    {
        CompiledSystem compiled = withSensitivities ? augmented.Value : plain.Value;

        void SolveBlock(int block)
        {
            cancellation.ThrowIfCancellationRequested();
            Workspace workspace = Rent(compiled);
            int first = block * LanesInBlock;
            workspace.Solve(runs, first, Math.Min(LanesInBlock, runs.Count - first), accuracy, receive);
            lock (idle)
                idle.Add(workspace);
        }

        int blocks = (runs.Count + LanesInBlock - 1) / LanesInBlock;
        Cores.For(blocks, SolveBlock, share: (long)runs.Count * runs.Times.Length >= WorthSharing);
    }

    private static Observable Level(Model model, int i, bool sumStages) =>
        sumStages && i < model.Declared.Length && model.Stages[i].Length > 1
            ? new($"(all {model.Compartments[i].Name})", Expr.Sum(model.Stages[i].Select(Expr.State)), IsFlow: false)
            : new($"({model.Compartments[i].Name})", Expr.State(i), IsFlow: false);

    private Workspace Rent(CompiledSystem compiled)
    {
        lock (idle)
        {
            if (idle.FindLast(workspace => workspace.Compiled == compiled) is { } found && idle.Remove(found))
                return found;
        }
        return new Workspace(compiled);
    }

    private sealed class Workspace(CompiledSystem compiled)
    {
        private readonly OdeSystem system = compiled.System;
        private readonly Integrator integrator = new(compiled, LanesInBlock);
        private readonly Dual[] parameters = new Dual[LanesInBlock * compiled.System.ParameterCount];
        private readonly Dual[] state = new Dual[compiled.System.FullStateCount];
        private readonly bool[] possible = new bool[LanesInBlock];
        private double[] results = [];

        public CompiledSystem Compiled => compiled;

        public void Solve(Runs runs, int first, int lanes, Accuracy accuracy, Receiver receive)
        {
            int timeCount = runs.Times.Length,
                outputs = system.Outputs.Length * (compiled.WithSensitivities ? 2 : 1),
                size = timeCount * outputs;
            if (results.Length < lanes * size)
                results = new double[lanes * size];
            integrator.Start(lanes, accuracy);
            for (int lane = 0; lane < lanes; lane++)
                Load(runs, first + lane, lane);

            for (int timeIndex = 0, restart = 0; timeIndex < timeCount; timeIndex++)
            {
                integrator.AdvanceTo(runs.Times[timeIndex]);
                if (timeIndex == 0)
                    Switch(runs, first, lanes, timeIndex);
                integrator.Run(compiled.Observe);
                for (int output = 0; output < outputs; output++)
                {
                    for (int lane = 0, at = output * timeCount + timeIndex; lane < lanes; lane++, at += size)
                        results[at] = integrator.Block[compiled.FirstOutput + output, lane];
                }
                if (restart < runs.Restarts.Length && runs.Restarts[restart] == timeIndex)
                    Restart(runs, first, lanes, restart++);
                if (timeIndex > 0)
                    Switch(runs, first, lanes, timeIndex);
            }
            for (int lane = 0; lane < lanes; lane++)
            {
                Span<double> own = results.AsSpan(lane * size, size);
                if (!possible[lane])
                    own.Fill(double.NaN);
                receive(first + lane, new Trajectory(own, timeCount, system.Outputs.Length));
            }
            if (results.Length > MostResultsKept)
                results = [];
        }

        private void Load(Runs runs, int run, int lane)
        {
            Span<Dual> own = parameters.AsSpan(lane * system.ParameterCount, system.ParameterCount);
            possible[lane] = runs.Start(run, own, state);
            for (int i = 0; i < own.Length; i++)
                Write(compiled.FirstParameter + i, own.Length, lane, own[i]);
            for (int i = 0, n = system.Derivatives.Length; i < n; i++)
            {
                Dual value =
                    i >= system.Kept.Length ? 0
                    : possible[lane] ? state[system.Kept[i]]
                    : double.NaN;
                Write(CompiledSystem.FirstState + i, n, lane, value);
            }
        }

        private void Restart(Runs runs, int first, int lanes, int restart)
        {
            Span<Dual> kept = state.AsSpan(0, system.Kept.Length);
            int n = system.Derivatives.Length;
            for (int lane = 0; lane < lanes; lane++)
            {
                for (int i = 0, slot = CompiledSystem.FirstState; i < kept.Length; i++, slot++)
                    kept[i] = new(
                        integrator.Block[slot, lane],
                        compiled.WithSensitivities ? integrator.Block[slot + n, lane] : 0
                    );
                runs.Restart(first + lane, restart, kept);
                for (int i = 0; i < kept.Length; i++)
                    Write(CompiledSystem.FirstState + i, n, lane, kept[i]);
            }
        }

        private void Switch(Runs runs, int first, int lanes, int timeIndex)
        {
            foreach (int parameter in runs.Scheduled)
            {
                for (int lane = 0; lane < lanes; lane++)
                {
                    Dual initial = parameters[lane * system.ParameterCount + parameter];
                    Dual value = runs.ValueFrom(first + lane, parameter, timeIndex, initial);
                    Write(compiled.FirstParameter + parameter, system.ParameterCount, lane, value);
                }
                integrator.ParametersChanged();
            }
        }

        private void Write(int slot, int sensitivityOffset, int lane, Dual value)
        {
            integrator.Block[slot, lane] = value.Value;
            if (compiled.WithSensitivities)
                integrator.Block[slot + sensitivityOffset, lane] = value.Derivative;
        }
    }
}
