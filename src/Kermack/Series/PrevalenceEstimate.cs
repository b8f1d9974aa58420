namespace Kermack.Data;

/// <summary>The state of an outbreak on the day of one reading.</summary>
/// <param name="Susceptible">The people never reported as cases, or null if the population is unknown.</param>
public readonly record struct PrevalenceRow(double Day, double Infectious, double Removed, double? Susceptible);

/// <summary>
/// S, I and R as a textbook estimates them: a case is infectious for a fixed window from its report, then removed.
/// Counts stand as reported, but for the rule on negatives; an opening total counts as reported on the first date.
/// Cases from before <see cref="ReadOptions.From"/> have no row, but still count as infectious and then as removed.
/// </summary>
public sealed class PrevalenceEstimate
{
    private PrevalenceEstimate(Duration window, bool timeInRows, PrevalenceRow[] rows) =>
        (Window, TimeInRows, Rows) = (window, timeInRows, rows);

    /// <summary>How long a case stays infectious: in days, or in rows if it has no unit.</summary>
    public Duration Window { get; }

    /// <summary>Whether each row is one unit of time, whatever its date.</summary>
    public bool TimeInRows { get; }

    /// <summary>One row for each of the series' readings.</summary>
    public IReadOnlyList<PrevalenceRow> Rows { get; }

    /// <summary>The opening total of the file, if the first row still counts it as infectious; otherwise 0.</summary>
    internal double InfectiousOpeningTotal { get; private init; }

    /// <summary>
    /// Estimates the compartments at each reading. With C(t) the cases reported up to t, R(t) = C(t - window), I(t) =
    /// C(t) - R(t), and S(t) = population - C(t).
    /// </summary>
    /// <param name="timeInRows">Whether each row is one unit of time, so that a bare window counts rows.</param>
    /// <exception cref="InputException">The series is prevalence already, or the window lacks a unit.</exception>
    public static PrevalenceEstimate From(CaseSeries series, Duration window, bool timeInRows = false)
    {
        Check(series, window, timeInRows);
        (Reading[] readings, double[] reported) = series.FromStartOfFile();
        var rows = new PrevalenceRow[reported.Length];
        double total = 0,
            removed = 0;
        for (int row = 0, oldest = 0; row < rows.Length; row++)
        {
            total += reported[row];
            for (; oldest < row && Time(row) - Time(oldest) >= window.Amount; oldest++)
                removed += reported[oldest];
            rows[row] = new PrevalenceRow(readings[row].Day, total - removed, removed, series.Population - total);
        }
        int first = rows.Length - series.Readings.Count;
        bool holdsOpening = series.Kind == SeriesKind.Cumulative && Time(first) - Time(0) < window.Amount;
        return new PrevalenceEstimate(window, timeInRows, rows[first..])
        {
            InfectiousOpeningTotal = holdsOpening ? readings[0].Value : 0,
        };

        double Time(int row) => window.InDays ? readings[row].Day : row;
    }

    private static void Check(CaseSeries series, Duration window, bool timeInRows)
    {
        if (series.Kind == SeriesKind.Prevalence)
        {
            throw new InputException(
                $"{Option.Window} estimates prevalence from reported cases, but this column is prevalence already. "
                    + $"Leave out {Option.Window.LeaveOut()} or {Option.Kind.LeaveOut()}."
            );
        }
        if (!window.InDays && !timeInRows)
        {
            throw new InputException(
                $"{Option.Window.With($"{window}")} has no unit, and the rows are "
                    + $"{Words.Count(series.CadenceDays, "day")} apart. Write {Option.Window.Set($"{window}d")} for "
                    + $"days or {Option.Window.Set($"{window}w")} for weeks, or add {Option.Time.Set("rows")} to count "
                    + $"rows."
            );
        }
    }
}
