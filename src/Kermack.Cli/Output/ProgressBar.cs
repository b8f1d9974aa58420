using System.Text;

namespace Kermack.Cli.Output;

/// <summary>
/// One line of the screen that says how the work is going: a bar for a <see cref="WorkCount"/>, and otherwise the
/// latest stage and the time so far. It uses no escape codes, so an old console and a notebook both show it.
/// </summary>
/// <param name="seconds">The time since the command began.</param>
/// <param name="columns">The width of the screen.</param>
internal sealed class ProgressBar(TextWriter screen, Func<double> seconds, Func<int> columns) : IProgress<string>
{
    public const double FirstSeconds = 1;
    private const int Cells = 20;

    private readonly Lock gate = new();
    private readonly List<(WorkCount Count, double Began)> counts = [];
    private string stage = "Working";
    private int drawn;
    private bool isEnded,
        isInLine;

    public void Report(string value) => stage = value;

    public void Show(WorkCount count)
    {
        lock (gate)
        {
            counts.RemoveAll(one => one.Count.IsOver);
            counts.Add((count, seconds()));
        }
    }

    /// <summary>Brings the line up to date. A timer calls this.</summary>
    public void Draw()
    {
        lock (gate)
        {
            if (isEnded || isInLine || seconds() < FirstSeconds)
                return;
            (WorkCount? count, double began) = counts.Find(one => !one.Count.IsOver);
            string line = count is null ? $"[{Time(seconds())}] {stage}" : Bar(count, seconds() - began);
            // A line that wrapped could not be drawn over.
            line = string.Concat(line.Take(columns() - 1).Select(letter => char.IsControl(letter) ? ' ' : letter));
            screen.Write("\r" + line.PadRight(drawn));
            drawn = line.Length;
        }
    }

    /// <summary>Takes the line away for good.</summary>
    public void End() => Clear(ends: true, () => { });

    /// <summary>Wraps another writer to the same screen, so that its text never lands in the bar.</summary>
    /// <param name="isResult">Whether any text there means that the work is over.</param>
    public TextWriter Beside(TextWriter writer, bool isResult) =>
        new Neighbour(this, writer, isResult) { NewLine = writer.NewLine };

    private static string Bar(WorkCount count, double elapsed)
    {
        long done = count.Done;
        double share = (double)done / count.Total;
        string cells = new string('#', (int)(Cells * share)).PadRight(Cells, '-'),
            left = done > 0 && elapsed >= FirstSeconds ? $", about {Time(elapsed / share - elapsed)} left" : "";
        return $"{count.Name} [{cells}] {Numbers.Show(done)} of {Numbers.Show(count.Total)}{left}";
    }

    private static string Time(double seconds) =>
        seconds < 90 ? $"{Math.Max(1, Math.Round(seconds))} s" : $"{Math.Round(seconds / 60)} min";

    private void Clear(bool ends, Action then)
    {
        lock (gate)
        {
            if (drawn > 0)
                screen.Write($"\r{new string(' ', drawn)}\r");
            (drawn, isEnded) = (0, isEnded || ends);
            then();
        }
    }

    private sealed class Neighbour(ProgressBar bar, TextWriter writer, bool isResult) : TextWriter
    {
        public override Encoding Encoding => writer.Encoding;

        public override void Write(char value) => Write(value.ToString());

        public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

        public override void Write(string? value) => bar.Clear(isResult, () =>
            {
                writer.Write(value);
                bar.isInLine = value is [.., var last] ? last != '\n' : bar.isInLine;
            });

        public override void Flush() => writer.Flush();
    }
}
