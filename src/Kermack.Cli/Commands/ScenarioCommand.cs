using Kermack.Cli.Options;
using Kermack.Cli.Output;
using Kermack.Fitting;
using Kermack.Reports;
using Kermack.Studies;

namespace Kermack.Cli.Commands;

internal sealed class ScenarioCommand()
    : CommandBase(
        "scenario",
        "Fit a model, then compare named futures or counterfactuals with the unchanged outbreak.",
        "kermack scenario examples/sars-hong-kong-2003.csv --disease sars --scenario \"A week sooner: beta 7d earlier\""
    )
{
    public override OptionSpec[] Options =>
        [
            .. ScenarioSpecs.All,
            .. FitSpecs.All,
            PlaceSeries.Series,
            OutputSpecs.Json,
            OutputSpecs.OutFor("Also write each arm's curves as CSV."),
            OutputSpecs.FigureFile,
            ReadingSpecs.DataFile,
            .. ReadingSpecs.All,
        ];

    public override int Run(GivenOptions given, Terminal terminal)
    {
        FitOptions fitting = FitSpecs.Read(given);
        ScenarioResult result = ScenarioStudy.Run(
            PlaceSeries.Fitting(given, fitting),
            fitting,
            ScenarioSpecs.Read(given),
            terminal.Bar
        );
        return new CommandOutput(
            () => ResultFigure.Of(result),
            () => ScenarioTables.Curves(result),
            () => ResultJson.Of(result),
            () => ScenarioText.Write(terminal, result),
            result.Warnings
        ).Send(given, terminal);
    }
}
