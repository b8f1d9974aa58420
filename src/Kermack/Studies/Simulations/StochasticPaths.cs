using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Studies;

/// <summary>
/// Draws a simulation's chance outbreaks: event by event, or as particles if there are steps or noise. A path has a
/// row for each observation, one for new infections and one for each compartment, and a column for each output time.
/// </summary>
internal sealed class StochasticPaths(
    SimulationPlan plan,
    double[] start,
    double[] times,
    int runs,
    CancellationToken cancellation
)
{
    private const double LargestExactPopulation = 20_000,
        MostSteps = 2e9;

    private readonly Model model = plan.Model;
    private readonly ParticleSystem? particles = plan.Options is { Step: null, Noise.Count: 0 }
        ? null
        : new ParticleSystem(plan.Model, plan.Options.Step, plan.Noises, Outputs(plan.Model), plan.Parameters.Length);

    public bool IsExact => particles is null && start.Sum() <= LargestExactPopulation;

    private int FirstPeople => model.Observables.Length + 1;

    /// <summary>The numbered runs of one part of the work. A path's memory is reused for later ones.</summary>
    public IEnumerable<(int Run, double[][] Path)> Of(int part, int parts) =>
        particles is null ? OneAtATime(part, parts) : InBlocks(particles, part, parts);

    private static ParticleOutput[] Outputs(Model model) =>
        [.. model.Observables.Append(model.Infection.NewInfections).Select(seen => new ParticleOutput(seen))];

    private IEnumerable<(int, double[][])> OneAtATime(int part, int parts)
    {
        long mostSteps = (long)Math.Max(MostSteps / runs, 20 * LargestExactPopulation);
        var process = new JumpProcess(JumpSystem.For(model), !IsExact, mostSteps, cancellation);
        for (int i = 0; i < plan.Parameters.Length; i++)
            process.SetParameter(i, plan.Parameters[i].Value);
        double[][] path = NewPath();
        var seen = new double[model.Observables.Length];
        for (int run = part; run < runs; run += parts)
        {
            process.Start(start, new RandomStream(plan.Options.Seed, run));
            for (int at = 0; at < times.Length; at++)
            {
                double before = times[Math.Max(0, at - 1)];
                foreach (int i in plan.Schedule.Parameters)
                    process.SetParameter(i, plan.Schedule.Apply(i, plan.Parameters[i], before).Value);
                process.AdvanceTo(times[at]);
                process.Observe(times[at] - before, seen);
                for (int i = 0; i < seen.Length; i++)
                    path[i][at] = seen[i];
                path[seen.Length][at] = 0;
                foreach (int flow in model.Infection.HostInfections)
                    path[seen.Length][at] += process.Events[flow];
                for (int i = 0; i < start.Length; i++)
                    path[FirstPeople + i][at] = process.People[i];
            }
            yield return (run, path);
        }
    }

    private IEnumerable<(int, double[][])> InBlocks(ParticleSystem system, int part, int parts)
    {
        var copies = new PlannedRuns(plan, times, copies: runs);
        var all = new ParticleRuns(system, copies, (ulong)plan.Options.Seed, cancellation);
        double[][][] paths = [.. Enumerable.Range(0, part < all.Blocks ? all.CountIn(part) : 0).Select(_ => NewPath())];
        for (int block = part; block < all.Blocks; block += parts)
        {
            all.Continue(block, paths.AsSpan(0, all.CountIn(block)), 0);
            for (int lane = 0; lane < all.CountIn(block); lane++)
                yield return (block * ParticleBlock.Size + lane, paths[lane]);
        }
    }

    private double[][] NewPath()
    {
        double[][] path = ParticleRuns.NewPath(FirstPeople + start.Length, times.Length);
        for (int i = 0; i < start.Length; i++)
            path[FirstPeople + i][0] = start[i];
        return path;
    }
}
