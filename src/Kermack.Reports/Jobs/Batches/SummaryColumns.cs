using Kermack.Forecasting;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>The headline results of an analysis, as summary.csv names them.</summary>
internal static class SummaryColumns
{
    private static readonly (string Name, Func<AnalysisResult, object?> Value)[] Columns =
    [
        ("first_date", analysis => analysis.Series.Axis.Label(analysis.Series.Readings[0].Day)),
        ("last_date", analysis => analysis.Series.Axis.Label(analysis.Series.Readings[^1].Day)),
        ("total", analysis => analysis.Series.Total),
        ("model", analysis => analysis.Fit?.Model.Name),
        .. WithInterval("r0", analysis => analysis.Headline.R0),
        .. WithInterval("latest_rt", analysis => analysis.Headline.Rt),
        .. WithInterval("latest_growth_rate", analysis => analysis.Headline.GrowthRate),
        ("forecast_date", analysis => LastStep(analysis) is { } step ? analysis.Series.Axis.Label(step.Day) : null),
        ("forecast_step_days", analysis => analysis.Forecast?.StepDays),
        .. WithInterval("forecast", analysis => LastStep(analysis)?.Quantiles.Interval(0.95)),
        ("relative_wis", analysis => analysis.Backtest?.Score.RelativeWis),
        ("coverage_95", analysis => analysis.Backtest?.Score.Coverage95),
        ("warnings", analysis => string.Join(' ', analysis.Warnings.Select(warning => warning.Code).Distinct())),
        ("omissions", analysis => string.Join(' ', analysis.Omissions)),
        ("direction", analysis => Choices.Name(analysis.Headline.Direction)),
        .. WithInterval("weekly_change", analysis => analysis.Headline.WeeklyChange),
    ];

    public static IEnumerable<string> Names => Columns.Select(column => column.Name);

    /// <summary>Leaves out each value that does not exist.</summary>
    public static Dictionary<string, object> Of(AnalysisResult analysis)
    {
        Dictionary<string, object> summary = [];
        foreach ((string name, var read) in Columns)
        {
            if (read(analysis) is { } value and (string { Length: > 0 } or > double.MinValue and < double.MaxValue))
                summary[name] = value;
        }
        return summary;
    }

    private static ForecastStep? LastStep(AnalysisResult analysis) => analysis.Forecast?.QuotedStep;

    private static (string, Func<AnalysisResult, object?>)[] WithInterval(
        string name,
        Func<AnalysisResult, Estimate?> read
    ) =>
        [
            (name, analysis => read(analysis)?.Value),
            ($"{name}_lower", analysis => read(analysis)?.Lower),
            ($"{name}_upper", analysis => read(analysis)?.Upper),
        ];
}
