namespace Kermack;

/// <summary>
/// How far a long loop has got, for a progress bar to show. The watcher flows with the call, so no method needs a
/// parameter for it. Only the outermost loop is shown: a batch counts its series, and not each one's bootstrap.
/// </summary>
internal sealed class WorkCount : IDisposable
{
    private static readonly AsyncLocal<Action<WorkCount>?> Watcher = new();

    private readonly Action<WorkCount>? outer = Watcher.Value;
    private long done;
    private volatile bool isOver;

    private WorkCount(string name, long total) => (Name, Total) = (name, total);

    /// <summary>What is counted, such as "Past forecasts".</summary>
    public string Name { get; }

    public long Total { get; }

    public long Done => Math.Min(Total, Interlocked.Read(ref done));

    public bool IsOver => isOver;

    /// <summary>Runs the work, and tells <paramref name="begun"/> of each count that it begins, on any thread.</summary>
    public static T Watch<T>(Action<WorkCount> begun, Func<T> work)
    {
        Action<WorkCount>? earlier = Watcher.Value;
        Watcher.Value = begun;
        try
        {
            return work();
        }
        finally
        {
            Watcher.Value = earlier;
        }
    }

    /// <summary>Starts a count, which the same method must dispose of. A count of one makes way for those inside it.</summary>
    public static WorkCount Begin(string name, long total)
    {
        var count = new WorkCount(name, total);
        if (count.outer is { } watcher && total > 1)
        {
            watcher(count);
            Watcher.Value = null;
        }
        return count;
    }

    public void Add(long pieces = 1) => Interlocked.Add(ref done, pieces);

    public void Dispose()
    {
        isOver = true;
        if (outer is not null)
            Watcher.Value = outer;
    }
}
