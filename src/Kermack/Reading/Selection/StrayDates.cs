namespace Kermack.Data;

/// <summary>
/// Warns of a date that was probably not meant, but is read as written: one that breaks the order of the rows, or lies
/// about a year or more from the rest. <see cref="Today"/> has already left out those that would move the end of busy
/// reporting, so a last date that is still here may be a flare-up.
/// </summary>
internal static class StrayDates
{
    // A slip in the year moves a date by at least this many days, give or take its neighbours' step.
    private const double Far = 300;

    /// <param name="series">
    /// The parts of one series. Only the first stray date is reported, as parts share dates.
    /// </param>
    public static void Check(List<RawSeries> series, bool isLineList, CellReader cells, ReadLog log)
    {
        TimeAxis axis = cells.Dates.Axis;
        Point? stray = isLineList
            ? null
            : series.Select(raw => OutOfTurn(raw.Points)).FirstOrDefault(found => found is not null);
        string finding = "breaks the order of the rows around it, and fills no gap elsewhere";
        if (stray is null && (series.Count == 1 || isLineList))
            (stray, finding) = (Lone(RawSeries.Joined(series).Points), "lies far from all the others");
        if (stray is not { } point || !cells.Keeps(point.Day))
            return;
        Message remedy = axis.IsDated
            ? Message.Of($"Correct it, or cut it off with {Option.From} or {Option.To}.")
            : "Number the days on, or write dates.";
        log.Warn(
            WarningCodes.StrayDate,
            $"The {(axis.IsDated ? "date" : "day")} on line {point.Line}, {axis.Label(point.Day)}, {finding}. It is "
                + $"read as written, so if it is a slip the curve is wrong. {remedy}"
        );
    }

    // Finds a date that breaks the order of the rows. Shuffled or late rows are not reported: sorting makes their steps
    // more regular, which it cannot do for a mistyped date.
    private static Point? OutOfTurn(Point[] byDay)
    {
        int rises = 0;
        for (int i = 1; i < byDay.Length; i++)
            rises += byDay[i].Line > byDay[i - 1].Line ? 1 : 0;
        if (byDay.Length < 6 || rises == 0 || rises == byDay.Length - 1)
            return null;
        Point[] written = [.. byDay];
        Array.Sort(written, (a, b) => a.Line.CompareTo(b.Line));
        List<double> steps = Steps(written);
        double usual = Medians.Lower([.. steps]);
        int odd = Odd(steps, usual),
            turn = steps.FindIndex(step => step * usual < 0);
        if (turn < 0 || odd > Math.Max(2, steps.Count / 4) || Odd(Steps(byDay), Math.Abs(usual)) < odd)
            return null;
        // A date that is too late comes just before the backward step, and one that is too early just after it.
        bool leapt = turn == 0 ? Odd([steps[1]], usual) == 0 : Odd([steps[turn - 1]], usual) > 0;
        return written[leapt ? turn : turn + 1];
    }

    private static Point? Lone(Point[] byDay) =>
        byDay switch
        {
            { Length: < 6 } => null,
            [var first, var next, .., var last] when next.Day - first.Day > Math.Max(Far, last.Day - next.Day) => first,
            [var first, .., var before, var last] when last.Day - before.Day > Math.Max(Far, before.Day - first.Day) =>
                last,
            _ => null,
        };

    private static List<double> Steps(Point[] points)
    {
        var steps = new List<double>(points.Length);
        for (int i = 1; i < points.Length; i++)
            steps.Add(points[i].Day - points[i - 1].Day);
        return steps;
    }

    private static int Odd(List<double> steps, double usual) =>
        steps.FindAll(step => step * usual <= 0 || !Calendars.SameStep(Math.Abs(step), Math.Abs(usual))).Count;
}
