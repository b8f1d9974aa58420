using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>How forecasts made on past days, from the data up to each, compared with what followed.</summary>
public sealed class BacktestResult
{
    /// <param name="total">
    /// The name of the sum of the series. Its score stands only by location, or all would count twice.
    /// </param>
    internal BacktestResult(
        IReadOnlyList<CaseSeries> series,
        IReadOnlyList<PastForecast> forecasts,
        string? total = null
    )
    {
        (Series, Forecasts) = (series, forecasts);
        ByLocation = Scores.ByGroup(forecasts.GroupBy(past => past.Series.Name, past => past.Score));
        forecasts = [.. forecasts.Where(past => past.Series.Name != total)];
        Origins = [.. forecasts.Select(past => past.Origin).Distinct()];
        Score = Scores.Mean(forecasts.Select(past => past.Score));
        ByHorizon = Scores.ByGroup(
            forecasts.GroupBy(past => past.Step.Horizon, past => past.Score).OrderBy(group => group.Key)
        );
        Baseline = Scores.Mean(forecasts.Select(past => past.ScoreOf(past.Baseline)));
        ByMember = Scores.ByGroup(
            from past in forecasts
            from member in past.Members.Keys
            group past.ScoreOf(past.Members[member]) by member
        );
    }

    /// <summary>The whole series that were forecast, and last their sum if a total was asked for.</summary>
    public IReadOnlyList<CaseSeries> Series { get; }

    /// <summary><c>ensemble</c>, or the name of the one model that was fitted.</summary>
    public string Method { get; internal init; } = "ensemble";

    /// <summary>The name of what was forecast, for a hub's file.</summary>
    public string Target { get; internal init; } = "";

    /// <summary>The length of one step of the horizon, in days.</summary>
    public double StepDays { get; internal init; }

    /// <summary>The days forecast from, in order.</summary>
    public IReadOnlyList<double> Origins { get; }

    /// <summary>Every step that was scored, by origin, series and horizon. Never empty.</summary>
    public IReadOnlyList<PastForecast> Forecasts { get; }

    /// <summary>The score over all origins, horizons and series.</summary>
    public Score Score { get; }

    /// <summary>The score of the baseline: the last value, with the spread of past changes.</summary>
    public Score Baseline { get; }

    /// <summary>The score at each number of steps ahead, from the nearest.</summary>
    public IReadOnlyList<GroupScore<int>> ByHorizon { get; }

    /// <summary>The score of each member of the ensemble by itself, on the targets that it forecast.</summary>
    public IReadOnlyList<GroupScore<string>> ByMember { get; }

    /// <summary>
    /// The score of each series by its name. A total is scored here, and in none of the other scores.
    /// </summary>
    public IReadOnlyList<GroupScore<string>> ByLocation { get; }

    /// <summary>Whether the mean weighted interval score is lower than the baseline's.</summary>
    public bool BeatsBaseline => Score.Wis < Baseline.Wis;

    /// <summary>The track record in plain words, fit to print beside a forecast.</summary>
    public string Summary =>
        $"In {Words.Count(Origins.Count, "past forecast")} of these data, the error was "
        + (Score.RelativeWis is { } ratio ? $"{Numbers.Show(ratio, 2)} times" : "no less than")
        + " that of repeating the last value"
        + (BeatsBaseline ? ". " : ", so the forecast is no better than that baseline. ")
        + $"The 50% intervals held {Words.Percent(Score.Coverage50 ?? 0, digits: 1)} of outcomes, "
        + $"and the 95% intervals {Words.Percent(Score.Coverage95 ?? 0, digits: 1)}.";

    /// <summary>Warnings about the track record. The series' own warnings are not repeated.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal set; } = [];
}

/// <summary>One step of a forecast made on a past day, with its outcome.</summary>
public sealed class PastForecast
{
    internal PastForecast(CaseSeries series, double origin, ForecastStep step, double observed, Quantiles baseline)
    {
        (Series, Origin, Step, Observed, Baseline) = (series, origin, step, observed, baseline);
        BaselineWis = Scores.Wis(Quantiles.Levels, baseline.Values, observed);
    }

    /// <summary>The whole series, later values included.</summary>
    public CaseSeries Series { get; }

    /// <summary>The last day whose data the forecast used.</summary>
    public double Origin { get; }

    /// <summary>The interval that was forecast, with its quantiles.</summary>
    public ForecastStep Step { get; }

    /// <summary>The count as the file reports it.</summary>
    public double Observed { get; }

    /// <summary>The weighted interval score, in the units of the counts. Lower is better.</summary>
    public double Wis => Scores.Wis(Quantiles.Levels, Step.Quantiles.Values, Observed);

    /// <summary>The baseline's weighted interval score for the same step.</summary>
    public double BaselineWis { get; }

    internal Quantiles Baseline { get; }

    /// <summary>Each member's own forecast of the step.</summary>
    internal Dictionary<string, Quantiles> Members { get; init; } = [];

    internal Score Score => field ??= ScoreOf(Step.Quantiles);

    /// <summary>The score of any forecast of this step.</summary>
    internal Score ScoreOf(Quantiles quantiles) => Scores.Of(Quantiles.Levels, quantiles.Values, Observed, BaselineWis);
}
