namespace Kermack.Fitting;

/// <summary>
/// The Cholesky factor L of a <see cref="Curvature"/>. Links are eliminated from the last to the root, and each
/// leaves its parent a matrix over the few numbers that it carries: the Riccati recursion of optimal control.
/// </summary>
internal sealed class CurvatureFactor
{
    // For each link, the factor of its entering coordinates, and their whitened coupling to each carried number.
    private readonly double[][] lower;
    private readonly double[][][] couplings;
    private readonly bool[]? held;

    private CurvatureFactor(Chain chain, bool[]? held) =>
        (Chain, this.held, lower, couplings) = (
            chain,
            held,
            new double[chain.Links.Length][],
            new double[chain.Links.Length][][]
        );

    public Chain Chain { get; }

    /// <param name="diagonal">Takes a coordinate and its diagonal entry, and gives the entry to use.</param>
    /// <param name="held">The coordinates that may not move; null if all may.</param>
    /// <returns>Null if the matrix is not positive definite.</returns>
    public static CurvatureFactor? Of(Curvature curvature, Func<int, double, double> diagonal, bool[]? held = null)
    {
        Link[] links = curvature.Chain.Links;
        var factor = new CurvatureFactor(curvature.Chain, held);
        var blocks = new double[]?[links.Length];
        for (int n = links.Length - 1; n >= 0; n--)
        {
            double[] block = blocks[n] ?? [.. curvature[n]];
            if (!factor.Eliminate(n, block, diagonal))
                return null;
            if (links[n].Parent is >= 0 and int parent)
                factor.PassBack(n, block, blocks[parent] ??= [.. curvature[parent]]);
            blocks[n] = null;
        }
        return factor;
    }

    /// <summary>Solves L w = b in place.</summary>
    public void SolveLower(double[] vector)
    {
        double[][] locals = Chain.Zeros();
        for (int n = locals.Length - 1; n >= 0; n--)
        {
            Link link = Chain.Links[n];
            Span<double> own = locals[n].AsSpan(link.Carried.Length);
            for (int i = 0; i < own.Length; i++)
                own[i] = IsHeld(link.Entering[i]) ? 0 : own[i] + vector[link.Entering[i]];
            Matrix.SolveLower(lower[n], own);
            for (int i = 0; i < own.Length; i++)
                vector[link.Entering[i]] = own[i];
            for (int j = 0; j < link.Carried.Length; j++)
                locals[n][j] -= Matrix.Dot(couplings[n][j], own);
            link.PassBack(locals[n], n == 0 ? [] : locals[link.Parent]);
        }
    }

    /// <summary>Solves transpose(L) x = w in place.</summary>
    public void SolveUpper(double[] vector)
    {
        var locals = new double[lower.Length][];
        for (int n = 0; n < locals.Length; n++)
        {
            Link link = Chain.Links[n];
            locals[n] = link.Inherit(n == 0 ? [] : locals[link.Parent]);
            Span<double> own = locals[n].AsSpan(link.Carried.Length);
            for (int i = 0; i < own.Length; i++)
                own[i] = vector[link.Entering[i]];
            Respond(n, locals[n]);
            for (int i = 0; i < own.Length; i++)
                vector[link.Entering[i]] = own[i];
        }
    }

    /// <summary>Solves the whole system in place. Coordinates that are held get zero.</summary>
    public void Solve(double[] vector)
    {
        SolveLower(vector);
        SolveUpper(vector);
    }

    /// <summary>
    /// Gives the entering part of a link's local vector its best response to the carried part. On entry it holds
    /// whitened values, whose effect is added.
    /// </summary>
    public void Respond(int link, double[] local)
    {
        Span<double> own = local.AsSpan(couplings[link].Length);
        for (int j = 0; j < couplings[link].Length && own.Length > 0; j++)
            Matrix.AddScaled(own, -local[j], couplings[link][j]);
        Matrix.SolveUpper(lower[link], own);
    }

    private bool IsHeld(int k) => held is not null && held[k];

    // A coordinate that is held gets a row of the identity.
    private bool Eliminate(int n, double[] block, Func<int, double, double> diagonal)
    {
        Link link = Chain.Links[n];
        (int carried, int count, int size) = (link.Carried.Length, link.Entering.Length, link.Size);
        double[] own = lower[n] = new double[count * count];
        for (int i = 0; i < count; i++)
        {
            int k = link.Entering[i],
                row = (carried + i) * size + carried;
            for (int j = 0; j < i && !IsHeld(k); j++)
                own[i * count + j] = IsHeld(link.Entering[j]) ? 0 : block[row + j];
            own[i * count + i] = IsHeld(k) ? 1 : diagonal(k, block[row + i]);
        }
        if (!Matrix.Cholesky(own, count))
            return false;
        couplings[n] = new double[carried][];
        for (int j = 0; j < carried; j++)
        {
            double[] coupling = couplings[n][j] = new double[count];
            for (int i = 0; i < count; i++)
                coupling[i] = IsHeld(link.Entering[i]) ? 0 : block[(carried + i) * size + j];
            Matrix.SolveLower(own, coupling);
        }
        return true;
    }

    // With P for the Schur complement over what is carried, and T for its derivatives, the parent gains Tᵀ P T.
    private void PassBack(int n, double[] block, double[] parent)
    {
        Link link = Chain.Links[n];
        double[][] carried = link.Carried;
        int size = link.Size;
        for (int i = 0; i < carried.Length; i++)
        {
            for (int j = 0; j <= i; j++)
                block[j * size + i] = block[i * size + j] -= Matrix.Dot(couplings[n][i], couplings[n][j]);
        }
        var product = new double[Chain.Links[link.Parent].Size];
        for (int i = 0; i < carried.Length; i++)
        {
            Array.Clear(product);
            for (int j = 0; j < carried.Length; j++)
                Matrix.AddScaled(product, block[i * size + j], carried[j]);
            for (int a = 0; a < product.Length; a++)
            {
                if (carried[i][a] != 0)
                    Matrix.AddScaled(parent.AsSpan(a * product.Length, product.Length), carried[i][a], product);
            }
        }
    }
}
