namespace Kermack.Fitting;

/// <summary>A likelihood at one point. An implementation may keep more in a subclass, for its own later use.</summary>
internal class LikelihoodValue(double[] x, Noise noise, double logLikelihood)
{
    public double[] X => x;

    public Noise Noise => noise;

    /// <summary>The log-likelihood with all its constants; not finite where the data are impossible.</summary>
    public double LogLikelihood => logLikelihood;

    /// <summary>Whether the model expects no case at all here.</summary>
    public virtual bool ExpectsNothing => false;

    /// <summary>The share of the log-likelihood that comes from one place's data.</summary>
    public virtual double LogLikelihoodOf(PlaceModel place) => logLikelihood;
}
