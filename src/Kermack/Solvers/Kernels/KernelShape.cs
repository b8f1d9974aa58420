using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Kermack.Solvers;

/// <summary>
/// Compiled code that updates the slots of every lane from <paramref name="start"/> to <paramref name="end"/>.
/// </summary>
internal unsafe delegate void Kernel(double* start, double* end, double* shared);

/// <summary>What a kernel and the memory it runs on must agree on.</summary>
/// <param name="Width">The number of lanes in a vector: 2, 4 or 8.</param>
/// <param name="Interleave">
/// The number of vectors worked on at once, so that one's arithmetic fills the waits in another's.
/// </param>
/// <param name="Slots">The number of values in each lane.</param>
internal sealed record KernelShape(int Width, int Interleave, int Slots)
{
    public static int NativeWidth { get; } =
        Vector512.IsHardwareAccelerated ? 8
        : Avx2.IsSupported ? 4
        : 2;

    public int LanesInPass => Width * Interleave;

    public int RoundUp(int lanes) => (lanes + LanesInPass - 1) / LanesInPass * LanesInPass;
}
