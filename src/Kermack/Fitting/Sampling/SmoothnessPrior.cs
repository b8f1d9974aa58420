namespace Kermack.Fitting;

/// <summary>
/// The prior of smooth curves in a stochastic fit. The deterministic fit chooses a curve that is too rough, since it
/// must follow chance too. So each curve's precision gets a weak gamma prior and is integrated out, which leaves its
/// changes a Student's t distribution.
/// </summary>
internal sealed class SmoothnessPrior(TimeVaryingParameter[] curves)
{
    // The usual smoothness counts for this many changes.
    private const double Weight = 2;

    public double LogDensity(double[] x) =>
        curves.Sum(curve => -(curve.Count + Weight) / 2 * Math.Log(Squares(curve, x)));

    /// <summary>The objective with no normal prior on the curves, since this one takes its place.</summary>
    public Objective Without(Objective objective) => With(objective, _ => 0);

    /// <summary>The objective with each curve's precision at one over its mean variance in some draws.</summary>
    public Objective Fitted(Objective objective, double[][] draws) =>
        With(objective, curve => (curve.Count + Weight - 2) / draws.Average(x => Squares(curve, x)));

    private static double Squares(TimeVaryingParameter curve, double[] x)
    {
        ReadOnlySpan<double> changes = x.AsSpan(curve.First, curve.Count);
        return Weight * curve.UsualVariance + Matrix.Dot(changes, changes);
    }

    private Objective With(Objective objective, Func<TimeVaryingParameter, double> precisionOf)
    {
        double[] precision = [.. objective.Precision];
        foreach (TimeVaryingParameter curve in curves)
            precision.AsSpan(curve.First, curve.Count).Fill(precisionOf(curve));
        return objective with { Precision = precision };
    }
}
