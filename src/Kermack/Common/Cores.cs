using System.Runtime.ExceptionServices;

namespace Kermack;

/// <summary>Spreads independent pieces of work over the cores.</summary>
internal static class Cores
{
    /// <summary>Spreads the pieces over the cores, and counts them for the progress bar.</summary>
    /// <param name="name">What the bar calls the pieces, such as "Past forecasts".</param>
    public static void For(string name, int count, Action<int> work, bool share = true)
    {
        using var counted = WorkCount.Begin(name, count);
        For(
            count,
            i =>
            {
                work(i);
                counted.Add();
            },
            share
        );
    }

    /// <summary>
    /// Like <see cref="Parallel.For(int, int, Action{int})"/>, but an exception comes out as it was thrown.
    /// </summary>
    /// <param name="share">False keeps small jobs on this thread.</param>
    public static void For(int count, Action<int> work, bool share = true)
    {
        if (!share || count < 2 || Environment.ProcessorCount == 1)
        {
            for (int i = 0; i < count; i++)
                work(i);
            return;
        }
        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, work);
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.Flatten().InnerExceptions[0]);
        }
    }

    /// <summary>
    /// For jobs that differ a hundredfold in cost: each core takes the next as it comes free. A failure stops the rest.
    /// </summary>
    public static void OneAtATime(int count, Action<int> work, CancellationToken cancellation)
    {
        int taken = -1;
        For(Math.Min(count, Environment.ProcessorCount), _ =>
        {
            try
            {
                while (Interlocked.Increment(ref taken) is var next && next < count)
                {
                    cancellation.ThrowIfCancellationRequested();
                    work(next);
                }
            }
            finally
            {
                Interlocked.Exchange(ref taken, count);
            }
        });
    }
}
