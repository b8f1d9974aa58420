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

    /// <summary>How to read the column that is forecast.</summary>
    public static ReadOptions Reading(GivenOptions given)
    {
        ReadOptions reading = ReadingSpecs.Read(given);
        if (given.Has(ForecastSpecs.Lead) && reading.By == ReadOptions.EachColumn)
            throw new InputException(
                $"{Option.Lead.LeaveOut()} names a column, so it cannot go with "
                    + $"{Option.By.LeaveOut(ReadOptions.EachColumn)}. Leave one out."
            );
        return reading is { Column: null, By: not ReadOptions.EachColumn } && given[FitSpecs.Observe] is { } observed
            ? reading with
            {
                Column = ColumnOf(observed.Text, given.Data.Describe(reading)),
            }
            : reading;
    }

    public static ForecastInput Read(GivenOptions given)
    {
        CaseFile file = given.Data;
        ForecastOptions options = ForecastSpecs.Read(given);
        ReadOptions reading = Reading(given);
        string? lead = given[ForecastSpecs.Lead]?.Text;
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
        reading = reading with { Column = lead, Population = null, PopulationColumn = null, PopulationFile = null };
        CaseSeries[]? leads =
            lead is null ? null
            : reading.By is null ? [file.Read(reading)]
            : EachSeries.Readable(file.ReadEach(reading)).Values;
        Forecaster.RequireOtherColumn(series, leads);
        return new ForecastInput(series, leads, options, each?.Failures ?? []);
    }

    // This is checked first because a backtest passes over a forecast that fails, and would lose the place unremarked.
    private static CaseSeries RequireCovariates(CaseSeries series, FitOptions? fit)
    {
        if (fit is not null)
            PlaceCovariate.Resolve(fit, series);
        return series;
    }

    // The reader prefers a column of cases, which would then be taken for whatever --observe names.
    private static string? ColumnOf(string observed, TableDescription table)
    {
        string[] counts = [.. table.Columns.Where(one => one.Role == ColumnRole.Count).Select(one => one.Name)];
        return observed is "cases" or "prevalence" || counts.Length < 2
            ? null
            : Array.Find(counts, name => name.Contains(observed, StringComparison.OrdinalIgnoreCase))
                ?? throw new InputException(
                    $"{Option.Observe.With(observed)}: no column has that name. Say which holds it "
                        + $"with {Option.Column}. Choose from: {Spelling.List(counts)}."
                );
    }
}
