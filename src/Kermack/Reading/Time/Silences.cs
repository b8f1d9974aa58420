namespace Kermack.Data;

/// <summary>What a file holds for one date.</summary>
/// <param name="Amount">Its new cases, the cases that its rate suggests, or the rows of a release.</param>
/// <param name="Rows">How many slips it would take to make the date.</param>
/// <param name="Line">The line of its first row.</param>
internal readonly record struct DateTally(double Day, double Amount, int Rows, int Line);

/// <summary>What the dates of a record are of, which says what a date with no row means.</summary>
internal enum DatesOf
{
    /// <summary>Cases or their reports. A date with no row had none.</summary>
    Cases,

    /// <summary>Rows of counts. A date with no row is unknown.</summary>
    Counts,

    /// <summary>Rows of rates or shares, whose cases are known only roughly.</summary>
    Rates,

    /// <summary>Releases, which go on whether or not there are cases.</summary>
    Releases,
}

/// <summary>
/// Decides where a record really ends: whether its last few rows, which follow a silence, have mistyped dates.
/// </summary>
/// <remarks>
/// A row that comes g days after the one before has three explanations, with these densities in g:
/// <code>
/// a slip       SlipChance / (g ln R)                 any distance up to R days is as likely, on a log scale
/// a flare-up   P0 / (g ln R)                         the same, after the cases had stopped with chance P0
/// a pause      PauseChance · f · mean 2s² / (s + g)³   a holiday or a new schedule; s is twice an earlier gap
/// </code>
/// P0 is the chance of no case in the silence at the recent rate (<see cref="ChanceOfNoCase"/>). It stays large after
/// an outbreak has died down, however long the silence, so a flare-up is never taken for a slip. A report after a pause
/// is as large as usual or larger, so f = min(1, (2 · amount / usual)²). The row is stray if a slip is likelier than
/// the other two together. Pauses have a heavy tail because the two mistakes are not alike: a real date that is left
/// out loses the newest report, and a row of usual size must therefore lie some 35 steps out.
/// </remarks>
internal static class Silences
{
    /// <summary>The prior chance that the last row has a mistyped date.</summary>
    public const double SlipChance = 1e-3;

    private const double PauseChance = 0.02;

    // A record that has one slip often has another.
    private const double FurtherSlipChance = 0.1;
    private const int MostSlips = 5;

    // Cases are typed in batches, so a further slip among them often repeats the first.
    private const double CopiedSlipChance = 0.5;

    // R is a century.
    private const double LogRange = 10.5;

    // Half of all slips change just the month or the year, while a pause ends on such a day once in 30.
    private const double SameDayOfMonthOdds = 15;

    // Even at a steady rate, transmission might have just stopped, and cases then fall by this factor each day.
    private const double DailyFall = 0.87;

    // Many cases do not make the coming rate surer than 1/√5 of itself.
    private const double MostShape = 5;

    private const int LeastDates = 5,
        RecentDates = 28,
        LastDates = 100;

    /// <summary>
    /// Whether any of the last days follows a longer gap than those before it. If not, none is stray.
    /// </summary>
    public static bool MayEndInSlip(double[] days)
    {
        for (int i = Math.Max(LeastDates, days.Length - LastDates); i < days.Length; i++)
        {
            if (IsSilence(at => days[at], i))
                return true;
        }
        return false;
    }

    /// <summary>How many of some dates, which are in order, are believed. The rest are stray.</summary>
    public static int Believed(DateTally[] dates, TimeAxis axis, DatesOf record)
    {
        int believed = dates.Length;
        for (int first = dates.Length - 1, rows = 0; first >= LeastDates; first--)
        {
            rows += first + 1 < dates.Length && SharesRow(dates, first + 1) ? 0 : dates[first].Rows;
            if (rows > MostSlips)
                break;
            if (IsSilence(at => dates[at].Day, first) && AreSlips(dates, first, axis, record))
                believed = first;
        }
        return believed;
    }

    /// <summary>The chance that so many days after the last of some dates bring no case.</summary>
    /// <remarks>
    /// The rate of the last w dates goes on falling as it fell from the w before, and at least by
    /// <see cref="DailyFall"/>. If that leaves E cases due, and the rate has a gamma distribution of shape k, the
    /// chance is (1 + E/k)^-k. Two dates see the quick end of a point-source outbreak and seven see past a weekend; the
    /// larger chance is taken.
    /// </remarks>
    public static double ChanceOfNoCase(ReadOnlySpan<DateTally> dates, double days)
    {
        double chance = 0;
        foreach (int most in (int[])[2, 7])
        {
            int width = Math.Min(most, (dates.Length - 1) / 2);
            if (width == 0)
                return 1;
            (double cases, double span) = Window(dates, width);
            (double before, double spanBefore) = Window(dates[..^width], width);
            if (!(cases > 0))
                return 1;
            double trend = before > 0 ? Math.Log(cases / span / (before / spanBefore)) / ((span + spanBefore) / 2) : 0,
                decay = Math.Max(-trend, -Math.Log(DailyFall)),
                rate = cases / span * Math.Exp(Math.Min(0, trend) * span / 2),
                due = rate * (1 - Math.Exp(-decay * days)) / decay,
                shape = Math.Min(cases, MostShape);
            chance = Math.Max(chance, Math.Pow(1 + due / shape, -shape));
        }
        return chance;
    }

    // A row that lies as far out again cannot vouch for those before it, so they are also judged without it.
    private static bool AreSlips(DateTally[] dates, int first, TimeAxis axis, DatesOf record)
    {
        for (int end = first + 1; end < dates.Length; end++)
        {
            bool isFar = dates[end].Day - dates[end - 1].Day >= dates[end - 1].Day - dates[first - 1].Day;
            if (
                isFar
                && dates[end..].All(date => date.Amount <= MostSlips)
                && OddsOfSlips(dates[..end], first, axis, record) > 1
            )
                return true;
        }
        return OddsOfSlips(dates, first, axis, record) > 1;
    }

    private static double OddsOfSlips(DateTally[] dates, int first, TimeAxis axis, DatesOf record)
    {
        double end = dates[first - 1].Day,
            gap = dates[first].Day - end,
            pause = 0;
        List<double> steps = [],
            amounts = [];
        for (int i = 1; i < first; i++)
        {
            double step = dates[i].Day - dates[i - 1].Day;
            pause += PauseChance * 8 * step * step / Math.Pow(2 * step + gap, 3) / (first - 1);
            if (i < first - 7)
                continue;
            steps.Add(step);
            amounts.Add(dates[i].Amount);
        }
        double usualStep = Medians.Lower(steps),
            amount = dates[first..].Max(date => date.Amount),
            ratio = 2 * Math.Max(1, amount) / Math.Max(1, Medians.Lower(amounts)),
            asSmall = Math.Min(1, ratio * ratio),
            anywhere = 1 / (gap * LogRange);
        bool skipsMonths =
            axis.IsDated && usualStep < Calendars.ShortestMonth && gap >= usualStep + Calendars.ShortestMonth;
        if (skipsMonths && DayOfMonth(dates[first].Day) == DayOfMonth(end + usualStep))
            pause /= SameDayOfMonthOdds;
        // A row of counts may be small after a holiday or between seasons. Only a single case speaks for a slip.
        if (record == DatesOf.Rates || (record == DatesOf.Counts && amount != 1))
            asSmall = 1;
        // Releases that are usually small list only what changed, and so stop when the cases do.
        double stopped =
            record == DatesOf.Releases
                ? (asSmall < 1 ? 0 : 1)
                : ChanceOfNoCase(dates.AsSpan(0, first), gap - usualStep);
        double odds = SlipChance * anywhere / (pause * asSmall + stopped * anywhere);

        // True dates come close together and slips do not, so rows near each other vouch for each other.
        for (int i = first; i < dates.Length; i++)
        {
            double apart = dates[i].Day - end;
            if (i > first && !SharesRow(dates, i))
                odds *= FurtherSlipChance * (dates[i].Day - dates[i - 1].Day) / apart;
            bool areSingleCases = record == DatesOf.Cases && dates[i].Amount == dates[i].Rows;
            double sameDate = areSingleCases ? Math.Max(CopiedSlipChance, usualStep / apart) : usualStep / apart;
            odds *= Math.Pow(FurtherSlipChance * sameDate, dates[i].Rows - 1);
        }
        return odds;
    }

    // A gap that recent weeks have seen before, such as a weekend, needs no explanation.
    private static bool IsSilence(Func<int, double> dayAt, int index)
    {
        double gap = dayAt(index) - dayAt(index - 1);
        for (int i = index - 1; i > Math.Max(0, index - RecentDates); i--)
        {
            double earlier = dayAt(i) - dayAt(i - 1);
            if (earlier >= gap || Calendars.SameStep(earlier, gap))
                return false;
        }
        return true;
    }

    // One row of a triangle holds the reports of several days.
    private static bool SharesRow(DateTally[] dates, int index) => dates[index].Line == dates[index - 1].Line;

    private static int DayOfMonth(double day) => DateOnly.FromDayNumber((int)day).Day;

    private static (double Cases, double Days) Window(ReadOnlySpan<DateTally> dates, int width)
    {
        double cases = 0;
        foreach (DateTally date in dates[^width..])
            cases += date.Amount;
        return (cases, dates[^1].Day - dates[^(width + 1)].Day);
    }
}
