using Kermack.Data;
using Kermack.Fitting;
using Kermack.Models;

namespace Kermack.Forecasting;

/// <summary>How far to forecast, and with what.</summary>
public sealed record ForecastOptions
{
    /// <summary>
    /// How far to forecast. The default is 14 days for data that come more often than weekly, and otherwise 4 steps.
    /// </summary>
    public Duration? Horizon { get; init; }

    /// <summary>Tells the ensemble whether the disease keeps a season, and gives one model its periods.</summary>
    public Disease? Disease { get; init; }

    /// <summary>If set, one model is fitted with these options and forecasts in place of the ensemble.</summary>
    public FitOptions? Fit { get; init; }

    /// <summary>
    /// The day from which horizons count, as an ISO date or a day number; by default that of the last value. Later
    /// data are not used. Steps between the data and this day are forecast too, with horizons of 0 or less.
    /// </summary>
    public string? ReferenceDate { get; init; }

    /// <summary>
    /// What to call the forecast quantity, such as <c>wk inc flu hosp</c>; by default the column's header.
    /// </summary>
    public string? Target { get; init; }

    /// <summary>
    /// Longer series that keep the same seasons, such as those of a related illness. Their units do not matter. The
    /// ensemble learns from them, as far as they were known on the day of the forecast.
    /// </summary>
    public IReadOnlyList<CaseSeries> History { get; init; } = [];

    /// <summary>If set, the sum of all the series is forecast too, under this name.</summary>
    public string? Total { get; init; }

    internal ForecastSettings Settings { get; init; } = ForecastSettings.Usual;

    /// <summary>Networks to use in place of those that come with Kermack.</summary>
    internal Network[]? Networks { get; init; }
}
