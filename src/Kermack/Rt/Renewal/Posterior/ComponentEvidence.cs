using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Kermack.Solvers;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Kermack.Forecasting;

/// <summary>
/// The normal density of a <see cref="QuadraticLikelihood"/>'s observations under each component of the prior. This is
/// most of the renewal model's arithmetic, so it is done with a point of the grid in each of eight lanes.
/// </summary>
internal sealed unsafe class ComponentEvidence(ProjectedPrior projected)
{
    private const int Width = 8;

    // This many rows are eliminated together, so that each number of the factor is read once for all of them.
    private const int Together = 4;

    private readonly RtPrior prior = projected.Prior;
    private readonly int knots = projected.Prior.Knots;

    // The rows are those of the covariance, then the residual, then each step.
    private int Rows => (knots + 1 + prior.LastStep + Together - 1) / Together * Together;

    /// <summary>
    /// For each point of the grid, the log density with no step and then with a step into each knot, without the
    /// constant that all share.
    /// </summary>
    public double[] LogDensities()
    {
        var densities = new double[prior.Grid.Count * (prior.LastStep + 1)];
        double[] memory = ArrayPool<double>.Shared.Rent(((Rows + 1) * knots + 1) * Width);
        fixed (double* start = memory)
        {
            var table = (Lanes*)(((nint)start + sizeof(Lanes) - 1) & -sizeof(Lanes));
            for (int first = 0; first < prior.Grid.Count; first += Width)
            {
                int count = Math.Min(Width, prior.Grid.Count - first);
                Fill(table, first, count);
                Eliminate(table, table + Rows * knots);
                Score(table, densities.AsSpan(first * (prior.LastStep + 1)), count);
            }
        }
        ArrayPool<double>.Shared.Return(memory);
        return densities;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(Lanes* table, int first, int count)
    {
        double[][] steps = projected.Steps,
            trends = projected.Trends,
            superspreading = projected.Superspreading;
        for (int i = 0; i < Rows; i++)
        {
            double[]? step = i > knots && i - knots <= prior.LastStep ? steps[i - knots] : null;
            double level = i < knots ? prior.LevelVariance * steps[0][i] : 0;
            for (int j = 0, end = Math.Min(knots, i + Together); j < end; j++)
                table[i * knots + j] = Vector512.Create(
                    step?[j] ?? level * steps[0][j] + (i == j && i < knots ? 1 : 0)
                );
        }
        double* shares = stackalloc double[Width];
        for (int part = 0; part < trends.Length + superspreading.Length; part++)
        {
            int dispersion = part - trends.Length;
            bool isUsed = false;
            for (int lane = 0; lane < Width; lane++)
            {
                Hyperparameters given = prior.Grid[first + Math.Min(lane, count - 1)];
                shares[lane] =
                    given.Trend == part ? given.Variance
                    : given.Superspreading == dispersion ? 1
                    : 0;
                isUsed |= shares[lane] != 0;
            }
            Lanes share = Vector512.Load(shares);
            double[] covariance = dispersion < 0 ? trends[part] : superspreading[dispersion];
            for (int i = 0; i < knots && isUsed; i++)
            {
                for (int at = i * knots, end = at + i; at <= end; at++)
                    table[at] += share * Vector512.Create(covariance[at]);
                if (dispersion >= 0)
                    table[knots * knots + i] += share * Vector512.Create(projected.Residuals[dispersion][i]);
            }
        }
    }

    // Cholesky's method turns the covariance into its factor, and carried on through the rows below it whitens them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(Lanes* table, Lanes* inversePivots)
    {
        int size = knots;
        for (int i = 0, rows = Rows; i < rows; i += Together)
        {
            Lanes* a = table + i * size,
                b = a + size,
                c = b + size,
                d = c + size;
            for (int j = 0, end = Math.Min(size, i + Together); j < end; j++)
            {
                Lanes* factor = table + j * size;
                Lanes ofA = default,
                    ofB = default,
                    ofC = default,
                    ofD = default;
                for (nint k = 0; k < j; k++)
                {
                    Lanes entry = factor[k];
                    ofA = Vector512.MultiplyAddEstimate(entry, a[k], ofA);
                    ofB = Vector512.MultiplyAddEstimate(entry, b[k], ofB);
                    ofC = Vector512.MultiplyAddEstimate(entry, c[k], ofC);
                    ofD = Vector512.MultiplyAddEstimate(entry, d[k], ofD);
                }
                a[j] -= ofA;
                b[j] -= ofB;
                c[j] -= ofC;
                d[j] -= ofD;
                if (j >= i)
                    inversePivots[j] = Lanes.One / Vector512.Sqrt(factor[j]);
                Lanes inverse = inversePivots[j];
                a[j] *= inverse;
                b[j] *= inverse;
                c[j] *= inverse;
                d[j] *= inverse;
            }
        }
    }

    // A step adds a matrix of rank one to the covariance, so it needs no factorisation of its own.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score(Lanes* table, Span<double> densities, int count)
    {
        Lanes* whitened = table + knots * knots;
        Lanes plain = default,
            density;
        for (int i = 0; i < knots; i++)
            plain -= 0.5 * whitened[i] * whitened[i] + LaneMath.Log(table[i * knots + i]);
        for (int step = 0; step <= prior.LastStep; step++)
        {
            Lanes* shape = whitened + step * knots;
            Lanes size = default,
                match = default;
            for (int i = 0; i < knots && step > 0; i++)
            {
                size += shape[i] * shape[i];
                match += shape[i] * whitened[i];
            }
            Lanes widening = Lanes.One + prior.StepVariance * size;
            density = plain + 0.5 * (prior.StepVariance * match * match / widening - LaneMath.Log(widening));
            for (int lane = 0; lane < count; lane++)
                densities[lane * (prior.LastStep + 1) + step] = ((double*)&density)[lane];
        }
    }
}
