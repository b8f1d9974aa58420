using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using V = System.Runtime.Intrinsics.Vector512<float>;

namespace Kermack.Tools.Forecasts;

/// <summary>The matrix arithmetic of training. Matrices are stored by rows, whose length is a multiple of 64.</summary>
internal static class Dense
{
    /// <summary>Adds A times B to C. The strides of A allow it to be read transposed. Rows come in fours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProduct(
        float[] a,
        int rowStride,
        int innerStride,
        float[] b,
        Span<float> c,
        int rows,
        int inner,
        int columns
    )
    {
        Span<V> right = MemoryMarshal.Cast<float, V>(b.AsSpan()),
            sums = MemoryMarshal.Cast<float, V>(c);
        int width = columns / V.Count;
        for (int column = 0; column < width; column += 4)
        {
            for (int row = 0; row < rows; row += 4)
            {
                Four first = default,
                    second = default,
                    third = default,
                    fourth = default;
                ref float left = ref a[row * rowStride];
                ref V next = ref right[column];
                for (int k = 0; k < inner; k++)
                {
                    (V p, V q, V r, V s) = (
                        next,
                        Unsafe.Add(ref next, 1),
                        Unsafe.Add(ref next, 2),
                        Unsafe.Add(ref next, 3)
                    );
                    first.Add(left, p, q, r, s);
                    second.Add(Unsafe.Add(ref left, rowStride), p, q, r, s);
                    third.Add(Unsafe.Add(ref left, 2 * rowStride), p, q, r, s);
                    fourth.Add(Unsafe.Add(ref left, 3 * rowStride), p, q, r, s);
                    left = ref Unsafe.Add(ref left, innerStride);
                    next = ref Unsafe.Add(ref next, width);
                }
                first.AddTo(sums[(row * width + column)..]);
                second.AddTo(sums[((row + 1) * width + column)..]);
                third.AddTo(sums[((row + 2) * width + column)..]);
                fourth.AddTo(sums[((row + 3) * width + column)..]);
            }
        }
    }

    /// <summary>Adds the product of two values to each sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProducts(float[] first, Span<float> second, Span<float> sums)
    {
        for (int i = 0; i < first.Length; i += V.Count)
            (
                Vector512.Create<float>(sums[i..]) + Vector512.Create(first, i) * Vector512.Create<float>(second[i..])
            ).CopyTo(sums[i..]);
    }

    /// <summary>Sets each value to 0 unless its sign is positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void KeepWherePositive(Span<float> values, Span<float> signs)
    {
        Span<V> kept = MemoryMarshal.Cast<float, V>(values),
            tested = MemoryMarshal.Cast<float, V>(signs);
        for (int i = 0; i < kept.Length; i++)
            kept[i] &= Vector512.GreaterThan(tested[i], V.Zero);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddRows(Span<float> matrix, Span<float> sum)
    {
        Span<V> rows = MemoryMarshal.Cast<float, V>(matrix),
            sums = MemoryMarshal.Cast<float, V>(sum);
        for (int start = 0; start < rows.Length; start += sums.Length)
        {
            for (int j = 0; j < sums.Length; j++)
                sums[j] += rows[start + j];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transpose(float[] matrix, float[] into, int rows, int columns)
    {
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
                into[j * rows + i] = matrix[i * columns + j];
        }
    }

    // Four running sums, which the compiler keeps in registers.
    private struct Four
    {
        private V a,
            b,
            c,
            d;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(float factor, V p, V q, V r, V s)
        {
            V f = Vector512.Create(factor);
            a = Vector512.FusedMultiplyAdd(f, p, a);
            b = Vector512.FusedMultiplyAdd(f, q, b);
            c = Vector512.FusedMultiplyAdd(f, r, c);
            d = Vector512.FusedMultiplyAdd(f, s, d);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void AddTo(Span<V> sums)
        {
            sums[0] += a;
            sums[1] += b;
            sums[2] += c;
            sums[3] += d;
        }
    }
}
