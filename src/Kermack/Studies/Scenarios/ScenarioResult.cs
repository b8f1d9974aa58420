using Kermack.Data;
using Kermack.Fitting;

namespace Kermack.Studies;

/// <summary>Scenarios beside the unchanged outbreak. Days are on <see cref="Axis"/>.</summary>
public sealed class ScenarioResult
{
    internal ScenarioResult(FitResult fit) => Fit = fit;

    /// <summary>The sentence that must be shown with any of these figures.</summary>
    public static string Caveat => "These figures follow from the model's assumptions. They are not predictions.";

    /// <summary>The fit from which every arm starts.</summary>
    public FitResult Fit { get; }

    /// <summary>Turns the day numbers of this result into dates and back.</summary>
    public TimeAxis Axis => Fit.Axis;

    /// <summary>
    /// Totals and peaks are taken after this day, at whose end the first scenario departs from the fit.
    /// </summary>
    public double From { get; internal init; }

    /// <summary>The last day of the fitted data.</summary>
    public double Now { get; internal init; }

    /// <summary>The last day that was run.</summary>
    public double Until { get; internal init; }

    /// <summary>The curve whose peak is given: <c>cases</c> a day, or <c>prevalence</c> if that was fitted.</summary>
    public string PeakOf { get; internal init; } = "";

    /// <summary>The parameter draws behind the intervals, the same in every arm; 0 if there are no intervals.</summary>
    public int Draws { get; internal init; }

    /// <summary>The fitted outbreak, run on as it is.</summary>
    public ScenarioOutcome Unchanged { get; internal init; } = null!;

    /// <summary>An arm for each scenario, in the order given.</summary>
    public IReadOnlyList<ScenarioOutcome> Outcomes { get; internal init; } = [];

    /// <summary>The assumptions of the scenarios, and then those of the fit.</summary>
    public IReadOnlyList<string> Assumptions { get; internal init; } = [];

    /// <summary>The warnings of the fit, and then those of the scenarios.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];
}

/// <summary>
/// One arm. Each value is at the best fit, or is the median of chance outbreaks; each interval is over the draws.
/// </summary>
public sealed class ScenarioOutcome
{
    internal ScenarioOutcome(Scenario? scenario) => Scenario = scenario;

    /// <summary>Null for the unchanged outbreak.</summary>
    public Scenario? Scenario { get; }

    /// <summary>The scenario's name, or "Unchanged".</summary>
    public string Name => Scenario?.Name ?? "Unchanged";

    /// <summary>
    /// Each count that the model observes: cases, and perhaps deaths, admissions, or cases in each group.
    /// </summary>
    public IReadOnlyList<ScenarioTotal> Totals { get; internal init; } = [];

    /// <summary>The total of cases, which every arm has.</summary>
    public ScenarioTotal Cases => Totals.First(total => total.Name == "cases");

    /// <summary>Null unless the model observes deaths, or a fatality was given.</summary>
    public ScenarioTotal? Deaths => Totals.FirstOrDefault(total => total.Name == "deaths");

    /// <summary>The highest value in the period, which may be its first or its last.</summary>
    public Estimate PeakSize { get; internal init; }

    /// <summary>The day of <see cref="PeakSize"/>.</summary>
    public Estimate PeakDay { get; internal init; }

    /// <summary>The chance that nobody is infected on the last day. It is null unless the fit is stochastic.</summary>
    public double? ChanceOver { get; internal init; }

    /// <summary>Each observation of the whole population, from the origin on. Counts are per day, or per row.</summary>
    public IReadOnlyList<Curve> Curves { get; internal init; } = [];
}

/// <summary>A count added up over the period.</summary>
public sealed class ScenarioTotal
{
    internal ScenarioTotal(string name, Estimate total, Estimate averted, Estimate shareAverted) =>
        (Name, Total, Averted, ShareAverted) = (name, total, averted, shareAverted);

    /// <summary>The model's name for the count: <c>cases</c>, <c>deaths</c> or <c>cases[old]</c>.</summary>
    public string Name { get; }

    /// <summary>The count after <see cref="ScenarioResult.From"/>, up to the last day that was run.</summary>
    public Estimate Total { get; }

    /// <summary>The unchanged total less this one, draw by draw. Negative if the scenario adds to it.</summary>
    public Estimate Averted { get; }

    /// <summary>The share of the unchanged total that is averted; NaN if that total is zero.</summary>
    public Estimate ShareAverted { get; }
}
