namespace Kermack.Data;

/// <summary>
/// Finds zeros that mean no report. They join the next report if that made up for them, and are otherwise left
/// out. Either way no case is lost, moved to another report, or invented.
/// </summary>
internal sealed class FalseZeros(List<NewCount> counts, SeriesBasis basis, RuleLog log)
{
    // Zeros are put down to chance unless at least this many cases were expected: in a whole run, in a lone zero, and
    // in each zero of a run. The limits leave room for overdispersion.
    private const double LeastInRun = 30,
        LeastInOne = 50,
        LeastInEach = 5,
        LeastInQuietWeeks = 20;
    private const int LeastWeeks = 3,
        MostWeeks = 12;

    private readonly List<NewCount> kept = new(counts.Count);
    private readonly List<string> weekly = [],
        joined = [],
        leftOut = [];

    public List<NewCount> Resolve()
    {
        for (int start = 0, end; start < counts.Count; start = end)
        {
            for (end = start; end < counts.Count && counts[end].Value == 0 && (end == start || Adjoins(end)); )
                end++;
            if (end == start)
                kept.Add(counts[end++]);
            else
                end = ResolveRun(start, end);
        }
        LengthenFirst();
        Report();
        return kept;
    }

    // Returns the index of the first count that has not been dealt with.
    private int ResolveRun(int start, int end)
    {
        double before = RateBefore(),
            after = RateFrom(end + 1);
        // Before the first cases, only the weekdays that go on to have no reports are in doubt.
        for (int tail = end; before == 0 && start < end; kept.Add(counts[start++]))
        {
            while (tail > start && end - tail < 6 && Weeks(tail - 1, 1) >= LeastWeeks)
                tail--;
            if (start == tail)
                break;
        }
        if (start == end)
            return end;
        double rate = double.MinNumber(before == 0 ? after : before, after);
        double days = counts[end - 1].End - counts[start].Start;
        bool habitual = days <= 6 && rate >= 1 && (IsHabit(start, days, rate) || IsHabit(end - 1, days, rate));
        if (!habitual && (before == 0 || !IsImprobable(start, end, rate)))
        {
            kept.AddRange(counts[start..end]);
            return end;
        }
        bool reported = end < counts.Count && counts[end].Value > 0 && Adjoins(end);
        // The next report makes up for the run if it is past halfway, on a log scale, from the usual count to one that
        // covers the whole run.
        double level = double.MaxNumber(before, after),
            own = reported ? counts[end].Days : 0;
        if (reported && (habitual || counts[end].Value >= level * Math.Sqrt(own * (own + days))))
        {
            (habitual ? weekly : joined).Add(Label(start, end));
            kept.Add(counts[end] with { Start = counts[start].Start, Adjustment = Adjustment.Merged });
            return end + 1;
        }
        (habitual ? weekly : leftOut).Add(Label(start, end));
        return end;
    }

    // In a quiet spell any weekday is zero by chance, so the cases due are also reckoned from those very weeks.
    private bool IsHabit(int index, double days, double rate)
    {
        int earlier = Weeks(index, -1),
            later = Weeks(index, 1),
            weeks = earlier + later + 1;
        if (weeks < LeastWeeks)
            return false;
        double ownRate = ProportionalShares.Sum(counts, index - 7 * earlier, index + 7 * later) / (7.0 * (weeks - 1));
        return weeks * days * rate >= LeastInRun && weeks * days * ownRate >= LeastInQuietWeeks;
    }

    private bool IsImprobable(int start, int end, double rate)
    {
        // An outbreak that is dying out has fallen below its recent mean.
        if (end == counts.Count)
            rate = Math.Min(rate, kept[^1].Value / kept[^1].Days);
        double expected = rate * (counts[end - 1].End - counts[start].Start);
        if (end - start > 1)
            return expected >= LeastInRun && expected >= LeastInEach * (end - start);
        // One zero is doubted only among counts that are steady, and come at even steps.
        for (int i = Math.Max(0, start - 4); i < Math.Min(counts.Count, end + 4); i++)
        {
            if (counts[i].Value > 0 && counts[i].Value < 0.15 * rate * counts[i].Days)
                return false;
        }
        return expected >= LeastInOne && !log.HasIrregularDates;
    }

    private bool Adjoins(int index) => counts[index].Start == counts[index - 1].End;

    // Returns the cases a day over the last week or the last two reports, whichever is longer.
    private double RateBefore()
    {
        double cases = 0,
            days = 0;
        for (int i = kept.Count - 1; i >= 0 && (days < 7 || kept.Count - i <= 2); i--)
            (cases, days) = (cases + Math.Max(0, kept[i].Value), days + kept[i].Days);
        return days > 0 ? cases / days : 0;
    }

    // Returns the cases a day over the following week, extended to end on a report. It is NaN if no report follows.
    private double RateFrom(int first)
    {
        double cases = 0,
            days = 0,
            rate = double.NaN;
        for (int i = first; i < counts.Count; i++)
        {
            (cases, days) = (cases + Math.Max(0, counts[i].Value), days + counts[i].Days);
            rate = counts[i].Value > 0 ? cases / days : rate;
            if (counts[i].Value > 0 && days >= 7 && i > first)
                break;
        }
        return rate;
    }

    // Counts the consecutive weeks, in one direction, in which the same weekday is zero while the rest of the week is
    // not.
    private int Weeks(int index, int direction)
    {
        int weeks = 0;
        for (int i = index + 7 * direction; weeks < MostWeeks && i >= 0 && i < counts.Count; i += 7 * direction)
        {
            int near = i - 7 * direction;
            if (
                counts[i].Value != 0
                || counts[i].Day - counts[near].Day != 7 * direction
                || ProportionalShares.Sum(counts, Math.Min(i, near), Math.Max(i, near)) == 0
            )
            {
                break;
            }
            weeks++;
        }
        return weeks;
    }

    // A file may begin on a day that reports for those before it, as the same weekday does a week later.
    private void LengthenFirst()
    {
        if (weekly.Count == 0 || kept.Count == 0)
            return;
        NewCount first = kept[0],
            later = kept.Find(count => count.Day == first.Day + 7);
        if (later.Adjustment == Adjustment.Merged && later.Days > first.Days && first.Value > 0)
            kept[0] = first with { Start = first.End - later.Days, Adjustment = Adjustment.Merged };
    }

    private string Label(int start, int end) =>
        end - start > 1
            ? Words.Interval(counts[start].Day, counts[end - 1].Day, basis.Axis.Label)
            : basis.Axis.Label(counts[start].Day);

    private void Report()
    {
        Message remedy = $"If they are true zeros, give {Option.AsReported.Set()}.";
        if (weekly.Count > 0)
        {
            log.Warn(
                WarningCodes.NoReportDays,
                $"The same weekdays have no cases week after week ({Spelling.List(weekly, 2)}), so they are taken to "
                    + $"have no report, and the next report to cover them. {remedy}"
            );
        }
        if (joined.Count > 0)
        {
            log.Warn(
                WarningCodes.FalseZeros,
                $"Zeros amid large counts ({Spelling.List(joined, 3)}) are taken to mean no report. The next report "
                    + $"makes up for them, so it is taken to cover that time. {remedy}"
            );
        }
        if (leftOut.Count > 0)
        {
            log.Warn(
                WarningCodes.FalseZeros,
                $"Zeros amid large counts ({Spelling.List(leftOut, 3)}) are taken to mean no report. No later report "
                    + $"makes up for them, so that time is left out. {remedy}"
            );
        }
    }
}
