namespace Kermack.Forecasting;

/// <summary>
/// What the networks' inputs and outputs mean, as numbers: every predictor and term of a fixed, made-up panel, then the
/// horizons and levels. A file of weights begins with the fingerprint that it was trained with. Adding, moving or
/// redefining a predictor changes the fingerprint, so stale weights are refused.
/// </summary>
/// <remarks>
/// The values are kept, and not a hash of them, since the last bits of a logarithm differ between platforms.
/// </remarks>
internal static class Fingerprint
{
    public const int Places = 4;

    /// <summary>Values that differ by less than this are the same.</summary>
    public const double Tolerance = 1e-4;

    private const int Weeks = 160;

    public static float[] Current()
    {
        var panel = new Panel([Place(0), Place(1), Place(2), Place(3)], periodDays: 7, isSeasonal: true);
        var predictors = new Predictors(panel, Weeks - 1);
        const int Row = Predictors.Count + Outputs.Terms;
        var values = new float[Places * Row];
        for (int place = 0; place < Places; place++)
        {
            predictors.Write(place, values.AsSpan(place * Row, Predictors.Count));
            predictors.WriteTerms(place, 2, values.AsSpan(place * Row + Predictors.Count));
        }
        return [.. values, .. Array.ConvertAll([.. Outputs.Horizons, .. Outputs.Levels], value => (float)value)];
    }

    // Each place has its own mix of features and its own gap, and one a doubt, so that no two predictors are alike in all four.
    private static PeriodCounts Place(int place)
    {
        double[] Waves(double size, double speed)
        {
            var totals = new double[Weeks];
            for (int t = 0; t < Weeks; t++)
                totals[t] = size * Math.Exp(Math.Sin(t * t / (700.0 + 90 * place)) + Math.Sin(speed * t) / 9);
            return totals;
        }

        double[] totals = Waves(700, 1);
        totals[Weeks - Places + place] = double.NaN;
        return new PeriodCounts(new(totals, [.. totals.Select((_, t) => t == Weeks - 1 && place == 2 ? 0.3 : 0)]))
        {
            IsCounted = place != 1,
            Population = 1e6,
            Lead = place % 2 == 0 ? new(Waves(9000, 2)) : null,
            IsLeadCounted = false,
            Ends = place < 2 ? [Waves(100, 3), Waves(200, 4), Waves(400, 5)] : null,
            Steps = 7,
            NowcastError = place == 0 ? 0.1 : null,
        };
    }
}
