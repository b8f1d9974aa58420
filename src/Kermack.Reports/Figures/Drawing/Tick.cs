using System.Globalization;

namespace Kermack.Reports;

/// <summary>A round value on an axis, with its label.</summary>
internal sealed record Tick(double Value, string Label)
{
    private const int MostDates = 8;

    /// <summary>Makes ticks at steps of 1, 2 or 5 times a power of ten.</summary>
    public static List<Tick> Even(double low, double high, int most)
    {
        double step = RoundStep((high - low) / most),
            size = Math.Max(Math.Abs(low), Math.Abs(high));
        var ticks = new List<Tick>();
        for (double count = Math.Ceiling(low / step); count * step <= high && ticks.Count <= most; count++)
            ticks.Add(new(count * step, Short(count * step, size, step)));
        return ticks;
    }

    public static List<Tick> Logarithmic(double low, double high, int most)
    {
        double decades = Math.Log10(high / low),
            stride = Math.Ceiling(decades / most);
        double[] multiples =
            3 * decades <= most + 1 ? [1, 2, 5]
            : 2 * decades <= most ? [1, 3]
            : [1];
        var ticks = new List<Tick>();
        for (double power = stride * Math.Floor(Math.Log10(low) / stride); power <= Math.Log10(high); power += stride)
        {
            foreach (double multiple in multiples)
            {
                double value = multiple * Math.Pow(10, power);
                if (value >= low && value <= high)
                    ticks.Add(new(value, Short(value, value, value)));
            }
        }
        return ticks;
    }

    /// <summary>Makes ticks on days, on Mondays, or on the first days of months or years.</summary>
    public static List<Tick> Dates(double low, double high)
    {
        int first = Date(Math.Ceiling(low)).DayNumber,
            last = Date(Math.Floor(high)).DayNumber;
        var ticks = new List<Tick>();
        foreach (int days in (int[])[1, 2, 7, 14])
        {
            if (last - first >= days * MostDates)
                continue;
            // Day number 0 is a Monday.
            for (int day = (first + days - 1) / days * days; day <= last; day += days)
                ticks.Add(new(day, Format(Date(day), "d MMM")));
            return ticks;
        }
        double least = (last - first) / 30.4 / MostDates;
        int step = least switch
        {
            <= 3 => (int)Math.Ceiling(least),
            <= 6 => 6,
            _ => 12 * (int)RoundStep(Math.Max(1, least / 12)),
        };
        for (int month = Months(first) / step * step; month <= Months(last); month += step)
        {
            var date = new DateOnly(Math.Max(1, month / 12), month % 12 + 1, 1);
            if (date.DayNumber >= first)
                ticks.Add(new(date.DayNumber, Format(date, step >= 12 ? "yyyy" : "MMM yyyy")));
        }
        return ticks;
    }

    public static DateOnly Date(double day) =>
        DateOnly.FromDayNumber((int)Math.Clamp(Math.Round(day), 0, DateOnly.MaxValue.DayNumber));

    private static int Months(int day) => 12 * Date(day).Year + Date(day).Month - 1;

    private static string Format(DateOnly date, string format) => date.ToString(format, CultureInfo.InvariantCulture);

    private static double RoundStep(double least)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power
            * (
                least <= power ? 1
                : least <= 2 * power ? 2
                : least <= 5 * power ? 5
                : 10
            );
    }

    // Uses k, M or B where that is shorter, and always enough digits to tell neighbouring ticks apart.
    private static string Short(double value, double size, double step)
    {
        (double unit, string suffix) = size switch
        {
            >= 1e12 => (1, ""),
            >= 1e9 when step >= 1e7 => (1e9, "B"),
            >= 1e6 when step >= 1e4 => (1e6, "M"),
            >= 1e4 and < 1e6 when step >= 1e3 => (1e3, "k"),
            _ => (1.0, ""),
        };
        int digits = 2 + (int)Math.Log10(Math.Max(1, size / step));
        return value == 0 ? "0" : Numbers.Show(value / unit, digits) + suffix;
    }
}
