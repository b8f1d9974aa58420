namespace Kermack.Solvers;

/// <summary>
/// The LU factorisation of I - h J, for Jacobians J with one pattern of entries. Pivots stay on the diagonal, which
/// dominates its column where people only move between compartments. Their order is Markowitz's, which keeps the
/// factors sparse. The numbers are the caller's, so an instance is safe to share.
/// </summary>
internal sealed class SparseLu
{
    // Rows are stored in the order of their pivots, and so are the entries within each row.
    private readonly int[] order,
        rowStarts,
        placeOfEntry,
        columns;

    // These say where each row of the matrix has its diagonal and its end.
    private readonly int[] diagonals,
        rowEnds;

    /// <param name="entries">The row and column of each entry of J that may be other than zero.</param>
    public SparseLu(int size, IReadOnlyList<(int Row, int Column)> entries)
    {
        HashSet<int>[] pattern = [.. Enumerable.Range(0, size).Select(i => new HashSet<int> { i })];
        foreach ((int row, int column) in entries)
            pattern[row].Add(column);
        order = ChoosePivots(pattern, out long products);
        Products = products;
        var rank = new int[size];
        for (int k = 0; k < size; k++)
            rank[order[k]] = k;
        List<int> all = [];
        (rowStarts, diagonals) = (new int[size + 1], new int[size]);
        for (int k = 0; k < size; k++)
        {
            all.AddRange(pattern[order[k]].OrderBy(column => rank[column]));
            (diagonals[order[k]], rowStarts[k + 1]) = (all.IndexOf(order[k], rowStarts[k]), all.Count);
        }
        columns = [.. all];
        placeOfEntry = [.. entries.Select(entry => all.IndexOf(entry.Column, rowStarts[rank[entry.Row]]))];
        rowEnds = Array.ConvertAll(rank, k => rowStarts[k + 1]);
    }

    /// <summary>The number of entries in the two factors.</summary>
    public int Count => columns.Length;

    /// <summary>The number of multiplications in a factorisation.</summary>
    public long Products { get; }

    /// <param name="jacobian">The entries of J, in the order that the constructor was given.</param>
    /// <param name="row">Scratch space for one row.</param>
    /// <returns>False if a pivot is zero or not finite.</returns>
    public bool Factor(ReadOnlySpan<double> jacobian, double step, Span<double> factors, Span<double> row)
    {
        factors.Clear();
        for (int i = 0; i < jacobian.Length; i++)
            factors[placeOfEntry[i]] = -step * jacobian[i];
        for (int k = 0; k < order.Length; k++)
        {
            int diagonal = diagonals[order[k]];
            factors[diagonal] += 1;
            for (int at = rowStarts[k]; at < rowStarts[k + 1]; at++)
                row[columns[at]] = factors[at];
            for (int at = rowStarts[k]; at < diagonal; at++)
            {
                int pivot = columns[at];
                double multiple = row[pivot] /= factors[diagonals[pivot]];
                for (int above = diagonals[pivot] + 1; above < rowEnds[pivot]; above++)
                    row[columns[above]] -= multiple * factors[above];
            }
            for (int at = rowStarts[k]; at < rowStarts[k + 1]; at++)
                factors[at] = row[columns[at]];
            if (factors[diagonal] == 0 || !double.IsFinite(factors[diagonal]))
                return false;
        }
        return true;
    }

    /// <summary>Replaces the right-hand side by the solution.</summary>
    public void Solve(ReadOnlySpan<double> factors, Span<double> x)
    {
        for (int k = 0; k < order.Length; k++)
        {
            for (int at = rowStarts[k], i = order[k]; at < diagonals[i]; at++)
                x[i] -= factors[at] * x[columns[at]];
        }
        for (int k = order.Length - 1; k >= 0; k--)
        {
            int i = order[k];
            for (int at = diagonals[i] + 1; at < rowEnds[i]; at++)
                x[i] -= factors[at] * x[columns[at]];
            x[i] /= factors[diagonals[i]];
        }
    }

    // Each pivot is the one whose elimination takes the fewest products. The entries that it fills in join the pattern.
    private static int[] ChoosePivots(HashSet<int>[] pattern, out long products)
    {
        HashSet<int>[] rows = Array.ConvertAll(pattern, row => new HashSet<int>(row)),
            columns = Array.ConvertAll(pattern, _ => new HashSet<int>());
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i].Remove(i);
            foreach (int j in rows[i])
                columns[j].Add(i);
        }
        List<int> left = [.. Enumerable.Range(0, rows.Length)];
        var order = new int[rows.Length];
        products = 0;
        for (int k = 0; k < order.Length; k++)
        {
            int pivot = order[k] = left.MinBy(i => rows[i].Count * columns[i].Count);
            products += rows[pivot].Count * columns[pivot].Count;
            left.Remove(pivot);
            foreach (int j in rows[pivot])
                columns[j].Remove(pivot);
            foreach (int i in columns[pivot])
            {
                rows[i].Remove(pivot);
                foreach (int j in rows[pivot])
                {
                    if (!pattern[i].Add(j))
                        continue;
                    rows[i].Add(j);
                    columns[j].Add(i);
                }
            }
        }
        return order;
    }
}
