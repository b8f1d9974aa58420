using Kermack.Cli.Output;
using Kermack.Reports;
using Kermack.Studies;

namespace Kermack.Cli.Commands;

internal sealed class SimulateCommand()
    : CommandBase(
        "simulate",
        "Run a model from known values: its curves, peak and final size, and what they are sensitive to.",
        "kermack simulate seir --population 1M --set R0=2.5 --change \"beta*0.4 from 60 to 90\" --out curves.csv"
    )
{
    public override OptionSpec[] Options =>
        [
            .. SimulationSpecs.All,
            OutputSpecs.OutFor("Write the curves as CSV."),
            OutputSpecs.FigureFile,
            OutputSpecs.Json,
        ];

    public override int Run(GivenOptions given, Terminal terminal)
    {
        SimulationResult result = Simulation.Run(SimulationSpecs.Read(given));
        return new CommandOutput(
            () => ResultFigure.Of(result),
            () => SimulationTables.Curves(result),
            () => ResultJson.Of(result),
            () => SimulationText.Write(terminal, result),
            result.Warnings
        ).Send(given, terminal);
    }
}
