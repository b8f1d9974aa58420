namespace Kermack.Fitting;

/// <summary>
/// A normal distribution over a link's local vector, as a list of independent deviations whose outer products add up
/// to its covariance. It is carried down a chain in this square-root form, in which no variance loses its digits.
/// </summary>
internal static class Deviations
{
    /// <summary>
    /// The deviations of a link, from those of its parent, when the inverse covariance has this factor.
    /// </summary>
    /// <param name="inherited">Local vectors of the link with their carried part filled in. They are completed.</param>
    public static List<double[]> Complete(CurvatureFactor factor, int link, List<double[]> inherited)
    {
        Link own = factor.Chain.Links[link];
        for (int i = own.Carried.Length; i < own.Size; i++)
        {
            inherited.Add(new double[own.Size]);
            inherited[^1][i] = 1;
        }
        foreach (double[] deviation in inherited)
            factor.Respond(link, deviation);
        return inherited;
    }

    /// <summary>The variance of each coordinate.</summary>
    public static double[] Variances(CurvatureFactor factor)
    {
        Link[] links = factor.Chain.Links;
        var variances = new double[factor.Chain.Size];
        (List<double[]> root, List<double[]> last) = ([], []);
        for (int n = 0; n < links.Length; n++)
        {
            Link link = links[n];
            List<double[]> inherited = (link.Parent == 0 ? root : last).ConvertAll(link.Inherit);
            Shorten([inherited], [link.Carried.Length]);
            last = Complete(factor, n, inherited);
            root = n == 0 ? last : root;
            foreach (double[] deviation in last)
            {
                for (int i = 0; i < link.Entering.Length; i++)
                    variances[link.Entering[i]] +=
                        deviation[link.Carried.Length + i] * deviation[link.Carried.Length + i];
            }
        }
        return variances;
    }

    /// <summary>
    /// Replaces deviations by as few as they have numbers, with the same covariance, by modified Gram-Schmidt.
    /// </summary>
    /// <param name="lists">Lists of one length, whose vectors at each index make up one deviation.</param>
    /// <param name="used">How many numbers are in use at the start of each list's vectors.</param>
    public static void Shorten(List<double[]>[] lists, int[] used)
    {
        int count = lists[0].Count,
            size = 0;
        foreach (int length in used)
            size += length;
        if (count <= size)
            return;
        var rows = new double[size][];
        for (int list = 0, row = 0; list < lists.Length; list++)
        {
            for (int i = 0; i < used[list]; i++, row++)
            {
                rows[row] = new double[count];
                for (int d = 0; d < count; d++)
                    rows[row][d] = lists[list][d][i];
            }
            lists[list].RemoveRange(size, count - size);
        }
        for (int d = 0; d < size; d++)
        {
            double[] unit = rows[d];
            double norm = Math.Sqrt(Matrix.Dot(unit, unit));
            for (int j = 0; j < count; j++)
                unit[j] = norm > 0 ? unit[j] / norm : 0;
            for (int list = 0, row = 0; list < lists.Length; list++)
            {
                for (int i = 0; i < used[list]; i++, row++)
                {
                    double share = lists[list][d][i] =
                        row < d ? 0
                        : row == d ? norm
                        : Matrix.Dot(rows[row], unit);
                    if (row > d)
                        Matrix.AddScaled(rows[row], -share, unit);
                }
            }
        }
    }
}
