using Kermack.Cli.Output;
using Kermack.Data;
using Kermack.Fitting;
using Kermack.Reports;

namespace Kermack.Cli.Commands;

internal sealed class InspectCommand()
    : CommandBase(
        "inspect",
        "Show how a file is read; with --window, the S, I and R estimated from it.",
        "kermack inspect cases.csv --where Country=Italy --population 59.6M --window 10d"
    )
{
    private static readonly OptionSpec AllDates = OptionSpec.Flag(
        "--all",
        "List every date, not just the first, the last and those that a rule changed."
    );

    public override OptionSpec[] Options =>
        [
            ReadingSpecs.DataFile,
            .. ReadingSpecs.All,
            FitSpecs.Window,
            FitSpecs.Time,
            AllDates,
            OutputSpecs.FigureFile,
            OutputSpecs.Json,
        ];

    public override int Run(GivenOptions given, Terminal terminal)
    {
        if (given.Has(ReadingSpecs.By))
            return RunEach(given, terminal);
        CaseSeries series = given.Data.Read(ReadingSpecs.Read(given));
        FitOptions fit = FitSpecs.Apply(given, new());
        PrevalenceEstimate? estimate = fit.Window is { } window
            ? PrevalenceEstimate.From(series, window, fit.TimeInRows)
            : null;
        return new CommandOutput(
            () => estimate is null ? ResultFigure.Of(series) : ResultFigure.Of(series, estimate),
            Table: null,
            () => ResultJson.Of(series, estimate),
            () => SeriesText.Write(terminal, series, estimate, given.Has(AllDates)),
            series.Warnings
        ).Send(given, terminal);
    }

    private static int RunEach(GivenOptions given, Terminal terminal)
    {
        Message choose = $"Choose it with {Option.Where} in place of {Option.By}.";
        if (given.Has(FitSpecs.Window))
            throw new InputException($"{Option.Window} gives the table of one series. {choose}");
        if (given.Has(OutputSpecs.FigureFile))
            throw new InputException($"{Option.Figure} draws one series. {choose}");
        IReadOnlyList<SeriesOutcome> outcomes = given.Data.ReadEach(ReadingSpecs.Read(given));

        // The warnings of the series that were read are in the result itself, so only the failures are added.
        return new CommandOutput(
            Figure: null,
            Table: null,
            () => ResultJson.Of(outcomes),
            () => SeriesText.Write(terminal, outcomes),
            EachSeries.Readable(outcomes).Warnings(_ => [])
        ).Send(given, terminal);
    }
}
