using Kermack.Data;
using Kermack.Studies;

namespace Kermack.Reports;

/// <param name="Files">The text of each of the series' files, by its name.</param>
internal sealed record SeriesOutput(BatchEntry Entry, Dictionary<string, string> Files);

/// <summary>
/// Analyses one series of a batch. It writes nothing, so a full disk is never taken for the series' fault.
/// </summary>
internal static class SeriesJob
{
    public static SeriesOutput Run(
        SeriesOutcome read,
        RegionSet regions,
        BatchOptions options,
        CancellationToken cancellation
    )
    {
        try
        {
            SeriesResult<SeriesOutput> result = EachSeries.Attempt(read, series =>
                Analyse(series, regions.PoolOf(series), options, cancellation)
            );
            return result.Value ?? new(Failed(result.Failure!), []);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            return new(Failed(new(read.Name, $"Kermack failed: {error.Message}")) with { Retry = true }, []);
        }
    }

    private static SeriesOutput Analyse(
        CaseSeries series,
        Pool pool,
        BatchOptions options,
        CancellationToken cancellation
    )
    {
        AnalysisResult analysis = Analysis.Run(series, pool, null, cancellation);
        if (analysis is { Fit: null, Forecast: null })
            throw new InputException(MessageList.Behind(analysis.Omissions)[0]);
        var entry = new BatchEntry(series.Name)
        {
            Status = BatchStatus.Done,
            Summary = SummaryColumns.Of(analysis),
            Row = Overview.RowOf(series, analysis.Headline, analysis.Forecast, pool, cancellation),
        };
        return new(entry, Files(analysis, options));
    }

    private static BatchEntry Failed(SeriesFailure failure) =>
        new(failure.Name) { Status = BatchStatus.Failed, Failure = failure };

    private static Dictionary<string, string> Files(AnalysisResult analysis, BatchOptions options)
    {
        string? command = options.Command?.Invoke(analysis.Series.Name);
        Dictionary<string, string> files = new()
        {
            [BatchFolder.ReportFile] = HtmlReport.Render(
                analysis,
                command,
                options.Source,
                $"../../{BatchFolder.Assets}"
            ),
            [BatchFolder.ResultFile] = ResultJson.Of(analysis),
        };
        if (analysis.Forecast is { } forecast)
            files[BatchFolder.ForecastFile] = HubTables.Of([forecast]).ToCsv();
        return files;
    }
}
