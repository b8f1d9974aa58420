namespace Kermack.Models;

/// <summary>
/// The largest eigenvalue of a matrix with no negative entry off its diagonal, and its eigenvector, which has no
/// negative entry either (Perron-Frobenius). Both come with exact derivatives.
/// </summary>
internal static class PerronRoot
{
    /// <param name="vector">Receives the eigenvector, scaled to sum to 1.</param>
    /// <returns>The eigenvalue, or NaN if the matrix is not of this kind.</returns>
    public static Dual Find(ReadOnlySpan<Dual> a, Span<Dual> vector)
    {
        int n = vector.Length;
        if (n == 1)
        {
            vector[0] = 1;
            return a[0];
        }
        Span<double> x = stackalloc double[n];
        double root = Iterate(a, x);
        Span<double> derivatives = stackalloc double[n + 1];
        Differentiate(a, root, x, derivatives);
        for (int i = 0; i < n; i++)
            vector[i] = new Dual(x[i], derivatives[i]);
        return new Dual(root, derivatives[n]);
    }

    // This is inverse iteration, shifted by max (A x)[i] / x[i]. That is an upper bound on the root, and converges to
    // it quadratically. The least of those ratios is a lower bound.
    private static double Iterate(ReadOnlySpan<Dual> a, Span<double> x)
    {
        int n = x.Length;
        Span<double> shifted = n <= 16 ? stackalloc double[n * n] : new double[n * n];
        Span<int> pivots = stackalloc int[n];
        x.Fill(1.0 / n);
        double bound = double.PositiveInfinity,
            size = 1e-100;
        for (int i = 0; i < a.Length; i++)
        {
            if (!double.IsFinite(a[i].Value) || (a[i].Value < 0 && i % (n + 1) != 0))
                return double.NaN;
            size = Math.Max(size, Math.Abs(a[i].Value));
        }
        for (int iteration = 0; iteration < 200; iteration++)
        {
            double previous = bound,
                least = double.PositiveInfinity;
            bound = double.NegativeInfinity;
            for (int i = 0; i < n; i++)
            {
                double row = 0;
                for (int j = 0; j < n; j++)
                    row += a[i * n + j].Value * x[j];
                (least, bound) = (Math.Min(least, row / x[i]), Math.Max(bound, row / x[i]));
            }
            if (previous - bound <= 1e-14 * size || bound - least <= 1e-14 * size)
                break;
            for (int i = 0; i < a.Length; i++)
                shifted[i] = -a[i].Value;
            for (int i = 0; i < a.Length; i += n + 1)
                shifted[i] += bound + 1e-13 * size;
            if (!Matrix.Factor(shifted, pivots))
                break;
            Matrix.Solve(shifted, pivots, x);
            double sum = 0;
            foreach (double entry in x)
                sum += entry;
            foreach (ref double entry in x)
                entry = Math.Max(entry / sum, 1e-200);
        }
        return bound;
    }

    // Differentiating A x = r x and sum x = 1 gives the system (A - r I) dx - x dr = -dA x, with sum dx = 0.
    private static void Differentiate(
        ReadOnlySpan<Dual> a,
        double root,
        ReadOnlySpan<double> x,
        Span<double> derivatives
    )
    {
        int n = x.Length,
            m = n + 1;
        bool moves = false;
        for (int i = 0; i < a.Length; i++)
        {
            if (a[i].Derivative == 0)
                continue;
            derivatives[i / n] -= a[i].Derivative * x[i % n];
            moves = true;
        }
        if (!moves)
            return;
        var bordered = new double[m * m];
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
                bordered[i * m + j] = a[i * n + j].Value - (i == j ? root : 0);
            bordered[i * m + n] = -x[i];
            bordered[n * m + i] = 1;
        }
        Span<int> pivots = stackalloc int[m];
        if (Matrix.Factor(bordered, pivots))
            Matrix.Solve(bordered, pivots, derivatives);
        else
            derivatives.Clear(); // A repeated root has no derivative.
    }
}
