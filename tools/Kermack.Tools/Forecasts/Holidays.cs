namespace Kermack.Tools.Forecasts;

/// <summary>Simulated holidays, which change contacts or reporting at the same time each year.</summary>
internal static class Holidays
{
    private const double WeeksPerYear = 365.25 / 7;

    /// <summary>The effect on a logarithm in each week: one large holiday near the given week, and a few small ones.</summary>
    public static double[] Yearly(Random random, int weeks, double near, double size, bool onlyDips)
    {
        var effects = new double[weeks];
        for (int holiday = 0; holiday < 4 && !double.IsNaN(near); holiday++)
        {
            double at = holiday == 0 ? near + random.Between(-3, 2) : random.Between(0, WeeksPerYear),
                effect =
                    (holiday == 0 ? size : size * random.Between(0, 0.4)) * (onlyDips || random.Chance(0.55) ? -1 : 1),
                length = holiday == 0 ? random.Between(1, 2.5) : 1;
            for (double start = at - WeeksPerYear; start < weeks; start += WeeksPerYear)
            {
                double thisYear = effect * random.Between(0.6, 1.4);
                for (int week = Math.Max(0, (int)start); week < Math.Min(weeks, start + length); week++)
                    effects[week] += thisYear * Math.Max(0, Math.Min(week + 1, start + length) - Math.Max(week, start));
            }
        }
        return effects;
    }
}
