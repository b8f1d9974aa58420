namespace Kermack.Fitting;

/// <summary>How far a model is from some observations.</summary>
public sealed class FitScore
{
    internal FitScore(int n, double sse, double? logLikelihood) => (N, Sse, LogLikelihood) = (n, sse, logLikelihood);

    /// <summary>The number of observations that were scored, in all series together.</summary>
    public int N { get; }

    /// <summary>The sum, not the mean, of the squared errors.</summary>
    public double Sse { get; }

    /// <summary>The root mean square error, in the units of the data.</summary>
    public double Rmse => Math.Sqrt(Sse / N);

    /// <summary>The log-likelihood with all its constants. It is null under <see cref="Loss.Sse"/>.</summary>
    public double? LogLikelihood { get; }
}
