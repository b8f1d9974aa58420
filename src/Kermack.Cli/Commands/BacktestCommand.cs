using Kermack.Cli.Options;
using Kermack.Cli.Output;
using Kermack.Forecasting;
using Kermack.Reports;

namespace Kermack.Cli.Commands;

internal sealed class BacktestCommand()
    : CommandBase(
        "backtest",
        "Forecast from past days with only the data known then, and score the result.",
        "kermack backtest examples/sars-hong-kong-2003.csv --horizon 7d"
    )
{
    public override OptionSpec[] Options =>
        [
            ForecastSpecs.Horizon,
            .. BacktestSpecs.All,
            OutputSpecs.OutFor("Also write every past forecast as CSV, in the forecast hubs' layout."),
            .. ForecastInput.Specs,
        ];

    public override int Run(GivenOptions given, Terminal terminal)
    {
        BacktestOptions options = BacktestSpecs.Read(given);
        var input = ForecastInput.Read(given);
        BacktestResult result = Backtester.RunAll(input.Series, options with { Forecast = input.Options }, input.Leads);
        IEnumerable<Warning> ofData = input.Series is [var only]
            ? only.Warnings
            : Warning.Merge(
                input.Series.SelectMany(series => series.Warnings.Select(warning => (series.Name, warning)))
            );
        result.Warnings = [.. input.Warnings, .. ofData, .. result.Warnings];

        return new CommandOutput(
            () => ResultFigure.Of(result),
            () => HubTables.Of(result),
            () => ResultJson.Of(result),
            () => ScoreText.Write(terminal, result),
            result.Warnings
        ).Send(given, terminal);
    }
}
