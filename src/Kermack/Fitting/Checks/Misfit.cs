namespace Kermack.Fitting;

/// <summary>
/// Tests whether a curve misses the data by more than their own scatter explains. It uses no loss, so it judges all
/// fits alike. Errors are taken between square roots, which gives large and small counts about the same noise.
/// </summary>
internal static class Misfit
{
    // A miss must be twice Poisson noise, and this share of the spread of the data, to matter.
    private const double LeastError = 1,
        LeastShareOfSpread = 0.1;

    /// <summary>How many times larger the errors are than the scatter; null unless that is a clear miss.</summary>
    /// <param name="overlap">
    /// The number of neighbouring values that share each case, as the sums over a window do.
    /// </param>
    public static double? Of(IReadOnlyList<FittedPoint> points, double overlap)
    {
        int n = points.Count;
        var errors = new double[n];
        (double sum, double squares, double secondDifferences) = (0, 0, 0);
        for (int i = 0; i < n; i++)
        {
            double root = Math.Sqrt(Math.Max(0, points[i].Observed));
            errors[i] = root - Math.Sqrt(Math.Max(0, points[i].Expected.Value));
            (sum, squares) = (sum + root, squares + root * root);
            secondDifferences += i < 2 ? 0 : Math.Pow(errors[i] - 2 * errors[i - 1] + errors[i - 2], 2);
        }
        // A second difference of independent errors has 6 times their variance. For sums over w days it has 4 / w
        // times.
        double scatter = secondDifferences / (n - 2) * (overlap > 1 ? overlap / 4 : 1.0 / 6),
            error = Matrix.Dot(errors, errors) / n,
            spread = squares / n - Math.Pow(sum / n, 2);
        // The ratio is noisier where there are few independent values.
        double critical = 2 + 30 * overlap / n;
        return
            n >= 5
            && error > critical * scatter
            && error > Math.Max(LeastError, LeastShareOfSpread * LeastShareOfSpread * spread)
            ? Math.Sqrt(error / scatter)
            : null;
    }
}
