namespace Kermack.Fitting;

/// <summary>
/// One link of a <see cref="Chain"/>. Its local vector holds what it carries over from its parent, and then the
/// coordinates that enter here.
/// </summary>
/// <param name="Carried">For each number that is carried over, its derivatives along the parent's local vector.</param>
internal sealed record Link(int Parent, double[][] Carried, int[] Entering)
{
    public int Size => Carried.Length + Entering.Length;

    /// <summary>
    /// The model's state where the link begins. Its changes are the last numbers that are carried over.
    /// </summary>
    public double[] State { get; init; } = [];

    /// <summary>A local vector with the carried part filled in, and no change in what enters.</summary>
    public double[] Inherit(double[] parent)
    {
        var local = new double[Size];
        for (int i = 0; i < Carried.Length; i++)
            local[i] = Matrix.Dot(Carried[i], parent);
        return local;
    }

    /// <summary>Adds the derivatives along what is carried to those along the parent's local vector.</summary>
    public void PassBack(double[] local, double[] parent)
    {
        for (int i = 0; i < Carried.Length; i++)
        {
            if (local[i] != 0)
                Matrix.AddScaled(parent, local[i], Carried[i]);
        }
    }
}

/// <summary>
/// The chain rule from the coordinates to each segment of a run. All that came before a segment reaches it through a
/// few numbers, so products with the whole Jacobian take time in proportion to the run's length. The first link is the
/// root, from which the segments of each place hang in a row.
/// </summary>
/// <param name="size">The number of coordinates.</param>
internal sealed class Chain(Link[] links, int size)
{
    public Link[] Links => links;

    public int Size => size;

    /// <summary>A chain that is all root.</summary>
    public static Chain Dense(int size) => new([new Link(-1, [], [.. Enumerable.Range(0, size)])], size);

    /// <summary>What a step in the coordinates does to each link's local vector.</summary>
    public double[][] Push(double[] step)
    {
        var locals = new double[links.Length][];
        for (int n = 0; n < links.Length; n++)
        {
            Link link = links[n];
            locals[n] = link.Inherit(n == 0 ? [] : locals[link.Parent]);
            for (int i = 0; i < link.Entering.Length; i++)
                locals[n][link.Carried.Length + i] = link.Entering[i] < step.Length ? step[link.Entering[i]] : 0;
        }
        return locals;
    }

    /// <summary>
    /// The adjoint of <see cref="Push"/>: a gradient along the coordinates, from each link's own share.
    /// </summary>
    /// <param name="locals">They are overwritten.</param>
    public double[] Pull(double[][] locals)
    {
        var gradient = new double[size];
        for (int n = links.Length - 1; n >= 0; n--)
        {
            Link link = links[n];
            for (int i = 0; i < link.Entering.Length; i++)
                gradient[link.Entering[i]] = locals[n][link.Carried.Length + i];
            link.PassBack(locals[n], n == 0 ? [] : locals[link.Parent]);
        }
        return gradient;
    }

    /// <summary>A local vector of zeros for each link.</summary>
    public double[][] Zeros() => Array.ConvertAll(links, link => new double[link.Size]);
}
