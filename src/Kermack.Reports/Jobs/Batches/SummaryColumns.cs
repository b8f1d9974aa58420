using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>
/// A batch's summary.csv. Each series' headline results are stored with it, under these columns' names.
/// </summary>
internal static class SummaryColumns
{
    private static readonly ResultColumn[] Results = new ResultTable<AnalysisResult>([])
        .Day("first_date", null, one => one.Series.Axis.Label(one.Series.Readings[0].Day))
        .Day("last_date", null, one => one.Series.Axis.Label(one.Series.Readings[^1].Day))
        .Number("total", null, one => one.Series.Total)
        .Text("model", null, one => one.Fit?.Model.Name)
        .Estimate("r0", one => one.Headline.R0)
        .Estimate("latest_rt", one => one.Headline.Rt)
        .Estimate("latest_growth_rate", one => one.Headline.GrowthRate)
        .Day("forecast_date", null, one =>
            one.Forecast?.QuotedStep is { } step ? one.Series.Axis.Label(step.Day) : null
        )
        .Number("forecast_step_days", null, one => one.Forecast?.StepDays)
        .Estimate("forecast", one => one.Forecast?.QuotedStep.Quantiles.Interval(0.95))
        .Number("relative_wis", null, one => one.Backtest?.Score.RelativeWis)
        .Share("coverage_95", null, one => one.Backtest?.Score.Coverage95)
        .Text("warnings", null, one => string.Join(' ', one.Warnings.Select(warning => warning.Code).Distinct()))
        .Text("omissions", null, one => string.Join(' ', one.Omissions))
        .Text("direction", null, one => Choices.Name(one.Headline.Direction))
        .Estimate("weekly_change", one => one.Headline.WeeklyChange)
        .Named;

    /// <summary>A row for each series, whatever became of it.</summary>
    public static ResultTable Table(BatchResult result) =>
        result
            .Entries.ToTable()
            .Place(entry => entry.Name)
            .Text("status", null, entry => Choices.Name(entry.Status))
            .Text("reason", null, entry => entry.Reason)
            .ForEach(Results, (table, column) =>
                table.Add(column.Name, null, column.Kind, entry => entry.Summary.GetValueOrDefault(column.Name!))
            )
            .Text("report", null, entry => entry.Report);

    /// <summary>What is stored of an analysis. A value that does not exist is left out.</summary>
    public static Dictionary<string, object> Of(AnalysisResult analysis) =>
        Results
            .Select(column => (Name: column.Name!, Value: column.Value(analysis)!))
            .Where(one => one.Value is string { Length: > 0 } or > double.MinValue and < double.MaxValue)
            .ToDictionary();
}
