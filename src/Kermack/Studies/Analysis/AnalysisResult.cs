using Kermack.Data;
using Kermack.Fitting;
using Kermack.Forecasting;

namespace Kermack.Studies;

/// <summary>
/// All that a report shows. A part that the data do not allow is null, and <see cref="Omissions"/> says why.
/// </summary>
public sealed class AnalysisResult
{
    internal AnalysisResult(CaseSeries series, AnalysisOptions options, Headline headline) =>
        (Series, Options, Headline) = (series, options, headline);

    /// <summary>The series as it was given, with no nowcast in its counts.</summary>
    public CaseSeries Series { get; }

    /// <summary>The options as they were given. <see cref="Fit"/> has those that were applied to it.</summary>
    public AnalysisOptions Options { get; }

    /// <summary>The direction, R0, Rt and weekly change that every summary of the analysis shows.</summary>
    public Headline Headline { get; }

    /// <summary>The headline in a few plain paragraphs.</summary>
    public IReadOnlyList<string> Summary { get; internal init; } = [];

    /// <summary>The fit that the evidence favours.</summary>
    public FitResult? Fit { get; internal init; }

    /// <summary>The fit that it was weighed against.</summary>
    public FitResult? Alternative { get; internal init; }

    /// <summary>Why <see cref="Fit"/> was chosen.</summary>
    public string Choice => ChoiceText.ToString();

    /// <summary>
    /// Rt by the method of Cori et al., with warnings of its own. It needs a disease. Reports show the headline's Rt
    /// instead, so this is worked out only when it is first read.
    /// </summary>
    public RtResult? Rt => CoriRt?.Value;

    /// <summary>What the recent counts will come to. It needs a file that says when they were reported.</summary>
    public Nowcast? Nowcast { get; internal init; }

    /// <summary>The counts to come: from the ensemble, or from the model if the options name one.</summary>
    public Forecast? Forecast { get; internal init; }

    /// <summary>How such forecasts would have done on this series.</summary>
    public BacktestResult? Backtest { get; internal init; }

    /// <summary>Why a part is missing, a sentence each.</summary>
    public IReadOnlyList<string> Omissions { get; internal init; } = [];

    /// <summary>The warnings of the data, and of every part that a report shows.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];

    /// <inheritdoc cref="Pool.Method"/>
    internal Message ForecastMethodText { get; init; } = "";

    internal Message ChoiceText { get; init; } = "";

    internal Lazy<RtResult?>? CoriRt { get; init; }
}
