using Kermack.Data;

namespace Kermack.Fitting;

/// <summary>A column that drives a parameter, such as mobility, read for each place of a file.</summary>
internal sealed class PlaceCovariate(string column, IReadOnlyList<SeriesOutcome> places)
{
    private readonly Dictionary<string, SeriesOutcome> byName = places.ToDictionary(
        place => place.Name,
        StringComparer.OrdinalIgnoreCase
    );

    public string Column => column;

    /// <summary>The options for one place, in which each covariate is that place's own.</summary>
    /// <param name="series">The series that are fitted together. A model with groups has one for each group.</param>
    /// <exception cref="InputException">The place has no usable values of a covariate.</exception>
    public static FitOptions Resolve(FitOptions options, params CaseSeries[] series)
    {
        Variation Own(Variation variation) =>
            variation.ByPlace is { } covariate
                ? Variation.Driven(variation.Parameter, covariate.DriverOf(series, variation))
                : variation;
        bool differs = options.Vary.Any(variation => variation.ByPlace is not null);
        return differs ? options with { Vary = [.. options.Vary.Select(Own)] } : options;
    }

    /// <summary>What was read for a place, or null if the column has no rows for it.</summary>
    public SeriesOutcome? Of(string place) => byName.GetValueOrDefault(place);

    private CaseSeries DriverOf(CaseSeries[] series, Variation variation)
    {
        CaseSeries[] drivers = [.. series.Select(one => Of(one.Name)?.Series).OfType<CaseSeries>()];
        if (drivers.Length == 0)
        {
            Message cause = Of(series[0].Name)?.FailureText ?? "Add its values to the file.";
            throw new InputException(
                $"{variation.AsOption}: '{column}' cannot be read for '{series[0].Name}'. {cause}"
            );
        }
        if (Array.Find(drivers, driver => !driver.Readings.SequenceEqual(drivers[0].Readings)) is { } other)
        {
            throw new InputException(
                $"{variation.AsOption}: '{column}' differs between '{drivers[0].Name}' and '{other.Name}', but groups "
                    + $"are fitted together and follow one series. Give every group the same values."
            );
        }
        return drivers[0];
    }
}
