using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// Notes each particle's parent in one run of a filter, and records the chosen lines in an identical run.
/// </summary>
internal sealed class Lineage(int stages, double[][][] paths)
{
    private readonly int[][] parents = new int[stages][];

    // This is the particle that carries each path, by stage. It is null until the first run has ended.
    private int[][]? carriers;

    public void Note(int stage, int[] ancestors) => parents[stage] ??= [.. ancestors];

    /// <param name="last">The particle at the last stage in which each path ends.</param>
    public void TraceBack(int[] last)
    {
        carriers = new int[stages][];
        carriers[^1] = last;
        for (int stage = stages - 1; stage > 0; stage--)
        {
            int[] own = parents[stage];
            carriers[stage - 1] = Array.ConvertAll(carriers[stage], particle => own[particle]);
        }
    }

    public void Record(int stage, int blockIndex, ParticleBlock block, int timeIndex)
    {
        for (int path = 0; carriers is not null && path < paths.Length; path++)
        {
            if (carriers[stage][path] / ParticleBlock.Size == blockIndex)
                block.Record(carriers[stage][path] % ParticleBlock.Size, paths[path], timeIndex);
        }
    }
}
