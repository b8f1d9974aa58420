using Kermack.Data;

namespace Kermack.Fitting;

/// <summary>One series beside what the fitted model expects of it.</summary>
public sealed class FittedSeries
{
    internal FittedSeries(string observation, CaseSeries series, bool isFlow, IReadOnlyList<FittedPoint> points) =>
        (Observation, Series, IsFlow, Points) = (observation, series, isFlow, points);

    /// <summary>The model's name for it: <c>cases</c>, <c>prevalence</c>, <c>deaths</c>.</summary>
    public string Observation { get; }

    public CaseSeries Series { get; }

    /// <summary>Whether each value is a count over an interval; otherwise it is a level, such as prevalence.</summary>
    public bool IsFlow { get; }

    public IReadOnlyList<FittedPoint> Points { get; }
}

/// <summary>One observation and its fitted value.</summary>
public sealed class FittedPoint
{
    internal FittedPoint() { }

    public double Day { get; internal init; }

    /// <summary>The length of the interval that a count covers; 0 for a level.</summary>
    public double Days { get; internal init; }

    public double Observed { get; internal init; }

    /// <summary>The expected value, with the interval of the curve.</summary>
    public Estimate Expected { get; internal init; }

    /// <summary>The expected value, with the wider interval in which a noisy observation should fall.</summary>
    public Estimate Predicted { get; internal init; }

    /// <summary>
    /// The deviance residual: about standard normal if the model is right. In a stochastic fit it is taken from what the
    /// earlier data predicted.
    /// </summary>
    public double Residual { get; internal init; }

    public bool IsHeldOut { get; internal init; }
}
