using System.Globalization;
using Kermack.Data;

namespace Kermack.Fitting;

/// <summary>
/// The population in the unit of a series' values, so that a rate or a share does not use it up as if it were people.
/// </summary>
/// <param name="Size">Null if susceptibles are taken never to run short.</param>
/// <param name="Assumption">What was done with a population that the values are not known to count.</param>
internal sealed record PopulationInUnit(double? Size, Message? Assumption = null)
{
    public static PopulationInUnit Of(IReadOnlyList<CaseSeries> series, FitOptions options)
    {
        double? given = options.Population ?? series[0].Population;
        if (given is not > 0 || series.All(one => one.Unit.IsCounted) || GivesReporting(options))
            return new(given);
        SeriesUnit unit = series[0].Unit;
        Mention reporting = Option.Set.With("reporting=VALUE");
        if (!IsScaled(unit) || series.Any(one => one.Unit != unit) || options.Model?.Groups is not null)
            return new(
                given,
                Message.Of(
                    $"Values that are not counts use up the population as if each unit were a person. If they are a "
                        + $"rate or a share, give what one case adds to them with {reporting}."
                )
            );
        if (unit.Kind == ValueUnit.Share)
        {
            // A population of 1, or of 100 for a percentage, says that the share is one of everybody.
            double whole = unit.Words == "%" ? 100 : 1;
            return given == whole
                ? new(given)
                : new(
                    null,
                    Message.Of(
                        $"A share does not say how many people fell ill, so the population is not used and "
                            + $"susceptibles never run short. If it is a share of everybody, give "
                            + $"{Option.Population.With(Numbers.Show(whole))}."
                    )
                );
        }
        double size = unit.Words switch
        {
            "thousand" => given.Value / 1e3,
            "million" => given.Value / 1e6,
            "per person" => 1,
            "per million" => 1e6,
            _ => double.Parse(unit.Words["per ".Length..], NumberStyles.Number, CultureInfo.InvariantCulture),
        };
        return new(
            size,
            Message.Of(
                $"The values are {(unit.AddsUp ? $"in {unit.Words}s" : unit.Words)}, and so are the model's "
                    + $"compartments: its population is {Numbers.Show(size)}."
            )
        );
    }

    /// <summary>Refuses to move whole people by chance where nothing says how many the values stand for.</summary>
    public static void RequirePeople(IReadOnlyList<CaseSeries> series, FitOptions options)
    {
        if (!GivesReporting(options) && series.FirstOrDefault(one => IsScaled(one.Unit)) is { } scaled)
            throw new InputException(
                $"{Option.Stochastic.LeaveOut()} moves whole people, but '{scaled.Column}' is a rate or a share. Leave "
                    + $"it out, or give what one case adds to the values with {Option.Set.With("reporting=VALUE")}."
            );
    }

    // Fractions that nothing names may be the output of a model, in people.
    private static bool IsScaled(SeriesUnit unit) => unit.Kind == ValueUnit.Share || unit.Words != "";

    private static bool GivesReporting(FitOptions options) =>
        options.Set.Keys.Concat(FreeParameters.Requested(options)).Any(name => name.Split('[')[0] == "reporting");
}
