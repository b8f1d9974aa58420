namespace Kermack.Fitting;

/// <summary>
/// The downhill simplex, with trial points clipped to the bounds. A simplex can collapse short of the minimum, so
/// it is rebuilt around its best point until that no longer helps.
/// </summary>
internal sealed class NelderMead(Func<double[], double> function, double[] lower, double[] upper)
{
    private const double Tolerance = 1e-9;

    /// <param name="start">On a scale where 1 is a large move.</param>
    public Minimum Minimise(double[] start, int mostIterations)
    {
        var best = new Vertex(start, function(start));
        int iterations = 0;
        for (double before = double.NaN; !(before - best.Value < 100 * Tolerance) && double.IsFinite(best.Value); )
        {
            before = best.Value;
            List<Vertex> simplex = [best, .. start.Select((_, k) => Neighbour(best.X, k))];
            for (; Order(simplex) > Tolerance; iterations++)
            {
                if (iterations == mostIterations)
                    return new Minimum(simplex[0].X, simplex[0].Value, Termination.OutOfIterations, iterations);
                Reshape(simplex);
            }
            best = simplex[0];
        }
        Termination end = double.IsFinite(best.Value) ? Termination.Converged : Termination.Stalled;
        return new Minimum(best.X, best.Value, end, iterations);
    }

    // Returns the spread of the values, or zero once the vertices can no longer be told apart.
    private static double Order(List<Vertex> simplex)
    {
        simplex.Sort((a, b) => a.Value.CompareTo(b.Value));
        double width = simplex.Max(vertex =>
            vertex.X.Select((x, k) => Math.Abs(x - simplex[0].X[k])).DefaultIfEmpty().Max()
        );
        return width < 1e-11 ? 0 : simplex[^1].Value - simplex[0].Value;
    }

    private Vertex Neighbour(double[] x, int k)
    {
        double[] moved = [.. x];
        double step = Math.Min(0.05, (upper[k] - lower[k]) / 4);
        moved[k] += moved[k] + step <= upper[k] ? step : -step;
        return new Vertex(moved, function(moved));
    }

    private void Reshape(List<Vertex> simplex)
    {
        Vertex worst = simplex[^1];
        var centre = new double[worst.X.Length];
        foreach (Vertex vertex in simplex.SkipLast(1))
            Matrix.AddScaled(centre, 1.0 / centre.Length, vertex.X);

        Vertex reflected = Between(centre, worst.X, -1);
        if (
            reflected.Value < simplex[0].Value
            && Between(centre, worst.X, -2) is var expanded
            && expanded.Value < reflected.Value
        )
        {
            simplex[^1] = expanded;
        }
        else if (reflected.Value < simplex[^2].Value)
        {
            simplex[^1] = reflected;
        }
        else if (
            Between(centre, worst.X, reflected.Value < worst.Value ? -0.5 : 0.5) is var contracted
            && contracted.Value < Math.Min(reflected.Value, worst.Value)
        )
        {
            simplex[^1] = contracted;
        }
        else
        {
            for (int i = 1; i < simplex.Count; i++)
                simplex[i] = Between(simplex[0].X, simplex[i].X, 0.5);
        }
    }

    private Vertex Between(double[] from, double[] to, double share)
    {
        var x = new double[from.Length];
        for (int k = 0; k < x.Length; k++)
            x[k] = Math.Clamp(from[k] + share * (to[k] - from[k]), lower[k], upper[k]);
        return new Vertex(x, function(x));
    }

    private sealed record Vertex(double[] X, double Value);
}
