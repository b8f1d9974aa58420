using Kermack.Forecasting;

namespace Kermack.Reports;

/// <summary>The options that say which past days a backtest forecasts from.</summary>
internal static class BacktestSpecs
{
    private static readonly OptionSpec<BacktestOptions> Origins = new(
        "--origins",
        ValueKind.Whole,
        "N",
        "How many past days to forecast from, evenly spread (default 30).",
        (backtest, value) => backtest with { Origins = value.Whole }
    );

    private static readonly OptionSpec<BacktestOptions> Every = new(
        "--every",
        ValueKind.Duration,
        "STEPS",
        "Forecast at this spacing instead: steps of the data, or 7d, 2w.",
        (backtest, value) => backtest with { Every = value.Duration }
    );

    public static readonly OptionSpec<BacktestOptions>[] All =
    [
        Origins,
        Every,
        new(
            "--first-origin",
            ValueKind.Text,
            "DATE",
            "The earliest day to forecast from; earlier data still train.",
            (backtest, value) => backtest with { FirstOrigin = value.Text }
        ),
    ];

    public static BacktestOptions Read(GivenOptions given) =>
        given.Has(Origins) && given.Has(Every)
            ? throw new InputException(
                $"{Option.Origins.LeaveOut()} and {Option.Every.LeaveOut()} both space the origins. Give only one."
            )
            : given.Apply(All, new BacktestOptions());
}
