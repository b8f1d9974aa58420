using Kermack.Forecasting;

namespace Kermack.Reports;

/// <summary>The options of the commands that forecast.</summary>
internal static class ForecastSpecs
{
    public static readonly OptionSpec<ForecastOptions> Horizon = new(
        "--horizon",
        ValueKind.Duration,
        "STEPS",
        "How far ahead: steps of the data, or 28d, 4w. Default: 14 days, or 4 longer steps.",
        (forecast, value) => forecast with { Horizon = value.Duration }
    );

    public static readonly OptionSpec<ForecastOptions> ReferenceDate = new(
        "--reference-date",
        ValueKind.Text,
        "DATE",
        "Count horizons from this day, and use no later data.",
        (forecast, value) => forecast with { ReferenceDate = value.Text }
    );

    public static readonly OptionSpec<ForecastOptions> Target = new(
        "--target",
        ValueKind.Text,
        "NAME",
        "The target's name in the CSV file (default: the data's own, or the column's).",
        (forecast, value) => forecast with { Target = value.Text }
    );

    public static readonly OptionSpec<ForecastOptions> Total = new(
        "--total",
        ValueKind.Text,
        "NAME",
        "With --by: also forecast the sum of all the series, under this name.",
        (forecast, value) => forecast with { Total = value.Text }
    );

    public static readonly OptionSpec Hub = new(
        "--hub",
        ValueKind.InputPath,
        "FILE",
        "A hub's tasks.json or folder: take the round, horizons, levels, targets and places from it."
    );

    public static readonly OptionSpec HorizonZero = new(
        "--horizon-zero",
        ValueKind.Text,
        "DATE",
        "With --hub: the date on which horizon 0 ends, if that is not the reference date."
    );

    public static readonly OptionSpec Lead = new(
        "--lead",
        ValueKind.Text,
        "COL",
        "A column that runs ahead of this one, as cases run ahead of deaths."
    );

    /// <summary>
    /// The fitting options as a forecast offers them. Those that it cannot use are hidden but kept, so that the library
    /// can say why it refuses them.
    /// </summary>
    public static OptionSpec[] OfOneModel => Array.ConvertAll(FitSpecs.All, option => option == FitSpecs.ModelName
                ? option with
                {
                    Help = "Use this one fitted model instead of the ensemble. The options below it are for that fit.",
                }
            : option == FitSpecs.HeldOut || option == FitSpecs.Window ? option with { IsHidden = true }
            : option);

    public static ForecastOptions Read(GivenOptions given)
    {
        bool asksForModel = Array.Exists(FitSpecs.All, option => !option.AllowsEnsemble && given.Has(option));
        return given.Apply([Horizon, ReferenceDate, Target, Total], new ForecastOptions()) with
        {
            Disease = ModelSpecs.ReadDisease(given),
            History = HistorySpecs.Read(given),
            Fit = asksForModel ? FitSpecs.Read(given) : null,
        };
    }
}
