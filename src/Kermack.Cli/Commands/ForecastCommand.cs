using Kermack.Cli.Options;
using Kermack.Cli.Output;
using Kermack.Forecasting;
using Kermack.Reports;

namespace Kermack.Cli.Commands;

internal sealed class ForecastCommand()
    : CommandBase(
        "forecast",
        "Forecast the next counts, with intervals, for one place or many.",
        "kermack forecast examples/simulated-regions-weekly.csv --by region --horizon 4 --out forecast.csv"
    )
{
    public override OptionSpec[] Options =>
        [
            ForecastSpecs.Horizon,
            OutputSpecs.OutFor("Also write the quantiles as CSV, in the forecast hubs' layout."),
            ForecastSpecs.ReferenceDate,
            ForecastSpecs.Hub,
            ForecastSpecs.HorizonZero,
            .. ForecastInput.Specs,
        ];

    public override int Run(GivenOptions given, Terminal terminal)
    {
        double level = given[FitSpecs.Level]?.Number ?? 0.95;
        if (level is not (> 0 and <= 0.98))
            throw new InputException(
                $"{Option.Level} is {Numbers.Show(level)}, but a forecast's intervals reach at most 0.98. "
                    + $"Give one like {Option.Level.Set("0.9")}."
            );
        if (given.Has(ForecastSpecs.Hub))
            return ForecastForHub.Run(given, terminal, level).Send(given, terminal);
        if (given.Has(ForecastSpecs.HorizonZero))
            throw new InputException(
                $"{Option.HorizonZero} goes with {Option.Hub}. Without a hub, give {Option.ReferenceDate}."
            );
        var input = ForecastInput.Read(given);
        ForecastSet set = Forecaster.ForecastAll(input.Series, input.Options, input.Leads);
        set = new ForecastSet(set.Forecasts, [.. input.Warnings, .. set.Warnings]);
        bool isOne = !given.Has(ReadingSpecs.By);

        return new CommandOutput(
            () => isOne ? ResultFigure.Of(set.Forecasts[0]) : ResultFigure.Of(set),
            () => HubTables.Of(set.Forecasts),
            () => isOne ? ResultJson.Of(set.Forecasts[0]) : ResultJson.Of(set),
            () => ForecastText.Write(terminal, set, level),
            set.Warnings
        ).Send(given, terminal);
    }
}
