namespace Kermack.Forecasting;

/// <summary>Which past days to forecast from, and how.</summary>
public sealed record BacktestOptions
{
    /// <summary>How each past forecast is made. Its reference date is replaced by each origin in turn.</summary>
    public ForecastOptions Forecast { get; init; } = new();

    /// <summary>
    /// The most origins to use; they are spread evenly over the series. The time taken grows with it.
    /// </summary>
    public int Origins { get; init; } = 30;

    /// <summary>
    /// The time from one origin to the next, counted back from the last. It replaces <see cref="Origins"/>.
    /// </summary>
    public Duration? Every { get; init; }

    /// <summary>The earliest origin, as an ISO date or a day number. By default, soon after the first case.</summary>
    public string? FirstOrigin { get; init; }
}
