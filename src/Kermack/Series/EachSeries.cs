namespace Kermack.Data;

/// <summary>Runs one job on each series of <c>--by</c>. A series that fails stops none of the others.</summary>
internal static class EachSeries
{
    /// <exception cref="InputException">Every series failed.</exception>
    public static SeriesResults<T> Run<T>(IEnumerable<SeriesOutcome> series, Func<CaseSeries, T> job)
        where T : class
    {
        SeriesOutcome[] all = [.. series];
        var results = new SeriesResult<T>[all.Length];
        Cores.For("Series", all.Length, i => results[i] = Attempt(all[i], job), share: false);
        return RequireAny(new SeriesResults<T>(results), "analysed");
    }

    /// <summary>Sorts the series that were read from those that were not.</summary>
    /// <exception cref="InputException">None was read.</exception>
    public static SeriesResults<CaseSeries> Readable(IEnumerable<SeriesOutcome> series) =>
        RequireAny(new SeriesResults<CaseSeries>([.. series.Select(one => Attempt(one, read => read))]), "read");

    /// <summary>Runs the job on one series, for a caller that schedules the work itself.</summary>
    public static SeriesResult<T> Attempt<T>(SeriesOutcome read, Func<CaseSeries, T> job)
        where T : class
    {
        if (read.Series is null)
            return new(read.Name, null, new SeriesFailure(read.Name, read.FailureText!));
        try
        {
            return new(read.Name, job(read.Series), null);
        }
        catch (InputException error)
        {
            return new(read.Name, null, new SeriesFailure(read.Name, error.Text));
        }
    }

    private static SeriesResults<T> RequireAny<T>(SeriesResults<T> results, string done)
        where T : class =>
        results is { Values: [], Failures: [var first, ..] }
            ? throw new InputException($"No series could be {done}. {first.Name}: {first.Text}")
            : results;
}
