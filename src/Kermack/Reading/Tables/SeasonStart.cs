namespace Kermack.Data;

/// <summary>
/// The month or week with which a season or a financial year starts. Earlier ones are in its second year.
/// </summary>
/// <param name="ShiftsPlainYears">Whether a year written as 2021 is the season that starts in it.</param>
internal sealed record SeasonStart(int Period, bool ShiftsPlainYears = false)
{
    private const int July = 7,
        FirstWeekOfJuly = 27;

    // Calendar years often open with a week 52 or 53, or close with a week 1.
    private const int LeastOnEachSide = 2;

    public static SeasonStart Midsummer(bool inWeeks) => new(inWeeks ? FirstWeekOfJuly : July);

    /// <summary>Finds the start from the order of the rows, where a year's periods run on through New Year.</summary>
    /// <param name="periodOf">A row's month or week; 0 if it has none.</param>
    public static SeasonStart Find(Layout layout, Column year, Func<TextRow, int> periodOf, bool inWeeks, ReadLog log)
    {
        int periods = inWeeks ? 52 : 12,
            earliest = int.MaxValue,
            latest = 0;
        foreach (List<int> run in Runs(layout, year, periodOf))
        {
            if (!PassesNewYear(run, periods))
                run.Reverse();
            if (PassesNewYear(run, periods))
                (earliest, latest) = (Math.Min(earliest, run[0]), Math.Max(latest, run[^1]));
        }
        SeasonStart usual = Midsummer(inWeeks);
        bool isPlain = !layout.Sample.Exists(row => IsSeason(row[year.Index]));
        if (latest == 0 || latest >= earliest)
        {
            if (!isPlain && Array.Exists(Phrase.Split(year.Name), word => word is "financial" or "fiscal" or "fy"))
            {
                log.Warn(
                    WarningCodes.AmbiguousDates,
                    $"The rows do not show when the years in '{year.Name}' start, so July is assumed. If that is "
                        + $"wrong, "
                        + "some counts are a year out. Put the rows in the order of time, or give each its calendar "
                        + "year."
                );
            }
            return usual;
        }
        string passing = $"Each year in '{year.Name}' runs on through New Year";
        int start = Math.Clamp(usual.Period, latest + 1, earliest);
        if (isPlain)
        {
            log.Warn(
                WarningCodes.AmbiguousDates,
                $"{passing}, so it is read as a season named for the year in which it starts. If that is wrong, counts "
                    + "are a year out. Write seasons like 2021/22, or list each calendar year from January."
            );
        }
        else if (start != usual.Period)
        {
            log.Note($"{passing}, and starts with {(inWeeks ? "week" : "month")} {start}.");
        }
        return new(start, isPlain);
    }

    /// <summary>The calendar year of a month or week, from the cell that names its year or season.</summary>
    public string YearOf(string cell, int period)
    {
        if (cell.Length == 2 && NumberText.IsWhole(cell, out int brief))
            cell = Numbers.Exact(Calendars.FullYear(brief));
        return
            (cell.Length > 5 || (ShiftsPlainYears && cell.Length == 4))
            && NumberText.IsWhole(cell.AsSpan(0, 4), out int first)
            ? Numbers.Exact(first + (period > 0 && period < Period ? 1 : 0))
            : cell;
    }

    private static bool IsSeason(string cell) => cell.Length > 5 && TimeParts.IsYear(cell);

    // A run is the periods of one series, in the order of its rows, for as long as the year stays the same.
    private static List<List<int>> Runs(Layout layout, Column year, Func<TextRow, int> periodOf)
    {
        List<Column> labels = layout.Columns.FindAll(column => column.IsLabel && column != year);
        var open = new Dictionary<string, (string Year, List<int> Run)>();
        List<List<int>> runs = [];
        foreach (TextRow row in layout.Sample)
        {
            if (periodOf(row) is not (> 0 and int period))
                continue;
            string series = string.Join('\n', labels.Select(column => row[column.Index]));
            if (!open.TryGetValue(series, out (string Year, List<int> Run) last) || last.Year != row[year.Index])
            {
                open[series] = last = (row[year.Index], []);
                runs.Add(last.Run);
            }
            if (last.Run is [] || last.Run[^1] != period)
                last.Run.Add(period);
        }
        return runs;
    }

    private static bool PassesNewYear(List<int> run, int periods)
    {
        int january = run.IndexOf(1);
        return january >= LeastOnEachSide
            && run.Count - january >= LeastOnEachSide
            && run[january - 1] >= periods
            && run[^1] < run[0]
            && Enumerable.Range(1, run.Count - 1).All(i => i == january || run[i] == run[i - 1] + 1);
    }
}
