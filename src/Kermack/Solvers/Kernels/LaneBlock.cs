using System.Runtime.CompilerServices;

namespace Kermack.Solvers;

/// <summary>
/// The memory that kernels work on: for each lane, a row of slots. One vector's worth of lanes lie side by side,
/// slot after slot, so that a kernel reaches every slot at a fixed offset.
/// </summary>
internal sealed unsafe class LaneBlock
{
    private const int CacheLine = 64;

    // Keeps what one thread writes out of the cache lines, fetched in pairs, that another thread's block uses.
    private const int Padding = 2 * CacheLine / sizeof(double);

    private readonly double[] memory;
    private readonly int offset,
        shift,
        mask,
        sharedCount;

    public LaneBlock(KernelShape shape, int lanes, int sharedCount)
    {
        Shape = shape;
        shift = int.Log2(shape.Width);
        mask = shape.Width - 1;
        Capacity = shape.RoundUp(lanes);
        this.sharedCount = sharedCount;
        memory = GC.AllocateArray<double>(sharedCount + Capacity * shape.Slots + 3 * Padding, pinned: true);
        offset = Padding + sharedCount;
        offset += (int)(-(nint)Unsafe.AsPointer(ref memory[offset]) & (CacheLine - 1)) / sizeof(double);
    }

    public KernelShape Shape { get; }

    public int Capacity { get; }

    /// <summary>The values that are the same in every lane.</summary>
    public Span<double> Shared => memory.AsSpan(Padding, sharedCount);

    public ref double this[int slot, int lane]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref memory[offset + (((lane >> shift) * Shape.Slots + slot) << shift) + (lane & mask)];
    }

    /// <summary>One slot of the vector that starts at <paramref name="firstLane"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Vector(int slot, int firstLane) =>
        memory.AsSpan(offset + firstLane * Shape.Slots + (slot << shift), mask + 1);

    /// <summary>Copies one slot of the first lanes out.</summary>
    public void Read(int slot, Span<double> values)
    {
        Span<double> rest = memory.AsSpan(offset + (slot << shift));
        for (int lane = 0, at = 0, last = mask, gap = Shape.Slots << shift; lane < values.Length; at += gap)
        {
            for (int i = 0; i <= last && lane < values.Length; i++)
                values[lane++] = rest[at + i];
        }
    }

    public void Write(int slot, ReadOnlySpan<double> values)
    {
        Span<double> rest = memory.AsSpan(offset + (slot << shift));
        for (int lane = 0, at = 0, last = mask, gap = Shape.Slots << shift; lane < values.Length; at += gap)
        {
            for (int i = 0; i <= last && lane < values.Length; i++)
                rest[at + i] = values[lane++];
        }
    }

    public void Fill(int slot, double value)
    {
        for (int lane = 0; lane < Capacity; lane++)
            this[slot, lane] = value;
    }

    /// <summary>
    /// Runs a kernel over whole passes of lanes; both limits must come from <see cref="KernelShape.RoundUp"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(Kernel kernel, int firstLane, int endLane)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(endLane, Capacity);
        fixed (
            double* start = &memory[offset],
                common = &memory[Padding]
        )
            kernel(start + firstLane * Shape.Slots, start + endLane * Shape.Slots, common);
    }
}
