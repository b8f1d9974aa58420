using Kermack.Forecasting;

namespace Kermack.Reports;

public static partial class ResultCsv
{
    /// <summary>Writes the forecast hubs' layout: a row for each step and level.</summary>
    public static void Write(TextWriter writer, Forecast forecast) => WriteHubRows(writer, [forecast]);

    /// <summary>Writes the forecast hubs' layout: a row for each place, step and level.</summary>
    public static void Write(TextWriter writer, ForecastSet set) => WriteHubRows(writer, set.Forecasts);

    /// <summary>Writes every forecast that was scored, in the forecast hubs' layout.</summary>
    public static void Write(TextWriter writer, BacktestResult result)
    {
        WriteHubHeader(writer);
        foreach (PastForecast past in result.Forecasts)
            WriteHubStep(writer, past.Series, past.Origin, result.Target, past.Step);
    }

    /// <summary>Writes a submission in its hub's own columns.</summary>
    public static void Write(TextWriter writer, HubSubmission submission)
    {
        writer.Row([.. submission.Columns, "output_type", "output_type_id", "value"]);
        foreach (HubRow row in submission.Rows)
            writer.Row([.. row.Task, row.Type, row.Id, row.Value]);
    }

    private static void WriteHubRows(TextWriter writer, IEnumerable<Forecast> forecasts)
    {
        WriteHubHeader(writer);
        foreach (Forecast forecast in forecasts)
        {
            foreach (ForecastStep step in forecast.Steps)
                WriteHubStep(writer, forecast.Series, forecast.ReferenceDay, forecast.Target, step);
        }
    }

    private static void WriteHubHeader(TextWriter writer) =>
        writer.Row(
            "reference_date",
            "target",
            "horizon",
            "target_end_date",
            "location",
            "output_type",
            "output_type_id",
            "value"
        );

    private static void WriteHubStep(
        TextWriter writer,
        Data.CaseSeries series,
        double reference,
        string target,
        ForecastStep step
    ) => WriteHubQuantiles(writer, series, reference, target, (step.Horizon, step.Day), step.Quantiles);

    private static void WriteHubQuantiles(
        TextWriter writer,
        Data.CaseSeries series,
        double reference,
        string target,
        (int Horizon, double Day) step,
        Quantiles quantiles
    )
    {
        string from = series.Axis.Label(reference),
            day = series.Axis.Label(step.Day);
        for (int i = 0; i < Quantiles.Count; i++)
            writer.Row(
                from,
                target,
                step.Horizon,
                day,
                series.Name,
                "quantile",
                Quantiles.Levels[i],
                quantiles.Values[i]
            );
    }
}
