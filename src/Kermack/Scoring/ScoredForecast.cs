namespace Kermack.Forecasting;

/// <summary>A forecast beside its outcome, both on the scale that is scored.</summary>
internal sealed record ScoredForecast(HubForecast Forecast, double Observed)
{
    public double Wis => Scores.Wis(Levels, Forecast.Values, Observed);

    public Score Score =>
        field ??= Scores.Of(Levels, Forecast.Values, Observed, areSamples: Forecast.Type == OutputType.Sample);

    // The continuous ranked probability score of n sorted samples, E|X - y| - E|X - X'| / 2, equals the weighted
    // interval score of quantiles at the levels (i - 1/2) / n.
    private double[] Levels =>
        Forecast.Type == OutputType.Quantile
            ? Forecast.Levels
            : [.. Forecast.Values.Select((_, i) => (i + 0.5) / Forecast.Values.Length)];

    /// <summary>The same on the scale of log(x + offset), with negative values taken as zero.</summary>
    public ScoredForecast Logged(double offset)
    {
        double Log(double value) =>
            Math.Max(0, value) + offset is > 0 and var shifted
                ? Math.Log(shifted)
                : throw new InputException(
                    $"The forecast or the outcome for {Forecast} holds a zero, which has no logarithm. Give a "
                        + $"{Option.LogOffset} above 0."
                );
        return new(Forecast with { Values = Array.ConvertAll(Forecast.Values, Log) }, Log(Observed));
    }
}
