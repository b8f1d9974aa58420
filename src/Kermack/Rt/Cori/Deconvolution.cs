namespace Kermack.Forecasting;

/// <summary>
/// Works back from daily counts to the infections that caused them, by Richardson-Lucy deconvolution.
/// </summary>
internal static class Deconvolution
{
    // Each round sharpens the turns that the delay has blurred, and later rounds would only sharpen the noise.
    private const int Rounds = 10;

    // Beyond either end the counts are taken to go on as between the two weeks there, within this daily growth.
    private const int Week = 7;
    private const double MostGrowth = 0.3;

    /// <summary>The days by which infections are dated before the counts that show them.</summary>
    public static int Shift(ReportingDelay delay) => (int)Math.Round(delay.Mean, MidpointRounding.AwayFromZero);

    /// <returns>For each day of the counts, the infections of the day <see cref="Shift"/> before it.</returns>
    public static double[] Infections(double[] counts, ReportingDelay delay)
    {
        double[] weights = delay.Probabilities();
        int shift = Shift(delay),
            margin = weights.Length;
        double[] padded =
        [
            .. Enumerable.Reverse(Continued([.. Enumerable.Reverse(counts)], margin)),
            .. counts,
            .. Continued(counts, margin),
        ];
        double[] infections = [.. padded],
            ratios = new double[padded.Length];
        for (int round = 0; round < Rounds; round++)
        {
            for (int day = 0; day < padded.Length; day++)
            {
                double expected = 0;
                for (int lag = 0; lag < weights.Length; lag++)
                    expected += weights[lag] * infections[Math.Clamp(day + shift - lag, 0, padded.Length - 1)];
                ratios[day] = expected > 0 ? padded[day] / expected : 0;
            }
            for (int day = 0; day < padded.Length; day++)
            {
                double factor = 0;
                for (int lag = 0; lag < weights.Length; lag++)
                    factor += weights[lag] * ratios[Math.Clamp(day - shift + lag, 0, padded.Length - 1)];
                infections[day] *= factor;
            }
        }
        return infections[margin..^margin];
    }

    // Each day repeats the one a week before it, which keeps the weekday pattern. Half a case keeps the growth finite.
    private static double[] Continued(double[] counts, int days)
    {
        int span = Math.Max(1, Math.Min(Week, counts.Length / 2));
        double growth =
            counts.Length < 2 ? 1 : (counts[^span..].Sum() + 0.5) / (counts[^(2 * span)..^span].Sum() + 0.5);
        growth = Math.Clamp(growth, Math.Exp(-MostGrowth * span), Math.Exp(MostGrowth * span));
        var more = new double[days];
        for (int day = 0; day < days; day++)
            more[day] = growth * (day < span ? counts[counts.Length - span + day] : more[day - span]);
        return more;
    }
}
