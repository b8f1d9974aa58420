namespace Kermack.Forecasting;

/// <summary>Forecasts of several series that were made together, each learning from the others.</summary>
public sealed class ForecastSet
{
    internal ForecastSet(IReadOnlyList<Forecast> forecasts, IReadOnlyList<Warning> warnings) =>
        (Forecasts, Warnings) = (forecasts, warnings);

    /// <summary>
    /// The forecasts, in the order of the series and never empty. A series that cannot be forecast is left out, with a
    /// warning. With <see cref="ForecastOptions.Total"/>, the last is of their sum.
    /// </summary>
    public IReadOnlyList<Forecast> Forecasts { get; }

    /// <summary>One warning for each code, naming the series that it concerns.</summary>
    public IReadOnlyList<Warning> Warnings { get; }
}
