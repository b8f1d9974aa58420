namespace Kermack.Data;

/// <summary>What a job gave for one series. It has either a value or a failure.</summary>
internal sealed record SeriesResult<T>(string Name, T? Value, SeriesFailure? Failure)
    where T : class;

/// <summary>What a job gave for each series, in the order of the file.</summary>
internal sealed class SeriesResults<T>(SeriesResult<T>[] all)
    where T : class
{
    public T[] Values { get; } = [.. all.Select(one => one.Value).OfType<T>()];

    public SeriesFailure[] Failures { get; } = [.. all.Select(one => one.Failure).OfType<SeriesFailure>()];

    /// <summary>The warnings of each value and one for each failure, all led by the name of their series.</summary>
    public Warning[] Warnings(Func<T, IEnumerable<Warning>> warningsOf) =>
        [
            .. all.SelectMany(one =>
                (one.Failure is { } failure ? [failure.Warning] : warningsOf(one.Value!)).Select(warning =>
                    warning.Of(one.Name)
                )
            ),
        ];
}
