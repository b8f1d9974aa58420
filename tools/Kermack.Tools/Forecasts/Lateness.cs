namespace Kermack.Tools.Forecasts;

/// <summary>How the newest counts of one file differ from their final values: too low, absent, or nowcast with error.</summary>
internal sealed class Lateness(Random random)
{
    private readonly bool isNowcast = random.Chance(0.4);
    private readonly double size = random.Chance(0.3) ? 0 : random.Scale(0.02, 0.2),
        shared = random.Gauss(),
        absent = random.Chance(0.7) ? 0 : random.Scale(0.03, 0.4);

    /// <summary>Changes the newest totals of one place.</summary>
    /// <returns>The standard error that a nowcast would state, or null if there is no nowcast.</returns>
    public double? Apply(double[] totals, bool canBeShort)
    {
        double own = canBeShort ? size * Math.Exp(0.8 * random.Gauss() - 0.3) : 0;
        double error = isNowcast
            ? own * (0.9 * random.Heavy() + 0.4 * shared)
            : -own * Math.Exp(0.7 * random.Gauss() + 0.3 * shared - 0.3);
        for (int back = 1; back <= Math.Min(3, totals.Length) && own > 0; back++, error *= 0.35)
        {
            double revised = totals[^back] * Math.Exp(Math.Clamp(error, -2, 1));
            totals[^back] = totals[^back] % 1 == 0 ? Math.Floor(revised + random.NextDouble()) : revised;
        }
        if (random.Chance(absent))
        {
            int gap = Math.Min(totals.Length - 1, (int)random.Scale(1, 10));
            Array.Fill(totals, double.NaN, totals.Length - gap, gap);
        }
        return isNowcast ? own * Math.Exp(0.3 * random.Gauss()) + random.Between(0, 0.01) : null;
    }
}
