namespace Kermack.Fitting;

/// <summary>
/// Carries a fit's covariance to the quantities of a <see cref="SolvedModel"/>, with the changes that are still to
/// come. That model has more states than the fit needed, so its chain is followed side by side with the fit's.
/// </summary>
internal sealed class DeltaMethod
{
    private readonly Covariance covariance;
    private readonly double[] futureVariances;

    // For each link of the solved model, the loadings of each local number on independent standard normal ones.
    private readonly double[][][] loadings;

    public DeltaMethod(PlaceFit fit, SolvedModel solved)
    {
        covariance = fit.Covariance;
        futureVariances = [.. solved.Future.ConvertAll(curve => 1 / fit.Solution.Objective.Precision[curve.First])];
        Link[] links = solved.Chain?.Links ?? [];
        loadings = new double[links.Length][][];
        CurvatureFactor factor = covariance.Factor;
        int segments = fit.Problem.SegmentationOf(fit.Place).Segments.Length,
            firstLink = fit.Problem.FirstLink(fit.Place);
        (List<double[]> own, List<double[]> fitted) = ([], []);
        for (int n = 0; n < links.Length; n++)
        {
            // Beyond the root, the fit's chain matters only as long as more of its coordinates will enter.
            int at = n == 0 ? 0 : firstLink + n - 1;
            Link link = links[n];
            Link? twin = n == 0 || (segments > 1 && n <= segments) ? factor.Chain.Links[at] : null;
            own = own.ConvertAll(link.Inherit);
            if (twin is null)
            {
                Deviations.Shorten([own], [link.Carried.Length]);
            }
            else
            {
                fitted = fitted.ConvertAll(twin.Inherit);
                Deviations.Shorten([own, fitted], [link.Carried.Length, twin.Carried.Length]);
                CopyEntering(Deviations.Complete(factor, at, fitted), twin, own, link);
            }
            for (int i = 0; i < link.Entering.Length; i++)
            {
                if (link.Entering[i] - covariance.Size is not (>= 0 and int future))
                    continue;
                own.Add(new double[link.Size]);
                own[^1][link.Carried.Length + i] = Math.Sqrt(futureVariances[future] / covariance.Inflation);
                fitted.Add(new double[twin?.Size ?? 0]);
            }
            loadings[n] = Transpose(own, link.Size);
        }
    }

    /// <summary>The variance of a quantity of the solved model; zero if it has no gradient.</summary>
    public double Variance(Quantity quantity)
    {
        if (quantity.Gradient is not { Values: var values } gradient)
            return 0;
        if (gradient.Link is not { } link)
        {
            double variance = covariance.Variance(values);
            for (int k = 0; k < futureVariances.Length; k++)
                variance += values[covariance.Size + k] * values[covariance.Size + k] * futureVariances[k];
            return variance;
        }
        Span<double> sum = stackalloc double[loadings[link][0].Length];
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i] != 0)
                Matrix.AddScaled(sum, values[i], loadings[link][i]);
        }
        return covariance.Inflation * Matrix.Dot(sum, sum);
    }

    private static void CopyEntering(List<double[]> fitted, Link twin, List<double[]> own, Link link)
    {
        while (own.Count < fitted.Count)
            own.Add(new double[link.Size]);
        for (int i = 0; i < link.Entering.Length; i++)
        {
            int from = Array.IndexOf(twin.Entering, link.Entering[i]);
            for (int d = 0; d < own.Count && from >= 0; d++)
                own[d][link.Carried.Length + i] = fitted[d][twin.Carried.Length + from];
        }
    }

    private static double[][] Transpose(List<double[]> deviations, int size)
    {
        var rows = new double[size][];
        for (int i = 0; i < size; i++)
        {
            rows[i] = new double[deviations.Count];
            for (int d = 0; d < deviations.Count; d++)
                rows[i][d] = deviations[d][i];
        }
        return rows;
    }
}
