using Kermack.Data;
using Kermack.Fitting;
using Kermack.Models;
using Kermack.Reports;

namespace Kermack.Cli.Options;

/// <summary>Reads the series of one place. There may be several, with a column for each or a group for each.</summary>
internal static class PlaceSeries
{
    public static readonly OptionSpec Series = new(
        "--series",
        ValueKind.Text,
        "NAME=COL",
        "Fit several observations at once: deaths=total_deaths. Repeatable."
    )
    {
        IsRepeatable = true,
    };

    /// <summary>Reads the place's series once, and returns a function that fits them under any options.</summary>
    public static Func<FitOptions, FitResult> Fitting(GivenOptions given, FitOptions options)
    {
        ReadOptions reading = ReadingSpecs.Read(given);
        if (Columns(given, options) is [_, ..] columns)
            return with => Fitter.FitSeries(columns, with);
        if (reading.By is null)
        {
            CaseSeries series = given.Data.Read(reading);
            return with => Fitter.Fit(series, with);
        }
        if (options.Model?.Groups is null)
            throw new InputException(
                $"This takes one place: choose it with {Option.Where}. {Option.By} is for groups, with {Option.Groups}."
            );
        IReadOnlyList<CaseSeries> groups = given.Data.ReadAll(reading);
        return with => Fitter.FitGroups(groups, with);
    }

    /// <summary>
    /// Reads the columns that <c>--series</c> names, if any. The model knows which of its observations are prevalences,
    /// so those need no <c>--kind</c>.
    /// </summary>
    public static ObservedSeries[] Columns(GivenOptions given, FitOptions options) =>
        Array.ConvertAll(given[Series]?.Pairs("deaths=total_deaths") ?? [], series =>
        {
            ReadOptions reading = ReadingSpecs.Read(given);
            if (reading.By is not null)
                throw new InputException(
                    $"{Option.Series} reads the columns of one place. Choose it with {Option.Where}, not {Option.By}."
                );
            bool isLevel =
                options.Window is null
                && (options.Model ?? Model.BuiltIn("sir")).Observables.Any(known =>
                    known.Name == series.Name && !known.IsFlow
                );
            SeriesKind? kind = isLevel ? SeriesKind.Prevalence : reading.Kind;
            return new ObservedSeries(
                series.Name,
                given.Data.Read(reading with { Column = series.Value, Kind = kind })
            );
        });
}
