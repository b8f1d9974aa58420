using Kermack.Data;
using Kermack.Fitting;
using Kermack.Forecasting;

namespace Kermack.Studies;

/// <summary>What to tell the whole analysis. It needs nothing.</summary>
public sealed record AnalysisOptions
{
    /// <summary>
    /// With no model, it is <c>seir</c> with stages if a disease is given, and <c>sir</c> if not. Unless these options
    /// settle how transmission behaves, both constant and changing transmission are fitted. With a model, that model
    /// also makes the forecast, as <see cref="ForecastOptions.Fit"/> would.
    /// </summary>
    public FitOptions Fit { get; init; } = new();

    /// <summary>How far ahead to forecast.</summary>
    public Duration? Horizon { get; init; }

    /// <summary>Series that run ahead of those that are analysed, for the forecast. They are matched by name.</summary>
    public IReadOnlyList<CaseSeries>? Leads { get; init; }

    /// <inheritdoc cref="ForecastOptions.History"/>
    public IReadOnlyList<CaseSeries> History { get; init; } = [];

    /// <summary>Whether each of several places is nowcast and forecast from its own counts alone.</summary>
    public bool Separately { get; init; }

    /// <summary>The delay from infection to the date of a count. If it is given, Rt is dated by infection.</summary>
    public ReportingDelay? Delay { get; init; }

    /// <summary>Whether to measure how earlier forecasts of this series would have done.</summary>
    public bool Backtest { get; init; } = true;
}
