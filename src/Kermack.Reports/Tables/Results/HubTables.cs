using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Reports;

/// <summary>Quantiles in the forecast hubs' layout: a row for each place, step and level.</summary>
internal static class HubTables
{
    public static ResultTable Of(IEnumerable<Forecast> forecasts) =>
        Of(
            from one in forecasts
            from step in one.Steps
            select new Step(one.Series, one.ReferenceDay, one.Target, step.Horizon, step.Day, step.Quantiles)
        );

    public static ResultTable Of(NowcastSet set) =>
        Of(
            from one in set.Nowcasts
            from step in one.Steps
            select new Step(one.Series, one.ReferenceDay, one.Target, step.Horizon, step.Day, step.Quantiles)
        );

    public static ResultTable Of(BacktestResult result) =>
        Of(
            from past in result.Forecasts
            let step = past.Step
            select new Step(past.Series, past.Origin, result.Target, step.Horizon, step.Day, step.Quantiles)
        );

    /// <summary>A submission, in its hub's own columns.</summary>
    public static ResultTable Of(HubSubmission submission) =>
        submission
            .Rows.ToTable()
            .ForEach(submission.Columns.Index(), (table, task) =>
                table.Add(task.Item, null, KindOfTask(submission, task.Index), row => row.Task[task.Index])
            )
            .Text("output_type", null, row => row.Type)
            .Add("output_type_id", null, ColumnKind.HubValue, row => row.Id)
            .Number("value", null, row => row.Value);

    // Each hub names its own task columns, and their values are held as text. Horizons and days are numbers or dates,
    // whereas a code such as an age group's must stay text even if it reads as a number.
    private static ColumnKind KindOfTask(HubSubmission submission, int place)
    {
        if (submission.Columns[place] == "location")
            return ColumnKind.Place;
        bool isTime =
            submission.Columns[place].Split('_')[^1] is "date" or "day" or "horizon"
            || submission.Rows.All(row => row.Task[place] == "" || TimeAxis.TryParseDate(row.Task[place], out _));
        return isTime ? ColumnKind.HubValue : ColumnKind.Text;
    }

    private static ResultTable Of(IEnumerable<Step> steps) =>
        steps
            .SelectMany(_ => Enumerable.Range(0, Quantiles.Count), (step, level) => new { step, level })
            .ToTable()
            .Day("reference_date", null, row => row.step.ReferenceDate)
            .Text("target", null, row => row.step.Target)
            .Number("horizon", null, row => row.step.Horizon)
            .Day("target_end_date", null, row => row.step.EndDate)
            .Place(row => row.step.Series.Name)
            .Text("output_type", null, _ => "quantile")
            .Number("output_type_id", null, row => Quantiles.Levels[row.level])
            .Number("value", null, row => row.step.Quantiles.Values[row.level]);

    // The dates are written once for a step's 23 rows.
    private sealed record Step(
        CaseSeries Series,
        double From,
        string Target,
        int Horizon,
        double Day,
        Quantiles Quantiles
    )
    {
        public string ReferenceDate { get; } = Series.Axis.Label(From);

        public string EndDate { get; } = Series.Axis.Label(Day);
    }
}
