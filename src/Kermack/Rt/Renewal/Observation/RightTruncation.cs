using MathNet.Numerics;

namespace Kermack.Forecasting;

/// <summary>
/// Alternatives for how complete the newest counts are (right truncation), where the file gives no dates of report to
/// measure it by.
/// </summary>
internal static class RightTruncation
{
    // Delays are gamma distributed with this shape, so their standard deviation is 0.7 of their mean.
    private const double Shape = 2;

    // The logarithm of each share is uncertain by this much of itself, which covers delays between those tried.
    private const double RelativeError = 0.25;

    private static readonly double[] MeanDelays = [1, 2, 3, 4.5, 6.5, 10];

    /// <summary>The window's reports under each guess, with its log prior.</summary>
    /// <param name="until">The day of the window up to which cases have been reported.</param>
    /// <param name="chance">The prior chance that any cases are missing.</param>
    public static List<(CountReport[] Reports, double LogPrior)> Of(CountReport[] reports, int until, double chance)
    {
        double each = Math.Log(chance / (MeanDelays.Length + 1));
        // A file that was cut in the middle of its last day has any share of that day, and all of the others.
        List<(CountReport[], double)> guesses =
        [
            (reports, Math.Log(1 - chance)),
            ([.. reports[..^1], reports[^1] with { LogCompleteness = -1, CompletenessError = 0.7 }], each),
        ];
        foreach (double mean in MeanDelays)
            guesses.Add((Array.ConvertAll(reports, report => Delayed(report, until, mean)), each));
        return guesses;
    }

    private static CountReport Delayed(CountReport report, int until, double meanDelay)
    {
        double share = 0;
        for (int day = report.First; day < report.End; day++)
            share += SpecialFunctions.GammaLowerRegularized(Shape, Shape * (until - day) / meanDelay) / report.Days;
        return report with { LogCompleteness = Math.Log(share), CompletenessError = -RelativeError * Math.Log(share) };
    }
}
