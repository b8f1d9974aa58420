using Kermack.Cli.Options;
using Kermack.Cli.Output;
using Kermack.Data;
using Kermack.Forecasting;
using Kermack.Reports;

namespace Kermack.Cli.Commands;

/// <summary>What <c>forecast</c> does when it is given a hub.</summary>
internal static class ForecastForHub
{
    /// <param name="level">The probability of the wider interval in the text.</param>
    public static CommandOutput Run(GivenOptions given, Terminal terminal, double level)
    {
        var hub = Hub.Open(given[ForecastSpecs.Hub]!.Text);
        string path = given[ReadingSpecs.DataFile]!.Text;
        bool isFolder = Directory.Exists(path);
        OutputCheck.Protect(given, [hub.Name, .. isFolder ? HubFolder.TimeSeries(path) : []]);
        HubSubmission submission = HubForecaster.Run(
            hub,
            isFolder ? HubTimeSeries.Open(path) : given.Data,
            new HubOptions
            {
                Reading = ReadingSpecs.Read(given),
                Forecast = ForecastSpecs.Read(given),
                Lead = ReadingSpecs.LeadColumn(given),
                HorizonZero = given[ForecastSpecs.HorizonZero]?.Text,
            }
        );
        string name = Path.GetFileName(given[OutputSpecs.Out]?.Text ?? "");
        if (
            name.Length > 10
            && TimeAxis.TryParseDate(name[..10], out _)
            && !name.StartsWith(submission.Round, StringComparison.Ordinal)
        )
        {
            throw new InputException(
                $"{Option.Out}: '{name}' is named for another round than {submission.Round}, so the hub would "
                    + $"refuse it. Change the name, or choose the round with {Option.ReferenceDate}."
            );
        }
        return new CommandOutput(
            () =>
                submission.Parts is [var only]
                    ? ResultFigure.Of(only.Set)
                    : throw new InputException(
                        $"{Option.Figure} draws one target and group. Choose it with {Option.Target} and "
                            + $"{Option.Where}."
                    ),
            () => HubTables.Of(submission),
            () => ResultJson.Of(submission),
            () => ForecastText.Write(terminal, submission, level),
            submission.Warnings
        );
    }
}
