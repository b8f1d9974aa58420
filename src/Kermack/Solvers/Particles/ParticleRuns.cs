using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// Runs paths on by chance, with no data to steer them. A path has a row for each output and then for each state, and
/// a column for each output time. Each run has its own parameters.
/// </summary>
internal sealed class ParticleRuns(ParticleSystem system, Runs runs, ulong stream, CancellationToken cancellation)
{
    public int Blocks => (runs.Count + ParticleBlock.Size - 1) / ParticleBlock.Size;

    public static double[][] NewPath(int rows, int timeCount)
    {
        var path = new double[rows][];
        for (int row = 0; row < path.Length; row++)
            path[row] = new double[timeCount];
        return path;
    }

    /// <summary>Continues every run's path from its states at one output time.</summary>
    public void Continue(double[][][] paths, int firstTime) =>
        Cores.For(Blocks, block =>
            Continue(block, paths.AsSpan(block * ParticleBlock.Size, CountIn(block)), firstTime)
        );

    public int CountIn(int block) => Math.Min(ParticleBlock.Size, runs.Count - block * ParticleBlock.Size);

    /// <summary>Continues the paths of one block of runs.</summary>
    public void Continue(int block, ReadOnlySpan<double[][]> paths, int firstTime)
    {
        ParticleBlock particles = system.Rent();
        var parameters = new Dual[ParticleBlock.Size][];
        ulong key = LaneRandom.Key(stream, block);
        var runOf = new int[ParticleBlock.Size];
        for (int lane = 0; lane < ParticleBlock.Size; lane++)
        {
            // Lanes beyond the last run repeat it, so that they hold sound numbers.
            int own = Math.Min(lane, paths.Length - 1);
            runOf[lane] = block * ParticleBlock.Size + own;
            runs.Start(runOf[lane], parameters[lane] = new Dual[system.ParameterCount], new Dual[system.StateCount]);
            for (int i = 0; i < system.ParameterCount; i++)
                particles[system.FirstParameter + i, lane] = parameters[lane][i].Value;
            for (int i = 0; i < system.StateCount; i++)
                particles[ParticleSystem.FirstState + i, lane] = paths[own][system.Outputs.Length + i][firstTime];
        }
        for (int timeIndex = firstTime == 0 ? 0 : firstTime + 1; timeIndex < runs.Times.Length; timeIndex++)
        {
            cancellation.ThrowIfCancellationRequested();
            int before = Math.Max(0, timeIndex - 1);
            foreach (int i in runs.Scheduled)
            {
                for (int lane = 0; lane < ParticleBlock.Size; lane++)
                {
                    Dual value = runs.ValueFrom(runOf[lane], i, before, parameters[lane][i]);
                    particles[system.FirstParameter + i, lane] = value.Value;
                }
            }
            if (timeIndex == 0)
                particles.ObserveOrigin();
            else if (particles.Advance(runs.Times[before], runs.Times[timeIndex], key) is >= 0 and int flow)
                throw system.Unsound(flow);
            for (int lane = 0; lane < paths.Length; lane++)
                particles.Record(lane, paths[lane], timeIndex);
        }
        system.Return(particles);
    }
}
