using Kermack.Cli.Output;
using Kermack.Data;
using Kermack.Forecasting;
using Kermack.Reports;

namespace Kermack.Cli.Commands;

internal sealed class RtCommand()
    : CommandBase(
        "rt",
        "Estimate the reproduction number over time, straight from the counts.",
        "kermack rt examples/sars-hong-kong-2003.csv --disease sars"
    )
{
    public override OptionSpec[] Options =>
        [
            .. RtSpecs.All,
            OutputSpecs.Json,
            OutputSpecs.OutFor("Also write the estimates as CSV."),
            OutputSpecs.FigureFile,
            ReadingSpecs.DataFile,
            ReadingSpecs.Imported,
            .. ReadingSpecs.All,
        ];

    public override int Run(GivenOptions given, Terminal terminal)
    {
        RtOptions options = RtSpecs.Read(given);
        return given.Has(ReadingSpecs.By) ? RunEach(given, terminal, options) : RunOne(given, terminal, options);
    }

    private static int RunOne(GivenOptions given, Terminal terminal, RtOptions options)
    {
        RtResult result = RtEstimator.Estimate(given.Data.Read(ReadingSpecs.Read(given)), options);
        return new CommandOutput(
            () => ResultFigure.Of(result),
            () => RtTables.Windows([result]),
            () => ResultJson.Of(result),
            () => RtText.Write(terminal, result),
            result.Warnings
        ).Send(given, terminal);
    }

    private static int RunEach(GivenOptions given, Terminal terminal, RtOptions options)
    {
        if (given.Has(OutputSpecs.FigureFile))
        {
            throw new InputException(
                $"{Option.Figure} draws one series. Choose it with {Option.Where}, or draw all with "
                    + $"{new CommandMention("batch")}."
            );
        }
        SeriesResults<RtResult> each = EachSeries.Run(given.Data.ReadEach(ReadingSpecs.Read(given)), series =>
            RtEstimator.Estimate(series, options)
        );
        RtResult[] results = each.Values;
        Warning[] warnings = each.Warnings(result => result.Warnings);
        return new CommandOutput(
            Figure: null,
            () => RtTables.Windows(results),
            () => ResultJson.Of(results, warnings),
            () => RtText.Write(terminal, results),
            warnings
        ).Send(given, terminal);
    }
}
