using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Kermack.Solvers;

/// <summary>Eight xoshiro256++ generators side by side. See <see cref="RandomStream"/> for one alone.</summary>
internal struct LaneRandom
{
    /// <summary>The number of vectors that the state fills.</summary>
    public const int Size = 4;

    private const ulong BitsOfOne = 0x3FF0000000000000;

    private Vector512<ulong> a,
        b,
        c,
        d;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneRandom(ulong key)
    {
        Vector512<ulong> counter = Vector512.Create(key) + Vector512<ulong>.Indices;
        Vector512<ulong> lanes = Vector512.Create((ulong)Lanes.Count);
        a = Mix(counter);
        b = Mix(counter += lanes);
        c = Mix(counter += lanes);
        d = Mix(counter + lanes);
    }

    /// <summary>Makes the key of a numbered part of a stream.</summary>
    public static ulong Key(ulong stream, long part) => RandomStream.Mix(RandomStream.Mix(stream) ^ (ulong)part);

    /// <summary>Draws uniform numbers that are never exactly 0 or 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Uniform() => ToUniform(Next() >>> 12);

    /// <summary>Splits one draw into two uniform numbers of 32 bits each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes TwoUniforms(out Lanes second)
    {
        Vector512<ulong> bits = Next(),
            middle = Vector512.Create(1UL << 19);
        second = ToUniform(((bits << 32) >>> 12) | middle);
        return ToUniform(((bits >>> 32) << 20) | middle);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes ToUniform(Vector512<ulong> fraction) =>
        (fraction | Vector512.Create(BitsOfOne)).AsDouble() - Vector512.Create(1 - 1.0 / (1L << 53));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ulong> Mix(Vector512<ulong> x)
    {
        x *= 0x9E3779B97F4A7C15;
        x = (x ^ (x >>> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >>> 27)) * 0x94D049BB133111EB;
        return x ^ (x >>> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<ulong> Next()
    {
        Vector512<ulong> sum = a + d,
            result = ((sum << 23) | (sum >>> 41)) + a,
            third = c ^ a,
            fourth = d ^ b;
        c = third ^ (b << 17);
        b ^= third;
        a ^= fourth;
        d = (fourth << 45) | (fourth >>> 19);
        return result;
    }
}
