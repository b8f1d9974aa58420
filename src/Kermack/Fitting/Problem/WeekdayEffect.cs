using Kermack.Data;
using Kermack.Models;

namespace Kermack.Fitting;

/// <summary>
/// Factors by which each day of the week is reported, with a mean of 1, so that a week's total is unchanged.
/// </summary>
/// <param name="first">The first of its six coordinates: the log ratio of each later day to the first.</param>
internal sealed class WeekdayEffect(int first)
{
    /// <summary>Day number 0 of the dated axis is a Monday.</summary>
    public static readonly string[] Names = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

    // The 99.9th percentile of F(6, 30); longer series need a little less.
    private const double ClearPattern = 5.1;

    // With fewer days, chance alone passes that too often.
    private const int LeastDaysOfPattern = 20;

    /// <summary>A weak prior keeps a day that never has a report finite.</summary>
    public static IEnumerable<Coordinate> Coordinates(Target target) =>
        Names
            .Skip(1)
            .Select(day => new Coordinate(target.Own($"weekday {day}"), CoordinateKind.Weekday, -20, 20, 0)
            {
                Precision = 0.25,
            });

    public static bool CanHaveOne(Target target) =>
        target.Observable.IsFlow && target.Series.CadenceDays == 1 && target.FittedCount >= 14;

    /// <summary>Whether the fitted counts differ between the days of the week by far more than chance.</summary>
    public static bool IsEvident(Target target)
    {
        NewCount[] counts = Array.ConvertAll(target.Fitted, one => new NewCount(
            one.Day,
            one.Day - one.Days,
            one.Day,
            one.Value
        ));
        return counts.Length >= LeastDaysOfPattern
            && WeekdayPattern.Of(counts, target.CasesPerUnit).VarianceRatio > ClearPattern;
    }

    public void Factors(double[] x, int direction, Span<Dual> factors)
    {
        Dual sum = factors[0] = 1;
        for (int day = 1; day < 7; day++)
            sum += factors[day] = Dual.Exp(new Dual(x[first + day - 1], first + day - 1 == direction ? 1 : 0));
        foreach (ref Dual factor in factors)
            factor *= 7 / sum;
    }
}
