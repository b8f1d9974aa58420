using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Kermack;

/// <summary>
/// Factorisations of the small row-major matrices in inner loops. They work in place on spans, where a general
/// library would allocate on every call and cost more to load than a whole fit.
/// </summary>
internal static class Matrix
{
    /// <summary>Replaces a square matrix by its LU factors, with partial pivoting.</summary>
    /// <returns>False if it is singular or not finite.</returns>
    public static bool Factor(Span<double> a, Span<int> pivots)
    {
        int n = pivots.Length;
        for (int k = 0; k < n; k++)
        {
            int best = k;
            for (int i = k + 1; i < n; i++)
                best = Math.Abs(a[i * n + k]) > Math.Abs(a[best * n + k]) ? i : best;
            pivots[k] = best;
            for (int j = 0; j < n && best != k; j++)
                (a[k * n + j], a[best * n + j]) = (a[best * n + j], a[k * n + j]);
            if (a[k * n + k] == 0 || !double.IsFinite(a[k * n + k]))
                return false;
            for (int i = k + 1; i < n; i++)
            {
                double factor = a[i * n + k] /= a[k * n + k];
                if (factor != 0)
                    AddScaled(a.Slice(i * n + k + 1, n - k - 1), -factor, a[(k * n + k + 1)..]);
            }
        }
        return true;
    }

    /// <summary>Replaces the right-hand side by the solution, given the result of <see cref="Factor"/>.</summary>
    public static void Solve(ReadOnlySpan<double> lu, ReadOnlySpan<int> pivots, Span<double> x)
    {
        int n = pivots.Length;
        for (int i = 0; i < n; i++)
        {
            (x[i], x[pivots[i]]) = (x[pivots[i]], x[i]);
            x[i] -= Dot(lu.Slice(i * n, i), x);
        }
        for (int i = n - 1; i >= 0; i--)
            x[i] = (x[i] - Dot(x[(i + 1)..n], lu[(i * n + i + 1)..])) / lu[i * n + i];
    }

    /// <summary>
    /// Replaces the lower triangle of a symmetric matrix by L, where the matrix is L times its transpose.
    /// </summary>
    /// <returns>False if it is not positive definite.</returns>
    public static bool Cholesky(Span<double> a, int n)
    {
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double rest = a[i * n + j] - Dot(a.Slice(i * n, j), a.Slice(j * n, j));
                if (i == j && !(rest > 0 && double.IsFinite(rest)))
                    return false;
                a[i * n + j] = i == j ? Math.Sqrt(rest) : rest / a[j * n + j];
            }
        }
        return true;
    }

    /// <summary>Solves L x = b in place.</summary>
    public static void SolveLower(ReadOnlySpan<double> lower, Span<double> x)
    {
        for (int i = 0, n = x.Length; i < n; i++)
            x[i] = (x[i] - Dot(lower.Slice(i * n, i), x[..i])) / lower[i * n + i];
    }

    /// <summary>Solves transpose(L) x = b in place.</summary>
    public static void SolveUpper(ReadOnlySpan<double> lower, Span<double> x)
    {
        for (int n = x.Length, i = n - 1; i >= 0; i--)
        {
            x[i] /= lower[i * n + i];
            AddScaled(x[..i], -x[i], lower.Slice(i * n, i));
        }
    }

    /// <summary>Solves the whole system in place, given the result of <see cref="Cholesky"/>.</summary>
    public static void SolveCholesky(ReadOnlySpan<double> lower, Span<double> x)
    {
        SolveLower(lower, x);
        SolveUpper(lower, x);
    }

    public static double[] Identity(int n)
    {
        var identity = new double[n * n];
        for (int k = 0; k < n; k++)
            identity[k * n + k] = 1;
        return identity;
    }

    /// <summary>The inverse of a symmetric matrix; null if it is not positive definite.</summary>
    public static double[]? Inverse(double[] a, int n)
    {
        double[] lower = [.. a];
        return Cholesky(lower, n) ? InverseOfCholesky(lower, n) : null;
    }

    public static double[] InverseOfCholesky(ReadOnlySpan<double> lower, int n)
    {
        double[] inverse = Identity(n);
        for (int k = 0; k < n; k++)
            SolveCholesky(lower, inverse.AsSpan(k * n, n));
        return inverse;
    }

    /// <summary>The mean and covariance of some points, which weigh alike if no weights are given.</summary>
    public static (double[] Mean, double[] Covariance) Moments(IReadOnlyList<double[]> points, double[]? weights = null)
    {
        int n = points[0].Length;
        double total = weights?.Sum() ?? points.Count;
        double[] mean = new double[n],
            covariance = new double[n * n];
        for (int p = 0; p < points.Count; p++)
            AddScaled(mean, (weights?[p] ?? 1) / total, points[p]);
        for (int p = 0; p < points.Count; p++)
        {
            double[] deviation = [.. points[p]];
            AddScaled(deviation, -1, mean);
            for (int i = 0; i < n; i++)
                AddScaled(covariance.AsSpan(i * n, n), (weights?[p] ?? 1) / total * deviation[i], deviation);
        }
        return (mean, covariance);
    }

    // It uses 128-bit vectors, which every processor has, so that sums round alike on all of them. They are read
    // through pointers, since precompiled code would make a call for each load.
    public static unsafe double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        b = b[..a.Length];
        fixed (
            double* x = a,
                y = b
        )
        {
            Vector128<double> even = default,
                odd = default;
            int i = 0;
            for (; i + 4 <= a.Length; i += 4)
            {
                even += *(Vector128<double>*)(x + i) * *(Vector128<double>*)(y + i);
                odd += *(Vector128<double>*)(x + i + 2) * *(Vector128<double>*)(y + i + 2);
            }
            Vector128<double> both = even + odd;
            double sum = ((double*)&both)[0] + ((double*)&both)[1];
            for (; i < a.Length; i++)
                sum += x[i] * y[i];
            return sum;
        }
    }

    // Each number is rounded on its own, so any width gives the same digits. The width depends on the processor, so
    // this method is not precompiled, and without the attribute it would start unoptimised.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe void AddScaled(Span<double> sum, double factor, ReadOnlySpan<double> term)
    {
        term = term[..sum.Length];
        fixed (
            double* x = sum,
                y = term
        )
        {
            int i = 0;
            if (Vector256.IsHardwareAccelerated)
            {
                for (Vector256<double> scale = Vector256.Create(factor); i + 4 <= sum.Length; i += 4)
                    (Vector256.Load(x + i) + scale * Vector256.Load(y + i)).Store(x + i);
            }
            for (Vector128<double> scale = Vector128.Create(factor); i + 2 <= sum.Length; i += 2)
                (Vector128.Load(x + i) + scale * Vector128.Load(y + i)).Store(x + i);
            if (i < sum.Length)
                x[i] += factor * y[i];
        }
    }

    /// <summary>Adds a weighted sum of a matrix's first rows, with the digits that <see cref="AddScaled"/> gives row by row.</summary>
    /// <param name="stride">The distance from one row to the next.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe void AddRows(
        Span<double> sum,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> rows,
        int stride
    )
    {
        if (weights.IsEmpty)
            return;
        rows = rows[..((weights.Length - 1) * stride + sum.Length)];
        fixed (
            double* x = sum,
                y = rows
        )
        {
            int i = 0;
            // Three vectors are summed at once. Near the end they overlap, and those that do come to the same numbers.
            for (int last = sum.Length - 4; i <= last; )
            {
                int second = Math.Min(i + 4, last),
                    third = Math.Min(i + 8, last);
                third = last - third is > 0 and < 4 ? second : third;
                Vector256<double> a = Vector256.Load(x + i),
                    b = Vector256.Load(x + second),
                    c = Vector256.Load(x + third);
                double* row = y;
                foreach (double weight in weights)
                {
                    Vector256<double> scale = Vector256.Create(weight);
                    a += scale * Vector256.Load(row + i);
                    b += scale * Vector256.Load(row + second);
                    c += scale * Vector256.Load(row + third);
                    row += stride;
                }
                a.Store(x + i);
                b.Store(x + second);
                c.Store(x + third);
                i = third + 4;
            }
            for (; i < sum.Length; i++)
            {
                double total = x[i];
                for (int r = 0; r < weights.Length; r++)
                    total += weights[r] * y[r * stride + i];
                x[i] = total;
            }
        }
    }
}
