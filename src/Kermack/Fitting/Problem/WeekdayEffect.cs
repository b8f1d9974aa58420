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

    public static int DayOfWeek(double day) => (int)(((long)Math.Ceiling(day - 1e-9) % 7 + 7) % 7);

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

    /// <summary>
    /// An analysis of variance, by day of the week, of log counts less the mean of the week around them.
    /// </summary>
    public static bool IsEvident(Target target)
    {
        Observation[] data = target.Data;
        double[] sums = new double[7],
            counts = new double[7];
        double squares = 0;
        for (int i = 3; i < target.FittedCount - 3; i++)
        {
            if (data[i].Days != 1)
                continue;
            double around = 0;
            for (int j = i - 3; j <= i + 3; j++)
                around += Math.Log(1 + Math.Max(0, data[j].Value) / data[j].Days) / 7;
            // Capped, so that one wild day cannot hide the pattern.
            double excess = Math.Clamp(Math.Log(1 + Math.Max(0, data[i].Value)) - around, -1, 1);
            int day = DayOfWeek(data[i].Day);
            (sums[day], counts[day], squares) = (sums[day] + excess, counts[day] + 1, squares + excess * excess);
        }
        double n = counts.Sum(),
            between = 0,
            common = sums.Sum() * sums.Sum() / n;
        for (int day = 0; day < 7; day++)
            between += counts[day] == 0 ? 0 : sums[day] * sums[day] / counts[day];
        return n >= 14 && (between - common) / 6 > ClearPattern * ((squares - between) / (n - 7) + 1e-4);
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
