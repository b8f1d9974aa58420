using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>What is expected of one series in the steps after its last value.</summary>
public sealed class Forecast
{
    private readonly double horizonCorrelation;

    internal Forecast(CaseSeries series, IReadOnlyList<ForecastStep> steps, Schedule schedule, ForecastOptions options)
    {
        (Series, Steps, Target) = (series, Rise.Added(steps, series, schedule), options.Target ?? series.Column);
        (ReferenceDay, StepDays) = (schedule.ReferenceDay, schedule.StepDays);
        horizonCorrelation = options.Settings.HorizonCorrelation;
    }

    /// <summary>The data that the forecast continues.</summary>
    public CaseSeries Series { get; }

    /// <summary>The name of what is forecast, for a hub's file.</summary>
    public string Target { get; }

    /// <summary><c>ensemble</c>, or the name of the one model that was fitted.</summary>
    public string Method { get; internal init; } = "ensemble";

    /// <summary>
    /// The day from which horizons count. Unless it was given, it is the last day with a value in any series of the
    /// set.
    /// </summary>
    public double ReferenceDay { get; }

    /// <summary>The length of a step: the usual one between the series' values.</summary>
    public double StepDays { get; }

    /// <summary>
    /// New counts in each step or, for a series of prevalence, the number ill at its end. Never empty.
    /// </summary>
    public IReadOnlyList<ForecastStep> Steps { get; private set; }

    /// <summary>
    /// The step that a summary quotes: the last, passing over days of the week with few reports or none.
    /// </summary>
    internal ForecastStep QuotedStep
    {
        get
        {
            ForecastStep[] week = [.. Steps.TakeLast(StepDays == 1 ? 7 : 1)];
            double usual = week.Average(step => step.Quantiles.Median);
            return Array.FindLast(week, step => step.Quantiles.Median >= usual / 2) ?? week[^1];
        }
    }

    /// <summary>The chance that counts are above the present level at the end of the forecast.</summary>
    public double? ChanceOfRise => QuotedStep.ChanceOfRise;

    /// <summary>When the present wave peaks, and how high. It is null if there is no wave, and for one model.</summary>
    public ForecastPeak? Peak => field ??= ByPeriod?.Value.Peak(horizonCorrelation);

    /// <summary>
    /// The forecast of whole periods, from which the peak follows. It looks further ahead than most forecasts, so it is
    /// worked out only on demand.
    /// </summary>
    internal Lazy<PeriodForecast>? ByPeriod { get; init; }

    /// <summary>The ensemble's members, each with its own forecast of the same steps. Empty for one model.</summary>
    public IReadOnlyList<MemberForecast> Members { get; internal set; } = [];

    /// <summary>
    /// The chance that nobody is infected at the last value. It is null unless a stochastic model was fitted.
    /// </summary>
    public double? ChanceOver { get; internal init; }

    /// <summary>The same chance at the end of the last step.</summary>
    public double? ChanceOverByEnd { get; internal set; }

    /// <summary>How the forecast was made, a sentence each.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The series' own warnings, then the forecast's.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];

    /// <summary>Keeps the steps on these days, and gives them these horizons.</summary>
    internal Forecast WithHorizons(Dictionary<double, int> horizons)
    {
        ForecastStep[] Kept(IEnumerable<ForecastStep> steps) =>
            [
                .. steps
                    .Where(step => horizons.ContainsKey(step.Day))
                    .Select(step => step.WithHorizon(horizons[step.Day])),
            ];
        var copy = (Forecast)MemberwiseClone();
        copy.Steps = Kept(Steps);
        copy.Members = [.. Members.Select(member => new MemberForecast(member.Name, Kept(member.Steps)))];
        copy.ChanceOverByEnd = horizons.ContainsKey(Steps[^1].Day) ? ChanceOverByEnd : null;
        return copy;
    }
}

/// <summary>The forecast for the interval after <see cref="Start"/>, up to and including <see cref="End"/>.</summary>
public sealed class ForecastStep
{
    internal ForecastStep(Step step, Quantiles quantiles) =>
        (Horizon, Day, Start, End, Quantiles) = (step.Horizon, step.Day, step.Start, step.End, quantiles);

    /// <summary>
    /// The number of steps after the reference day. It is 0 or less for a step that ends by that day.
    /// </summary>
    public int Horizon { get; }

    /// <summary>The day by which the file would name the interval.</summary>
    public double Day { get; }

    /// <summary>The time on the series' axis after which the interval begins.</summary>
    public double Start { get; }

    /// <summary>The time on the series' axis at which the interval ends.</summary>
    public double End { get; }

    /// <summary>The distribution of the value that will be reported for the interval.</summary>
    public Quantiles Quantiles { get; }

    /// <summary>
    /// The chance of a count above the latest one. For daily data, that is the last week's mean, scaled to this
    /// weekday. It is null on a weekday without reports, and for a member's steps.
    /// </summary>
    public double? ChanceOfRise { get; internal init; }

    internal ForecastStep WithHorizon(int horizon) =>
        new(new Step(horizon, Day, Start, End), Quantiles) { ChanceOfRise = ChanceOfRise };
}

/// <summary>What one member of the ensemble expects by itself.</summary>
public sealed class MemberForecast
{
    internal MemberForecast(string name, IReadOnlyList<ForecastStep> steps) => (Name, Steps) = (name, steps);

    /// <summary><c>learned</c>, <c>pooled</c>, <c>seasonal</c> or <c>lead</c>.</summary>
    public string Name { get; }

    /// <summary>The same steps as the ensemble's, with this member's median and the networks' spread.</summary>
    public IReadOnlyList<ForecastStep> Steps { get; }
}
