using Kermack.Cli.Output;
using Kermack.Data;
using Kermack.Fitting;
using Kermack.Forecasting;
using Kermack.Reports;

namespace Kermack.Cli.Options;

/// <summary>The series and the options that <c>forecast</c> and <c>backtest</c> both start from.</summary>
/// <param name="Failures">The series of <c>--by</c> whose counts or covariates could not be read.</param>
internal sealed record ForecastInput(
    CaseSeries[] Series,
    CaseSeries[]? Leads,
    ForecastOptions Options,
    SeriesFailure[] Failures
)
{
    /// <summary>The options that follow each command's own in its help.</summary>
    public static OptionSpec[] Specs =>
        [
            ForecastSpecs.Lead,
            .. HistorySpecs.All,
            ForecastSpecs.Total,
            ForecastSpecs.Target,
            OutputSpecs.Json,
            OutputSpecs.FigureFile,
            ReadingSpecs.DataFile,
            .. ReadingSpecs.All,
            .. ForecastSpecs.OfOneModel,
        ];

    public IEnumerable<Warning> Warnings =>
        Failures.Length == 0 ? [] : Warning.Merge(Failures.Select(failure => (failure.Name, failure.Warning)));

    public static ForecastInput Read(GivenOptions given)
    {
        CaseFile file = given.Data;
        ForecastOptions options = ForecastSpecs.Read(given);
        ReadOptions reading = ReadingSpecs.Read(given);
        // A hub's time series names its target in a column, and a score will look for that name.
        if (
            options.Target is null
            && reading.Where.Where(filter => filter.Column == "target").ToArray() is [var target]
        )
            options = options with { Target = target.Value };

        SeriesResults<CaseSeries>? each = reading.By is null
            ? null
            : EachSeries.Run(file.ReadEach(reading), one => RequireCovariates(one, options.Fit));
        if (options.Total is not null && each?.Failures is [var unread, ..])
            throw new InputException(
                $"{Option.Total} needs every series, but {unread.Name} cannot be read: {unread.Warning.Text}"
            );
        CaseSeries[] series = each?.Values ?? [file.Read(reading)];
        return new ForecastInput(series, ReadingSpecs.Leads(given, series), options, each?.Failures ?? []);
    }

    // This is checked first because a backtest passes over a forecast that fails, and would lose the place unremarked.
    private static CaseSeries RequireCovariates(CaseSeries series, FitOptions? fit)
    {
        if (fit is not null)
            PlaceCovariate.Resolve(fit, series);
        return series;
    }
}
