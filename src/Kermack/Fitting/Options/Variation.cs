using Kermack.Data;

namespace Kermack.Fitting;

/// <summary>
/// A parameter whose logarithm changes over time. <c>R0</c> names all of a model's transmission rates at once.
/// </summary>
public sealed class Variation
{
    private Variation(string parameter, IReadOnlyList<string> stepDays, CaseSeries? driver) =>
        (Parameter, StepDays, Driver) = (parameter, stepDays, driver);

    /// <summary>The parameter that changes, or <c>R0</c> for all transmission rates.</summary>
    public string Parameter { get; }

    /// <summary>When it steps: dates, or times in days.</summary>
    public IReadOnlyList<string> StepDays { get; }

    /// <summary>What it follows.</summary>
    public CaseSeries? Driver { get; }

    /// <summary>Whether it is a free curve, with neither steps nor a series to follow.</summary>
    public bool IsSmooth => StepDays.Count == 0 && Driver is null && ByPlace is null;

    /// <summary>What it follows if each place has its own. A fit replaces this with that place's driver.</summary>
    internal PlaceCovariate? ByPlace { get; private init; }

    /// <summary>The option that gave it, for the start of a message.</summary>
    internal Mention AsOption => Option.Vary.With(ToString());

    /// <summary>A smooth curve, whose smoothness is chosen from the data.</summary>
    public static Variation Smooth(string parameter) => new(parameter, [], null);

    /// <summary>A new level from each of these days on.</summary>
    public static Variation Steps(string parameter, params IEnumerable<string> days) => new(parameter, [.. days], null);

    /// <summary>A change in step with the readings of another series, such as mobility.</summary>
    public static Variation Driven(string parameter, CaseSeries driver) => new(parameter, [], driver);

    internal static Variation Driven(string parameter, PlaceCovariate covariate) =>
        new(parameter, [], null) { ByPlace = covariate };

    /// <summary>Reads <c>beta</c>, <c>beta at 2020-03-10,2020-05-04</c> or <c>beta with mobility</c>.</summary>
    /// <param name="readColumn">Gives the series of the column that follows <c>with</c>.</param>
    public static Variation Parse(string text, Func<string, CaseSeries>? readColumn = null) =>
        Read(text, readColumn is null ? null : (parameter, column) => Driven(parameter, readColumn(column)));

    /// <param name="follow">Makes the variation in which a parameter follows a column, from their names.</param>
    internal static Variation Read(string text, Func<string, string, Variation>? follow)
    {
        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        return text.Split(" with ", 2, Tidy) is [var driven, var column] && follow is not null ? follow(driven, column)
            : text.Split(" at ", 2, Tidy) is [var stepped, var days] ? Steps(stepped, days.Split([',', ' '], Tidy))
            : text.Trim().Split('[')[0] is { Length: > 0 } name && name.All(c => char.IsLetterOrDigit(c) || c == '_')
                ? Smooth(text.Trim())
            : throw new InputException(
                $"{Option.Vary.With(text)}: write beta for a smooth curve, \"beta at 2020-03-10,2020-05-04\" for "
                    + $"steps, or \"beta with COLUMN\" to follow a column."
            );
    }

    /// <summary>The text that <see cref="Parse"/> reads back.</summary>
    public override string ToString() =>
        Parameter
        + (
            (Driver?.Column ?? ByPlace?.Column) is { } column ? $" with {column}"
            : IsSmooth ? ""
            : $" at {string.Join(',', StepDays)}"
        );
}
