using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Kermack.Solvers;
using static Kermack.Solvers.LaneMath;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Kermack.Fitting;

/// <summary>
/// The weights of a filter's particles. Each block scales its own by their greatest, so that blocks can be weighed on
/// any thread and nothing underflows.
/// </summary>
internal sealed class ParticleWeights(int blocks)
{
    private readonly double[] weights = GC.AllocateUninitializedArray<double>(blocks * ParticleBlock.Size);
    private readonly BlockSums[] sums = new BlockSums[blocks];
    private double total;

    public double EffectiveSize { get; private set; }

    /// <summary>The weighted share of the particles that were marked.</summary>
    public double MarkedShare { get; private set; }

    /// <summary>Where a block writes its log weights, before it calls <see cref="Scale"/>.</summary>
    public Span<Lanes> Of(int block) =>
        MemoryMarshal.Cast<double, Lanes>(weights.AsSpan(block * ParticleBlock.Size, ParticleBlock.Size));

    /// <summary>Turns a block's log weights into weights.</summary>
    /// <param name="marks">A mask for each vector of particles.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scale(int block, ReadOnlySpan<Lanes> marks)
    {
        Span<Lanes> own = Of(block);
        Lanes most = All(double.MinValue),
            sum = Lanes.Zero,
            squares = Lanes.Zero,
            marked = Lanes.Zero;
        foreach (Lanes logWeight in own)
            most = Max(logWeight, most);
        double greatest = Greatest(most);
        for (int v = 0; v < own.Length; v++)
        {
            // The floor keeps squares clear of subnormal numbers, which are slow.
            Lanes weight = own[v] = Exp(Max(own[v] - All(greatest), All(-300)));
            sum += weight;
            squares += weight * weight;
            marked += weight & marks[v];
        }
        sums[block] = new BlockSums(greatest, Total(sum), Total(squares), Total(marked));
    }

    /// <summary>Puts all blocks on one scale.</summary>
    /// <returns>The logarithm of the mean weight.</returns>
    public double Combine()
    {
        double greatest = double.MinValue,
            squares = 0,
            marked = 0;
        foreach (BlockSums block in sums)
            greatest = Math.Max(greatest, block.LogScale);
        total = 0;
        foreach (ref BlockSums block in sums.AsSpan())
        {
            block.Scale = Math.Exp(block.LogScale - greatest);
            total += block.Scale * block.Sum;
            squares += block.Scale * block.Scale * block.Squares;
            marked += block.Scale * block.Marked;
        }
        (EffectiveSize, MarkedShare) = (total * total / squares, marked / total);
        return greatest + Math.Log(total / weights.Length);
    }

    /// <summary>Systematic resampling: picks particles at equal steps along the running total of the weights.</summary>
    /// <param name="offset">A uniform number that places the first pick.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Resample(double offset, Span<int> picked)
    {
        // Each particle marks the first pick that could be its own, and the gaps are then filled in. A search for
        // each pick would spend its time on mispredicted branches.
        picked.Clear();
        double position = offset;
        for (int block = 0, particle = 0; block < sums.Length; block++)
        {
            double scale = sums[block].Scale * picked.Length / total;
            for (int end = particle + ParticleBlock.Size; particle < end; particle++)
            {
                int first = double.ConvertToIntegerNative<int>(position);
                if ((uint)first < (uint)picked.Length)
                    picked[first] = particle;
                position += weights[particle] * scale;
            }
        }
        for (int i = 0, latest = 0; i < picked.Length; i++)
        {
            int fall = picked[i] - latest;
            picked[i] = latest += fall & ~(fall >> 31);
        }
    }

    private record struct BlockSums(double LogScale, double Sum, double Squares, double Marked)
    {
        public double Scale { get; set; }
    }
}
