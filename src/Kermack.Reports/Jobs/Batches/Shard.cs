using System.Globalization;

namespace Kermack.Reports;

/// <summary>
/// One of several even shares of a batch: every <see cref="Count"/>th series, from the <see cref="Index"/>th.
/// </summary>
public sealed record Shard
{
    /// <summary>The share that a command line gives as <c>index/count</c>.</summary>
    /// <exception cref="InputException">The index is not from 1 to the count.</exception>
    public Shard(int index, int count)
    {
        if (index < 1 || index > count)
            throw new InputException($"There is no shard {index}/{count}. Shards count from 1: 1/4, 2/4, 3/4 and 4/4.");
        (Index, Count) = (index, count);
    }

    /// <summary>Which share this is, counting from 1.</summary>
    public int Index { get; }

    /// <summary>How many shares there are.</summary>
    public int Count { get; }

    internal static Shard Parse(string text) =>
        text.Split('/') is [var index, var count]
        && int.TryParse(index, CultureInfo.InvariantCulture, out int i)
        && int.TryParse(count, CultureInfo.InvariantCulture, out int n)
            ? new Shard(i, n)
            : throw new InputException($"{Option.Shard}: '{text}' is not a shard. Write the second of four as 2/4.");

    internal bool Holds(int place) => place % Count == Index - 1;
}
