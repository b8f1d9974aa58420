namespace Kermack.Forecasting;

/// <summary>
/// Scales the networks' spread to their recent errors on these very data. A place's ratio of errors to those expected
/// is shrunk towards that of all places, and that towards 1.
/// </summary>
internal sealed class Calibration
{
    private const int Periods = 26,
        Horizons = 4;

    // A normal error is on average this share of half of its 70% interval. None counts for more than so many halves.
    private const double UsualError = 0.77,
        MostError = 4;

    // The errors of one or two cases are those of rounding. This is that level, as log(total + 1).
    private static readonly double LeastLevel = Math.Log(3);

    // Each horizon has a row, with a factor for each place.
    private readonly double[][] factors = new double[Horizons][];

    public Calibration(Panel panel, Network network, ForecastSettings settings)
    {
        int places = panel.Series.Length,
            last = panel.Length - 1;
        var ratios = new double[Math.Min(Periods, last)][];
        Cores.For(ratios.Length, back => ratios[back] = Ratios(panel, last - 1 - back, network), share: places > 8);
        for (int h = 0; h < Horizons; h++)
        {
            double[] sums = new double[places],
                weights = new double[places];
            for (int back = h; back < ratios.Length; back++)
            {
                // Later horizons overlap, so each of their errors says less.
                double weight = (1 - (double)back / Periods) / (h + 1);
                for (int place = 0; place < places; place++)
                {
                    if (ratios[back][place * Horizons + h] is var ratio and not double.NaN)
                        (sums[place], weights[place]) = (sums[place] + weight * ratio, weights[place] + weight);
                }
            }
            double worth = Math.Min(1, settings.IndependentErrors / places),
                common =
                    (worth * sums.Sum() + settings.CalibrationPrior)
                    / (worth * weights.Sum() + settings.CalibrationPrior);
            factors[h] = new double[places];
            for (int place = 0; place < places; place++)
            {
                double ratio = (sums[place] + settings.PlacePrior * common) / (weights[place] + settings.PlacePrior);
                // The errors were measured on larger counts, and say less the nearer a series has come to zero.
                double relevance = Math.Min(1, panel.Series[place].LogMean(last - Horizons + 1, last) / LeastLevel);
                factors[h][place] = Math.Pow(ratio, relevance * (ratio > 1 ? 1 : settings.Narrowing));
            }
        }
    }

    public double Factor(int place, double ahead) =>
        factors[(int)Math.Clamp(Math.Round(ahead), 1, Horizons) - 1][place];

    // For each place and horizon, the size of the error from an origin over the usual one; NaN where it is unknown.
    private static double[] Ratios(Panel panel, int origin, Network network)
    {
        var ratios = new double[panel.Series.Length * Horizons];
        Array.Fill(ratios, double.NaN);
        var predictors = new Predictors(panel, origin);
        for (int place = 0; place < panel.Series.Length; place++)
        {
            LogSeries series = panel.Series[place];
            if (!series.HasGrowth(origin) || series.At(origin) < LeastLevel)
                continue;
            var member = new LearnedMember(predictors, place, [network]);
            for (int h = 1; h <= Horizons && origin + h < panel.Length; h++)
            {
                if (!series.IsReported[origin + h])
                    continue;
                double[] q = member.At(h);
                double half = (q[Outputs.Middle + 2] - q[Outputs.Middle - 2]) / 2;
                ratios[place * Horizons + h - 1] =
                    Math.Min(Math.Abs(series.At(origin + h) - q[Outputs.Middle]) / half, MostError) / UsualError;
            }
        }
        return ratios;
    }
}
