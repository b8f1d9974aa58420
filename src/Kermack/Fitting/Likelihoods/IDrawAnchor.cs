namespace Kermack.Fitting;

/// <summary>Tells how far the model at some point is from what a normal approximation meant it to be.</summary>
internal interface IDrawAnchor
{
    /// <summary>
    /// For a deviation from the fit, the function that gives the pull on each coordinate at a trial point. The pull
    /// is zero once the trial gives the curve that the deviation would give in the linearised model.
    /// </summary>
    Func<LikelihoodValue, double[]> Toward(double[] deviation);
}
