namespace Kermack.Fitting;

/// <summary>Central differences, for a smooth likelihood that has no derivatives of its own.</summary>
internal static class FiniteDifferences
{
    // The fourth root of the machine's precision balances truncation against rounding in a second difference.
    private const double RelativeStep = 1e-4;

    public static Derivatives Of(Likelihood likelihood, LikelihoodValue at)
    {
        int size = at.X.Length;
        double[] steps = new double[size],
            centre = new double[size];
        for (int k = 0; k < size; k++)
        {
            // The stencil moves inward from a bound, since the likelihood may not exist beyond it.
            Coordinate coordinate = likelihood.Coordinates[k];
            steps[k] = Math.Min(RelativeStep * coordinate.Size(at.X[k]), (coordinate.Upper - coordinate.Lower) / 8);
            centre[k] = Math.Clamp(at.X[k], coordinate.Lower + 2 * steps[k], coordinate.Upper - 2 * steps[k]);
        }

        double[] gradient = new double[size],
            hessian = new double[size * size];
        for (int k = 0; k < size; k++)
        {
            for (int j = 0; j <= k; j++)
            {
                double[] corners = Array.ConvertAll(
                    likelihood.At(
                        [Corner(k, 1, j, 1), Corner(k, 1, j, -1), Corner(k, -1, j, 1), Corner(k, -1, j, -1)],
                        _ => at.Noise
                    ),
                    value => -value.LogLikelihood
                );
                hessian[k * size + j] = hessian[j * size + k] =
                    (corners[0] - corners[1] - corners[2] + corners[3]) / (4 * steps[k] * steps[j]);
                if (j == k)
                    gradient[k] = (corners[0] - corners[3]) / (4 * steps[k]);
            }
        }
        return new Derivatives(gradient, Curvature.Dense(hessian, size));

        double[] Corner(int k, int sideOfK, int j, int sideOfJ)
        {
            double[] corner = [.. centre];
            corner[k] += sideOfK * steps[k];
            corner[j] += sideOfJ * steps[j];
            return corner;
        }
    }
}
