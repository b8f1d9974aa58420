namespace Kermack.Fitting;

/// <summary>The gradient and Hessian of a negative log-likelihood at one point.</summary>
/// <param name="hessian">The Hessian or a positive approximation to it. The objective adds its priors in place.</param>
internal class Derivatives(double[] gradient, Curvature hessian)
{
    public double[] Gradient => gradient;

    public Curvature Hessian => hessian;

    /// <summary>
    /// A second-order correction for a step. Given the point that the step reached, the function returns the gradient
    /// whose Newton step leads back to what the linearised model intended. Null if there is no such correction.
    /// </summary>
    public virtual Func<LikelihoodValue, double[]>? CorrectionOf(double[] step) => null;
}
