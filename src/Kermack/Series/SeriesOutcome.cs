namespace Kermack.Data;

/// <summary>One of several series in a file: the series, or else why it cannot be read.</summary>
public sealed class SeriesOutcome
{
    internal SeriesOutcome(string name, CaseSeries? series, Message? failure) =>
        (Name, Series, FailureText) = (name, series, failure);

    /// <summary>The place, group or column, as the file spells it.</summary>
    public string Name { get; }

    /// <summary>The series; null exactly when there is a <see cref="Failure"/>.</summary>
    public CaseSeries? Series { get; }

    /// <summary>
    /// Why the series cannot be read, with the place and the remedy. It is null if the series was read.
    /// </summary>
    public string? Failure => FailureText?.ToString();

    internal Message? FailureText { get; }
}
