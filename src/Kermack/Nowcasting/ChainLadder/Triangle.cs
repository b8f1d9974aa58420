namespace Kermack.Data;

/// <summary>
/// The recent counts of one series as they were known after each delay. Time runs backwards in steps of the data: row 0
/// is the newest date, and row t at delay d shows what was known t - d steps ago.
/// </summary>
internal sealed class Triangle
{
    // A zero in a release is judged from this many of the values before it.
    private const int EarlierValues = 8;

    private readonly double[][] known;
    private readonly bool[] restated;

    /// <param name="summed">How many dates a sum may hold, for which older rows are kept.</param>
    public Triangle(CaseSeries series, ReportGrid grid, int delays, int summed = 1)
    {
        ReportHistory history = series.ReportHistory!;
        (Series, Grid, Delays, IsSnapshot) = (series, grid, delays, history.IsSnapshot);
        IsCounted = series.IsWhole;
        int rows = Math.Max(grid.Steps, summed) + delays + 2;
        (Days, SoFar, known) = (new double[rows], new double[rows], new double[rows][]);
        for (int row = 0; row < rows; row++)
        {
            (Days[row], SoFar[row], known[row]) = (double.NaN, double.NaN, new double[Math.Min(row, delays + 1) + 2]);
            Array.Fill(known[row], double.NaN);
        }
        foreach (Reading reading in series.Readings)
        {
            if (grid.RowOf(reading.Day) is var row && row < rows)
                (Days[row], SoFar[row]) = (reading.Day, reading.Value);
        }
        Accumulate(history, grid);
        restated = Restatements.Of(series, grid);
        if (series.Kind == SeriesKind.Cumulative)
            Subtract();
    }

    public CaseSeries Series { get; }

    public ReportGrid Grid { get; }

    /// <summary>The longest delay, in steps.</summary>
    public int Delays { get; }

    public bool IsSnapshot { get; }

    /// <summary>False for rates and percentages, which have no Poisson noise.</summary>
    public bool IsCounted { get; }

    /// <summary>The date of each row; NaN where the series has no value.</summary>
    public double[] Days { get; }

    /// <summary>The count of each row as it now stands, whatever the delay.</summary>
    public double[] SoFar { get; }

    /// <summary>
    /// The count after a delay, which is cut to the longest; NaN if it was not known or is yet to come.
    /// </summary>
    public double this[int row, int delay] =>
        row < known.Length && delay <= row ? Math.Max(0, known[row][Math.Min(delay, Delays)]) : double.NaN;

    /// <summary>
    /// The change that came at a delay so many steps ago, with the larger of the counts before and after it. It is null
    /// if it says nothing of the usual delays: it was missed, makes up for a missed report, or is a restatement.
    /// </summary>
    public (double Change, double Count)? Report(int delay, int ago)
    {
        double before = this[ago + delay, delay - 1],
            after = this[ago + delay, delay];
        return
            before + after > 0
            && !Grid.WasMissed(ago)
            && !Grid.WasMissed(ago + 1)
            && !(ago < restated.Length && restated[ago])
            && !IsFalseZero(ago + delay, delay - 1)
            ? (after - before, Math.Max(before, after))
            : null;
    }

    // A release may give a zero that only stands for a report that had not come.
    private bool IsFalseZero(int row, int delay) =>
        IsSnapshot
        && this[row, delay] == 0
        && this[row + 1, delay + 1] > 0
        && Series.Judged.EndsInFalseZero(
            Enumerable.Range(0, EarlierValues + 1).Reverse().Select(back => this[row + back, delay + back])
        );

    private void Accumulate(ReportHistory history, ReportGrid grid)
    {
        foreach (Revision revision in history.Revisions)
        {
            int row = grid.RowOf(revision.Day);
            if (row < 0 || row >= known.Length || Days[row] != revision.Day)
                continue;
            // The last place of a row gathers what came too late to matter.
            ref double cell = ref known[row][
                Math.Clamp(row - grid.StepsAgo(revision.Reported), 0, known[row].Length - 1)
            ];
            cell = revision.Change + (double.IsNaN(cell) ? 0 : cell);
        }
        int first = grid.StepsAgo(history.FirstReport);
        for (int row = 0; row < known.Length; row++)
        {
            double sum = IsSnapshot || double.IsNaN(Days[row]) ? double.NaN : 0;
            for (int delay = 0; delay < known[row].Length; delay++)
            {
                if (!double.IsNaN(known[row][delay]))
                    sum = known[row][delay] + (double.IsNaN(sum) ? 0 : sum);
                known[row][delay] = row - delay > first ? double.NaN : sum;
            }
        }
    }

    // A running total less the one before it, as both were known at the same time, is a new count.
    private void Subtract()
    {
        for (int row = 0; row < known.Length; row++)
        {
            bool hasOlder = row + 1 < known.Length;
            SoFar[row] -= hasOlder ? SoFar[row + 1] : double.NaN;
            for (int delay = 0; delay < known[row].Length - 1; delay++)
                known[row][delay] -= hasOlder && delay <= Delays ? known[row + 1][delay + 1] : double.NaN;
        }
    }
}
