using System.Diagnostics;

namespace Kermack.Cli.Output;

/// <summary>
/// Tells of long work where there is no screen for a bar. Work that ends within a second says nothing.
/// </summary>
internal sealed class ProgressLines(TextWriter error) : IProgress<string>
{
    // The lines come further apart as the work goes on, so that a log stays short.
    private const double FirstSeconds = 1,
        ShareOfElapsed = 0.25;

    private readonly long start = Stopwatch.GetTimestamp();
    private double next = FirstSeconds;

    public void Report(string value)
    {
        lock (error)
        {
            double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            if (seconds < next)
                return;
            next = seconds + Math.Max(FirstSeconds, ShareOfElapsed * seconds);
            error.WriteLine($"[{Math.Round(seconds)} s] {value}");
        }
    }
}
