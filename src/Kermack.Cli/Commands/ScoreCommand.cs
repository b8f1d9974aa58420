using Kermack.Cli.Options;
using Kermack.Cli.Output;
using Kermack.Forecasting;
using Kermack.Reports;

namespace Kermack.Cli.Commands;

internal sealed class ScoreCommand()
    : CommandBase(
        "score",
        "Score forecasts in the forecast hubs' layout against what happened, and rank the models.",
        "kermack score forecast.csv --truth cases.csv"
    )
{
    private static readonly OptionSpec Forecasts = new(
        "FORECASTS",
        ValueKind.InputPath,
        "FORECASTS",
        "A file of quantiles or samples, a model-output folder or a whole hub; - is standard input."
    );

    private static readonly OptionSpec Truth = new(
        "--truth",
        ValueKind.InputPath,
        "FILE",
        "The counts that followed, or a hub's target data. The options from --column on say how to read it."
    );

    public override OptionSpec[] Options =>
        [
            Forecasts,
            Truth,
            .. ScoreSpecs.All,
            OutputSpecs.Json,
            OutputSpecs.OutFor("Also write the league table as CSV."),
            .. ReadingSpecs.All,
        ];

    public override int Run(GivenOptions given, Terminal terminal)
    {
        string path = given[Forecasts]!.Text;
        string truth = given[Truth]?.Text
            ?? (Directory.Exists(Path.Join(path, "target-data")) ? path : null)
            ?? throw new InputException(
                $"Scoring needs the outcomes. Give their file with {Option.Truth.With("FILE")}."
            );
        if (path == "-" && truth == "-")
            throw new InputException("Only one of the two files can come from standard input. Give the other's path.");
        HubFile forecasts =
            path == "-" ? HubFile.FromStream(terminal.OpenInput(), "standard input") : HubFile.Open(path);
        OutputCheck.Protect(given, [.. forecasts.Paths, .. Scorer.TruthFiles(truth)]);
        ScoreOptions options = ScoreSpecs.Read(given);
        ScoreResult result =
            truth == "-"
                ? Scorer.Evaluate(forecasts, terminal.OpenCases(truth), options)
                : Scorer.Evaluate(forecasts, truth, options);
        return new CommandOutput(
            Figure: null,
            () => ScoreTables.League(result),
            () => ResultJson.Of(result),
            () => ScoreText.Write(terminal, result),
            result.Warnings
        ).Send(given, terminal);
    }
}
