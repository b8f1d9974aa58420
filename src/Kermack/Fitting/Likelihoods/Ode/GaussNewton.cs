namespace Kermack.Fitting;

/// <summary>The exact gradient and the Gauss-Newton Hessian, from the derivatives of the means.</summary>
/// <param name="scores">The derivative of the negative log-likelihood in each mean.</param>
/// <param name="weights">Its curvature in each mean.</param>
internal sealed class GaussNewton(
    double[] means,
    Jacobian jacobian,
    double[] scores,
    double[] weights,
    bool isLeastSquares
) : Derivatives(jacobian.Project(scores), jacobian.Squared(weights))
{
    // Small errors in growth compound, so a sound step can still miss badly late in a long series. Steering the
    // means back to where the linear model put them follows the curved valley, and needs no new derivatives.
    public override Func<LikelihoodValue, double[]> CorrectionOf(double[] step)
    {
        double[] change = jacobian.Times(step);
        return trial =>
        {
            double[] reached = OdeLikelihood.MeansOf(trial),
                miss = new double[change.Length];
            for (int i = 0; i < miss.Length; i++)
            {
                double relative = change[i] / means[i],
                    intended = isLeastSquares ? Math.Log(Math.Max(1 + relative, 0.1)) : relative;
                if (means[i] > 0 && reached[i] > 0)
                    miss[i] = weights[i] * means[i] * (Math.Log(reached[i] / means[i]) - intended);
            }
            return jacobian.Project(miss);
        };
    }
}
