using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Kermack.Solvers;

/// <summary>Vectors in a row, pinned and aligned to cache lines. They last as long as this object is held.</summary>
internal sealed unsafe class AlignedLanes(int count)
{
    private readonly LaneBlock block = new(new KernelShape(ParticleSystem.Width, 1, count), 1, 0);

    public Vector512<double>* First => (Vector512<double>*)Unsafe.AsPointer(ref block[0, 0]);
}
