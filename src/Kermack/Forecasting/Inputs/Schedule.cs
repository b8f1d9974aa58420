using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>The steps that a set of series is forecast for.</summary>
internal sealed class Schedule
{
    private const int MostSteps = 1000;
    private const double MonthDays = Periods.YearDays / 12;

    private readonly NewCount last;

    // The calendar months in a step, or 0 if it is a fixed number of days.
    private readonly int months;

    /// <param name="series">The series to forecast, each of which must have at least one count.</param>
    /// <param name="reference">The day from which horizons count, if not that of the last value.</param>
    public Schedule(IReadOnlyList<CaseSeries> series, Duration? horizon, double? reference)
    {
        last = series.MaxBy(one => one.Readings[^1].Day)!.AmountsAsReported[^1];
        double cadence = Medians.Lower([.. series.Select(one => one.CadenceDays)]);
        int nearest = (int)Math.Round(cadence / MonthDays);
        months =
            nearest is 1 or 3 or 6 or 12
            && series[0].Axis.IsDated
            && Math.Abs(cadence - nearest * MonthDays) < 2.4
            && (nearest == 1 || cadence % 7 != 0)
                ? nearest
                : 0;
        StepDays = months > 0 ? months * MonthDays : cadence;
        ReferenceDay = reference ?? last.Day;

        // Months differ in length, so a tenth of a step is allowed; otherwise a long month would count as two.
        double slack = months > 0 ? 0.1 : 1e-9;
        double asked = horizon is null
            ? (StepDays < 7 ? 14 / StepDays : 4)
            : horizon.Amount / (horizon.InDays ? StepDays : 1);
        double before = Math.Floor((ReferenceDay - last.Day) / StepDays + slack);
        double count = before + Math.Max(1, Math.Ceiling(asked - slack));
        if (count > MostSteps)
        {
            Message remedy = reference is null ? "" : Message.Of($" or an earlier {Option.ReferenceDate}");
            throw new InputException(
                $"The forecast would run {Numbers.Show(count)} steps past the data, and the limit is "
                    + $"{Numbers.Show(MostSteps)}. Give a shorter {Option.Horizon}{remedy}."
            );
        }
        Steps = [.. Enumerable.Range(1, (int)count).Select(k => Make(k, k - (int)before))];
    }

    public double ReferenceDay { get; }

    public double StepDays { get; }

    /// <summary>The end of the last interval that has a value.</summary>
    public double DataEnd => last.End;

    public Step[] Steps { get; }

    /// <summary>The day by which the file would name the step that ends at this time.</summary>
    public double NameOf(double end) => After(last.Day, (int)Math.Round((end - last.End) / StepDays));

    /// <summary>The calendar step that ends near this time, or null if steps are a fixed number of days.</summary>
    public Step? CalendarStep(double end) => months > 0 ? Make((int)Math.Round((end - last.End) / StepDays), 0) : null;

    private Step Make(int k, int horizon) =>
        new(horizon, After(last.Day, k), After(last.End, k - 1), After(last.End, k));

    private double After(double day, int steps) =>
        months > 0 ? MonthsAfter(day, months * steps) : day + steps * StepDays;

    public static double MonthsAfter(double day, int steps)
    {
        // Months are added to the next day, so that the end of a month leads to the ends of later months.
        int next = DateOnly.FromDayNumber((int)day + 1).Day == 1 ? 1 : 0;
        // No date lies beyond the year 9999.
        DateOnly first = DateOnly.FromDayNumber((int)day + next);
        return first.AddMonths(Math.Clamp(steps, 12 * (2 - first.Year), 12 * (9998 - first.Year))).DayNumber - next;
    }
}
