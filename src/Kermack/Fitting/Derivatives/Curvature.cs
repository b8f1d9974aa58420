namespace Kermack.Fitting;

/// <summary>
/// A Hessian as a sum of small blocks, each over the local vector of one link. Written out over the coordinates it
/// would be dense, since a change in transmission alters all that follows.
/// </summary>
/// <param name="blocks">For each link, a symmetric matrix, row by row.</param>
internal sealed class Curvature(Chain chain, double[][] blocks)
{
    public Chain Chain => chain;

    public static Curvature Dense(double[] matrix, int size) => new(Chain.Dense(size), [matrix]);

    public static Curvature Zero(Chain chain) =>
        new(chain, Array.ConvertAll(chain.Links, link => new double[link.Size * link.Size]));

    /// <summary>One link's matrix, to be filled in.</summary>
    public double[] this[int link] => blocks[link];

    public void AddToDiagonal(double[] terms)
    {
        for (int n = 0; n < blocks.Length; n++)
        {
            Link link = chain.Links[n];
            for (int i = 0; i < link.Entering.Length; i++)
                blocks[n][(link.Carried.Length + i) * (link.Size + 1)] += terms[link.Entering[i]];
        }
    }

    /// <summary>Adds a multiple of v vᵀ, where v is zero but for the root's coordinates.</summary>
    public void AddSquare(double factor, double[] vector)
    {
        double[] own = Array.ConvertAll(chain.Links[0].Entering, k => vector[k]);
        for (int i = 0; i < own.Length; i++)
            Matrix.AddScaled(blocks[0].AsSpan(i * own.Length, own.Length), factor * own[i], own);
    }

    public double[] Times(double[] step)
    {
        double[][] locals = chain.Push(step),
            products = chain.Zeros();
        for (int n = 0; n < blocks.Length; n++)
        {
            for (int i = 0, size = locals[n].Length; i < size; i++)
                products[n][i] = Matrix.Dot(locals[n], blocks[n].AsSpan(i * size));
        }
        return chain.Pull(products);
    }

    /// <summary>One column of the matrix over the coordinates.</summary>
    public double[] Column(int k)
    {
        var unit = new double[chain.Size];
        unit[k] = 1;
        return Times(unit);
    }
}
