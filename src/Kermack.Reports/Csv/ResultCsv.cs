using Kermack.Data;
using Kermack.Fitting;
using Kermack.Forecasting;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>
/// Writes results as CSV, as the commands' output files have them. A value that does not exist is blank, and text that
/// a spreadsheet would run as a formula gets an apostrophe in front.
/// </summary>
/// <example>
/// <code>
/// using var file = new StreamWriter("forecast.csv");
/// ResultCsv.Write(file, Forecaster.Forecast(series));
/// </code>
/// </example>
public static partial class ResultCsv
{
    /// <summary>A row for each value as it was read, with the new count made of it and the days that covers.</summary>
    public static void Write(TextWriter writer, CaseSeries series) => SeriesTables.Counts(series).WriteCsv(writer);

    /// <summary>A row for each observation, with its fitted value and the reproduction number on that day.</summary>
    public static void Write(TextWriter writer, params IEnumerable<FitResult> fits) =>
        FitTables.Values(fits).WriteCsv(writer);

    /// <summary>A row for R0 and for each parameter, with its interval and where its value came from.</summary>
    public static void WriteParameters(TextWriter writer, FitResult fit) => FitTables.Parameters(fit).WriteCsv(writer);

    /// <summary>A row for each model and solver: its scores, then the parameters of all the models.</summary>
    public static void Write(TextWriter writer, ComparisonResult result) =>
        ComparisonTables.Of(result.Fits).WriteCsv(writer);

    /// <summary>A row for each window.</summary>
    public static void Write(TextWriter writer, RtResult result) => RtTables.Windows([result]).WriteCsv(writer);

    /// <summary>The forecast hubs' layout: a row for each step and level.</summary>
    public static void Write(TextWriter writer, Forecast forecast) => HubTables.Of([forecast]).WriteCsv(writer);

    /// <summary>The forecast hubs' layout: a row for each place, step and level.</summary>
    public static void Write(TextWriter writer, ForecastSet set) => HubTables.Of(set.Forecasts).WriteCsv(writer);

    /// <summary>The forecast hubs' layout: a row for each place, date and level, with horizons of 0 and less.</summary>
    public static void Write(TextWriter writer, NowcastSet set) => HubTables.Of(set).WriteCsv(writer);

    /// <summary>Every forecast that was scored, in the forecast hubs' layout.</summary>
    public static void Write(TextWriter writer, BacktestResult result) => HubTables.Of(result).WriteCsv(writer);

    /// <summary>A submission, in its hub's own columns.</summary>
    public static void Write(TextWriter writer, HubSubmission submission) => HubTables.Of(submission).WriteCsv(writer);

    /// <summary>The league table: a row for each model, best first.</summary>
    public static void Write(TextWriter writer, ScoreResult result) => ScoreTables.League(result).WriteCsv(writer);

    /// <summary>A row for each region, with one plain value in each cell.</summary>
    public static void Write(TextWriter writer, OverviewResult overview) =>
        OverviewTables.Of(overview.Regions).WriteCsv(writer);

    /// <summary>A row for each arm, observation and day.</summary>
    public static void Write(TextWriter writer, ScenarioResult result) =>
        ScenarioTables.Curves(result).WriteCsv(writer);

    /// <summary>
    /// A row for each day: the compartments, then the observations. Chance outbreaks have a mean, a median and a band
    /// for each. Flows are blank at the origin, where no interval ends.
    /// </summary>
    public static void Write(TextWriter writer, SimulationResult result) =>
        SimulationTables.Curves(result).WriteCsv(writer);
}
