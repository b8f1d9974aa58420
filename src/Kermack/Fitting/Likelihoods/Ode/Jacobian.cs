namespace Kermack.Fitting;

/// <summary>A run of observations that lie in one segment.</summary>
/// <param name="Lanes">
/// For each of the segment's directions, the derivatives of the means, indexed by observation.
/// </param>
internal sealed record JacobianPart(int Link, double[][] Lanes, int First, int Count)
{
    public ReadOnlySpan<double> this[int lane] => Lanes[lane].AsSpan(First, Count);
}

/// <summary>The derivatives of the means of all observations along the coordinates, kept segment by segment.</summary>
internal sealed class Jacobian(Chain chain, List<JacobianPart> parts, int observations)
{
    /// <summary>The change in each mean that a step makes in the linearised model.</summary>
    public double[] Times(double[] step)
    {
        double[][] locals = chain.Push(step);
        var change = new double[observations];
        foreach (JacobianPart part in parts)
        {
            for (int lane = 0; lane < locals[part.Link].Length; lane++)
                Matrix.AddScaled(change.AsSpan(part.First, part.Count), locals[part.Link][lane], part[lane]);
        }
        return change;
    }

    /// <summary>The gradient of a weighted sum of the means.</summary>
    public double[] Project(double[] weights)
    {
        double[][] locals = chain.Zeros();
        foreach (JacobianPart part in parts)
        {
            for (int lane = 0; lane < locals[part.Link].Length; lane++)
                locals[part.Link][lane] += Matrix.Dot(part[lane], weights.AsSpan(part.First));
        }
        return chain.Pull(locals);
    }

    /// <summary>The matrix Jᵀ W J, where W is diagonal.</summary>
    public Curvature Squared(double[] weights)
    {
        var blocks = Curvature.Zero(chain);
        var weighted = new double[observations];
        foreach (JacobianPart part in parts)
        {
            double[] block = blocks[part.Link];
            for (int k = 0, size = chain.Links[part.Link].Size; k < size; k++)
            {
                // A change has no effect before it happens, so its leading zeros are skipped.
                ReadOnlySpan<double> column = part[k];
                int start = 0;
                while (start < column.Length && column[start] == 0)
                    start++;
                for (int i = start; i < column.Length; i++)
                    weighted[i] = weights[part.First + i] * column[i];
                for (int j = 0; j <= k && start < column.Length; j++)
                    block[j * size + k] = block[k * size + j] += Matrix.Dot(part[j][start..], weighted.AsSpan(start));
            }
        }
        return blocks;
    }
}
