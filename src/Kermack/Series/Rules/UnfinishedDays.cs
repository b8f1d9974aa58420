using System.Text.RegularExpressions;

namespace Kermack.Data;

/// <summary>The suspicion that a series' newest counts are still coming in.</summary>
/// <param name="LeftOut">The last counts, which are so plainly too low that the series leaves them out.</param>
/// <param name="Until">The day up to which the file reports.</param>
internal sealed record SuspectEnd(NewCount[] LeftOut, double Until);

/// <summary>
/// Suspects unfinished last days in a file that does not say when cases were reported. The signs are dates of onset or
/// specimen, and a fall that is faster than transmission could give.
/// </summary>
internal static partial class UnfinishedDays
{
    // A real fall that has lasted longer than this is never hidden.
    private const int LongestRun = 10;

    // Beyond the trend that came before, transmission alone seldom takes off more than this much each day.
    private const double FastestDailyFall = 0.89;

    // A fall is suspect at this share of the least that transmission could leave, and this many standard errors.
    private const double MostShare = 0.45,
        Deviations = 3.5;

    // Dates of onset are nearly always unfinished, so any clear shortfall counts there.
    private const double MostShareOfOnsets = 0.7,
        DeviationsOfOnsets = 2;

    // With fewer cases than this in the last three weeks, few can be missing.
    private const double LeastRecentCases = 15;

    /// <summary>Whether a time column's header dates cases by an event that comes days before their report.</summary>
    public static bool IsEventDate(string header) => EventWord().IsMatch(header);

    public static void Check(List<NewCount> counts, double until, SeriesBasis basis, RuleLog log)
    {
        if (basis.ReportHistory is not null)
            return;
        bool isEvent = basis.EventDateColumn is not null;
        int run = SuspectRun(counts, isEvent);
        double recent = 0;
        for (int i = counts.Count - 1; i >= 0 && counts[i].End > until - 21; i--)
            recent += counts[i].Value;
        if (run == 0 && !(isEvent && recent >= LeastRecentCases))
            return;

        NewCount[] leftOut = [.. counts[^run..]];
        counts.RemoveRange(counts.Count - run, run);
        log.SuspectEnd = new SuspectEnd(leftOut, until);
        string cause = isEvent
            ? $"Counts by {ReadLog.Quote(basis.EventDateColumn!)} keep rising for days, as late reports come in."
            : "The last counts fall faster than transmission could make them, so they are probably not all in.";
        string days = run == 1 ? $"The last day, {basis.Axis.Label(leftOut[0].Day)}, is" : $"The last {run} days are";
        string effect = run == 0 ? "The newest ones may pass for a fall." : $"{days} left out of fits and forecasts.";
        log.Warn(
            WarningCodes.IncompletePeriod,
            $"{cause} {effect} A report's headline allows for what may be missing. To measure that, give "
                + $"{Option.ReportDate}; if the counts are final, give {Option.AsReported.Set()}."
        );
    }

    // This is the number of last days that fall short of the level before them, if they end in a suspect fall.
    private static int SuspectRun(List<NewCount> counts, bool isEvent)
    {
        (int best, double deepest) = (0, 0);
        for (int run = 1; run <= LongestRun && run + 14 <= counts.Count; run++)
        {
            int first = counts.Count - run;
            if (counts[^1].End - counts[first - 14].Start != run + 14 || counts[^1].Days != 1)
                break;
            double week = Mean(counts, first - 7, first),
                trend = Math.Min(1, Math.Pow((week + 0.5) / (Mean(counts, first - 14, first - 7) + 0.5), 1.0 / 7)),
                scatter = Scatter(counts, first),
                fall = isEvent ? 1 : Math.Min(FastestDailyFall, 1 / FastestRise(counts, first));
            (double seen, double due, int tail) = (0, 0, (run + 2) / 3);
            for (int i = counts.Count - tail; i < counts.Count; i++)
            {
                // The week's mean belongs to its middle day.
                double level = Math.Min(week * Math.Pow(trend, i - first + 4), 1.25 * Mean(counts, first - 3, first));
                seen += counts[i].Value;
                due += level * WeekdayFactor(counts, i, first) * Math.Pow(fall, i - first + 1);
            }
            // The root of a count has a variance of a quarter, plus its share of the reporting noise.
            double deviations =
                2 * (Math.Sqrt(due) - Math.Sqrt(Math.Max(0, seen) + 0.375)) / Math.Sqrt(1 + scatter * due / tail);
            bool isSuspect = isEvent
                ? seen < MostShareOfOnsets * due && deviations > DeviationsOfOnsets
                : seen < MostShare * due && deviations > Deviations;
            double shortfall = run * (0.85 * week - Mean(counts, first, counts.Count));
            if (isSuspect && (best == 0 || shortfall > deepest))
                (best, deepest) = (run, shortfall);
        }
        return best;
    }

    // A wave can fall about as fast as it rose, as influenza does in a school. This is the daily factor of that rise.
    private static double FastestRise(List<NewCount> counts, int first)
    {
        double most = 1;
        for (int end = first; end >= Math.Max(14, first - 14); end--)
            most = Math.Max(most, (Mean(counts, end - 7, end) + 1) / (Mean(counts, end - 14, end - 7) + 1));
        return Math.Pow(most, 1.0 / 7);
    }

    private static double Mean(List<NewCount> counts, int first, int end)
    {
        double sum = 0;
        for (int i = first; i < end; i++)
            sum += counts[i].Value;
        return sum / (end - first);
    }

    // The lower of the two weeks before is taken, so that a quiet Sunday is never suspect.
    private static double WeekdayFactor(List<NewCount> counts, int day, int first)
    {
        double factor = 1;
        for (int end = first; end > first - 14; end -= 7)
        {
            int same = day - 7 * ((day - end) / 7 + 1);
            factor = Math.Min(factor, (counts[same].Value + 1) / (Mean(counts, end - 7, end) + 1));
        }
        return factor;
    }

    // This is the relative variance beyond Poisson's, from how each day's share of its week differs between two weeks.
    private static double Scatter(List<NewCount> counts, int first)
    {
        (double later, double earlier, double squares) = (
            Mean(counts, first - 7, first) + 1,
            Mean(counts, first - 14, first - 7) + 1,
            0
        );
        for (int i = first - 7; i < first; i++)
            squares += Math.Pow((counts[i].Value + 1) / later - (counts[i - 7].Value + 1) / earlier, 2);
        return Math.Max(0, squares / 12 - (1 / later + 1 / earlier) / 2);
    }

    [GeneratedRegex(
        "onset|s[iy]m?[pn]tom|specimen|sampl|collect|swab|episode|erkrankung|refdatum|pr[eé]l[eè]vement|muestra|coleta|prelievo",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex EventWord();
}
