using Kermack.Cli.Output;
using Kermack.Data;
using Kermack.Forecasting;
using Kermack.Reports;

namespace Kermack.Cli.Commands;

internal sealed class NowcastCommand()
    : CommandBase(
        "nowcast",
        "Estimate what the recent counts will come to, once late reports are in.",
        "kermack nowcast examples/simulated-late-reports.csv --date onset --report-date reported"
    )
{
    private static readonly OptionSpec DelayFigure = new(
        "--delay-figure",
        ValueKind.FigurePath,
        "FILE",
        "Draw how much of a count is known after each delay."
    );

    public override OptionSpec[] Options =>
        [
            .. NowcastSpecs.All,
            OutputSpecs.OutFor("Also write the quantiles as CSV, in the forecast hubs' layout."),
            OutputSpecs.Json,
            OutputSpecs.FigureFile with
            {
                Help = "Draw reported against expected counts: an .svg image, or an .html page with the delays too.",
            },
            DelayFigure,
            ReadingSpecs.DataFile,
            .. ReadingSpecs.All,
        ];

    public override int Run(GivenOptions given, Terminal terminal)
    {
        NowcastOptions options = NowcastSpecs.Read(given);
        ReadOptions reading = ReadingSpecs.Read(given);
        SeriesResults<CaseSeries>? each = reading.By is null ? null : EachSeries.Readable(given.Data.ReadEach(reading));
        NowcastSet set = Nowcaster.NowcastAll(each?.Values ?? [given.Data.Read(reading)], options);
        set = new NowcastSet(set.Nowcasts, [.. each?.Warnings(_ => []) ?? [], .. set.Warnings]);
        if (given[DelayFigure] is { } path)
            ResultFigure.OfDelays(set).Save(path.Text);
        return new CommandOutput(
            () => ResultFigure.Of(set),
            () => HubTables.Of(set),
            () => each is null ? ResultJson.Of(set.Nowcasts[0]) : ResultJson.Of(set),
            () => NowcastText.Write(terminal, set),
            set.Warnings
        ).Send(given, terminal);
    }
}
