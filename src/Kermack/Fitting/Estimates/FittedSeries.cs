using Kermack.Data;

namespace Kermack.Fitting;

/// <summary>One series beside what the fitted model expects of it.</summary>
public sealed class FittedSeries
{
    internal FittedSeries(string observation, CaseSeries series, bool isFlow, IReadOnlyList<FittedPoint> points) =>
        (Observation, Series, IsFlow, Points) = (observation, series, isFlow, points);

    /// <summary>The model's name for it: <c>cases</c>, <c>prevalence</c>, <c>deaths</c>.</summary>
    public string Observation { get; }

    /// <summary>The series as it was fitted, with any nowcast in place of unfinished counts.</summary>
    public CaseSeries Series { get; }

    /// <summary>Whether each value is a count over an interval; otherwise it is a level, such as prevalence.</summary>
    public bool IsFlow { get; }

    /// <summary>The observations from the origin on: first those that were fitted, then those held out.</summary>
    public IReadOnlyList<FittedPoint> Points { get; }
}

/// <summary>One observation and its fitted value.</summary>
public sealed class FittedPoint
{
    internal FittedPoint() { }

    /// <summary>The day by which the series names it.</summary>
    public double Day { get; internal init; }

    /// <summary>The length of the interval that a count covers; 0 for a level.</summary>
    public double Days { get; internal init; }

    /// <summary>The count or level with which the model was compared.</summary>
    public double Observed { get; internal init; }

    /// <summary>The expected value, with the interval of the curve.</summary>
    public Estimate Expected { get; internal init; }

    /// <summary>The expected value, with the wider interval in which a noisy observation should fall.</summary>
    public Estimate Predicted { get; internal init; }

    /// <summary>
    /// The deviance residual: about standard normal if the model is right. In a stochastic fit it is taken from what
    /// the earlier data predicted.
    /// </summary>
    public double Residual { get; internal init; }

    /// <summary>Whether it was kept from the fit, and only used to score it.</summary>
    public bool IsHeldOut { get; internal init; }
}
