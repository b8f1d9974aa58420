using Kermack.Data;
using Kermack.Models;

namespace Kermack.Fitting;

/// <summary>
/// A fitted model, and what the data can and cannot tell about it. Days are on the series' <see cref="Axis"/>.
/// </summary>
public sealed partial class FitResult
{
    internal FitResult(FittedModel fitted, FitOptions options, FitChecks checks) =>
        (Fitted, Options, Checks) = (fitted, options, checks);

    /// <summary>The first of the series that were fitted.</summary>
    public CaseSeries Series => Observations[0].Series;

    /// <summary>Turns the day numbers of this result into dates and back.</summary>
    public TimeAxis Axis => Series.Axis;

    /// <summary>The model that was fitted, with any parameters that the options added.</summary>
    public Model Model => Fitted.Model;

    /// <summary>
    /// The options as applied: with the model filled in, and no intervals if a grid was too coarse for them.
    /// </summary>
    public FitOptions Options { get; }

    /// <summary>What rates are per: "day" or "row".</summary>
    public string TimeUnit => Fitted.Clock.Unit;

    /// <summary>The day at whose end the model starts.</summary>
    public double Origin => Fitted.Clock.Origin;

    /// <summary>
    /// Null if susceptibles were taken never to run short; the first compartment's curve is then left out.
    /// </summary>
    public double? Population => Fitted.Setup.Population;

    /// <summary>Rates, initial values and what describes reporting. One that varies is given at the origin.</summary>
    public IReadOnlyList<ParameterEstimate> Parameters { get; internal set; } = [];

    /// <summary>The reproduction number at the origin, with everyone susceptible. Null if the model has none.</summary>
    public Estimate? R0 { get; internal set; }

    /// <summary>Whether <see cref="R0"/> can be believed.</summary>
    public Credibility R0Credibility => Checks.R0;

    /// <summary>Whether <see cref="Rt"/> and <see cref="LatestRt"/> can be believed.</summary>
    public Credibility RtCredibility => Checks.Rt;

    /// <summary>The growth rate of infections at the origin, per unit of time.</summary>
    public Estimate? GrowthRate { get; internal set; }

    /// <summary>The doubling time at the origin, in units of time. It is null if infections were not growing.</summary>
    public Estimate? DoublingTime =>
        GrowthRate is { Value: > 0 } rate
            ? new Estimate(
                Math.Log(2) / rate.Value,
                Math.Log(2) / rate.Upper,
                rate.Lower > 0 ? Math.Log(2) / rate.Lower : null
            )
            : null;

    /// <summary>The growth rate at the last fitted observation.</summary>
    public Estimate? LatestGrowthRate { get; internal set; }

    /// <summary>The reproduction number at the last fitted observation.</summary>
    public Estimate? LatestRt { get; internal set; }

    /// <summary>
    /// The top of the first series' fitted curve: people, or new counts per unit of time. Null if the curve is
    /// highest at either end of the data.
    /// </summary>
    public Estimate? PeakSize { get; internal set; }

    /// <summary>The day of <see cref="PeakSize"/>, which need not be whole. It is null when that is.</summary>
    public Estimate? PeakDay { get; internal set; }

    /// <summary>The effective reproduction number at each reading from the origin on.</summary>
    public IReadOnlyList<CurvePoint> Rt { get; internal set; } = [];

    /// <summary>Each time that Rt went from clearly above 1 to clearly below, or back.</summary>
    public IReadOnlyList<Crossing> RtCrossings { get; internal init; } = [];

    /// <summary>Each series that was fitted, beside its fitted values.</summary>
    public IReadOnlyList<FittedSeries> Observations { get; internal init; } = [];

    /// <summary>The people in each compartment from the origin on, with its stages added up.</summary>
    public IReadOnlyList<Curve> Compartments { get; internal set; } = [];

    /// <summary>The parameters that change over time.</summary>
    public IReadOnlyList<Curve> Varying { get; internal set; } = [];

    /// <summary>How far the model is from the observations that were fitted.</summary>
    public FitScore Train { get; internal init; } = null!;

    /// <summary>Null unless rows were held out.</summary>
    public FitScore? Test { get; internal init; }

    /// <summary>The number of fitted parameters, in which a smooth curve counts for its degrees of freedom.</summary>
    public double EffectiveParameters { get; internal init; }

    /// <summary>
    /// Null for SSE and for windows, which have no likelihood, and where there are too few observations.
    /// </summary>
    public double? Aicc { get; internal init; }

    /// <summary>How the search ended, as a sentence.</summary>
    public string StopReason => StopReasonText.ToString();

    /// <summary>Null unless the intervals came from MCMC.</summary>
    public ChainDiagnostics? Chains { get; internal init; }

    /// <summary>Null unless the fit is stochastic.</summary>
    public FilterSummary? Filter { get; internal init; }

    /// <summary>What the fit takes for granted, a sentence each.</summary>
    public IReadOnlyList<string> Assumptions { get; internal init; } = [];

    /// <summary>The warnings about the data, and then those about the fit.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal set; } = [];

    /// <summary>What later stages need to run the fitted model again.</summary>
    internal FittedModel Fitted { get; }

    internal FitChecks Checks { get; private set; }

    internal Message StopReasonText { get; init; } = "";

    /// <summary>Whether intervals were computed. If so, a fitted value without one is not fixed by the data.</summary>
    internal bool HasIntervals { get; init; }

    /// <summary>This fit with a report's verdict on the start of the counts in place of its own.</summary>
    internal FitResult With(R0Objection? objection)
    {
        if (objection == Checks.Start || R0 is null)
            return this;
        var judged = (FitResult)MemberwiseClone();
        judged.Checks = Checks with { Start = objection };
        judged.Warnings = [.. Warnings.Except(Checks.Warnings), .. judged.Checks.Warnings.Distinct()];
        return judged;
    }

    /// <summary>The parameter of this name. An unknown name is an <see cref="InputException"/>.</summary>
    public ParameterEstimate this[string name] =>
        Parameters.FirstOrDefault(parameter => parameter.Name == name)
        ?? throw new InputException(
            $"The fit has no parameter '{name}'. {Spelling.Hint(name, Parameters.Select(p => p.Name))}"
        );
}
