namespace Kermack.Data;

/// <summary>
/// Gives each count its interval, and reports gaps, uneven steps and changes in how often reports come.
/// </summary>
internal static class ReportingIntervals
{
    /// <summary>An interval for each reading, holding that reading's value.</summary>
    public static NewCount[] Of(Reading[] readings, SeriesBasis basis, RuleLog log)
    {
        int count = readings.Length;
        var steps = new Steps(readings);
        bool forward = basis.Marks == DateMarks.Start;
        // Where a date starts its interval, the same rules hold with time running backwards.
        Reading[] ordered = forward ? [.. readings.Reverse().Select(r => r with { Day = -r.Day })] : readings;
        Steps directed = forward ? new Steps(ordered) : steps;
        double[]? covered =
            basis.Kind == SeriesKind.Incidence
                ? Gaps.Covered(ordered, directed, basis.Unit.IsCounted, basis.HasBlanks)
                : null;
        var intervals = new NewCount[count];
        for (int i = 0; i < count; i++)
        {
            (double day, int at) = (readings[i].Day, forward ? count - 1 - i : i);
            double days = covered?[at] ?? (forward ? Math.Min(directed.Step(at), Whole(directed, at)) : steps.Step(i));
            double end = forward ? day - 1 + days : day;
            double start =
                i > 0 && (covered is null || end - days < intervals[i - 1].End + 1e-9)
                    ? intervals[i - 1].End
                    : end - days;
            intervals[i] = new NewCount(day, start, end, readings[i].Value);
        }
        Report(intervals, steps, basis, log);
        return intervals;
    }

    private static double Whole(Steps steps, int index) => steps.IsOdd(index) ? steps.Usual(index) : steps.Step(index);

    private static void Report(NewCount[] intervals, Steps steps, SeriesBasis basis, RuleLog log)
    {
        TimeAxis axis = basis.Axis;
        List<int> gaps = [],
            uneven = [];
        for (int i = 1; i < steps.Count; i++)
        {
            if (intervals[i].Start > intervals[i - 1].End)
                gaps.Add(i);
            else if (steps.IsOdd(i) && !steps.Changes.Contains(i + 1))
                uneven.Add(i);
        }
        // A total that skips a date now and then is regular, with gaps.
        if (
            basis.Kind != SeriesKind.Incidence
            && (uneven.Count < 3 || 10 * uneven.Count < steps.Count)
            && uneven.TrueForAll(i => steps.Step(i) % steps.Usual(i) == 0 || steps.Step(i) > 55)
        )
        {
            (gaps, uneven) = (uneven, []);
        }
        if (gaps.Count > 0)
        {
            string rule =
                basis.Kind == SeriesKind.Cumulative
                    ? "The next total covers that time too, so no case is lost, but their dates are less sure."
                    : "That time is left out, not taken as zero, so totals may be too low.";
            log.Warn(
                WarningCodes.MissingPeriod,
                $"There is no value for {Spelling.List(gaps.ConvertAll(Missing), 4)}. {rule} Fill it in if you can."
            );
        }
        if (uneven.Count > 0)
        {
            string rule =
                basis.Kind == SeriesKind.Prevalence
                    ? "Each value is used on its own date."
                    : "Each count is taken to cover all the days between two reports.";
            log.Warn(
                WarningCodes.IrregularDates,
                $"{Numbers.Show(uneven.Count)} of the {Words.Count(steps.Count - 1, "step")} between dates "
                    + $"{Words.Plural(uneven.Count, "is", "are")} not the usual "
                    + $"{Words.Count(steps.Usual(uneven[0]), "day")}, first the one to "
                    + $"{axis.Label(intervals[uneven[0]].Day)}. {rule} Rows are not equal units of time, so avoid "
                    + $"{Option.Time.With("rows")}."
            );
        }
        if (steps.Changes is [var change, ..] && 4 * uneven.Count < steps.Count)
        {
            log.Warn(
                WarningCodes.CadenceChange,
                $"Reports change from every {Words.Count(steps.Usual(change - 2), "day")} to every "
                    + $"{Words.Count(steps.Usual(change), "day")} at {axis.Label(intervals[change - 1].Day)}. Each "
                    + $"count is taken to cover its own interval, so compare rates, not rows; or cut there with "
                    + $"{Option.From} or {Option.To}."
            );
        }

        string Missing(int i)
        {
            double first = intervals[i - 1].Day + steps.Usual(i),
                last = intervals[i].Day - steps.Usual(i);
            return last < first + steps.Usual(i) / 2 ? axis.Label(first) : Words.Interval(first, last, axis.Label);
        }
    }
}
