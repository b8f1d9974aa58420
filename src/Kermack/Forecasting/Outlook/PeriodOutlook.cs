using Kermack.Solvers;
using MathNet.Numerics.Distributions;

namespace Kermack.Forecasting.Outlook;

/// <summary>The totals of a series' past periods, with quantiles for those to come, from which its peak follows.</summary>
/// <param name="Past">The total of each period, or NaN.</param>
/// <param name="DayOf">Names the period that lies so many after the last.</param>
internal sealed record PeriodOutlook(
    double[] Past,
    Quantiles[] Ahead,
    bool IsCounted,
    double PeriodDays,
    Func<int, double> DayOf
)
{
    /// <summary>The peak is looked for at least and at most this many periods ahead.</summary>
    public const int FewestPeriods = 12,
        MostPeriods = 26;

    private const int Paths = 1000;

    /// <summary>
    /// Draws whole paths through the quantiles. A forecast that is too low for one period tends to be so for the next:
    /// as normal deviates, the errors at two horizons have the correlation (shorter / longer) ^ exponent.
    /// </summary>
    public ForecastPeak Peak(double exponent)
    {
        int top = HighestOfWave();
        var random = new RandomStream(0, 0);
        double[] heights = new double[Paths],
            wins = new double[Ahead.Length + 1];
        double[] kept = [.. Ahead.Select((_, h) => Math.Pow(h / (h + 1.0), exponent))];
        for (int path = 0; path < Paths; path++)
        {
            (int best, double deviate, heights[path]) = (0, 0, Past[top]);
            for (int h = 0; h < Ahead.Length; h++)
            {
                deviate = kept[h] * deviate + Math.Sqrt(1 - kept[h] * kept[h]) * Normal.Sample(random, 0, 1);
                if (Ahead[h].AtDeviate(deviate) is var total && total > heights[path])
                    (best, heights[path]) = (h + 1, total);
            }
            wins[best]++;
        }
        Array.Sort(heights);
        return new ForecastPeak(
            [.. wins.Select((count, h) => new PeakChance(DayOf(h == 0 ? top + 1 - Past.Length : h), count / Paths))],
            Quantiles.Of(i => Rounded(Sample.Quantile(heights, Quantiles.Levels[i]))),
            PeriodDays
        );
    }

    private double Rounded(double total) => IsCounted ? Math.Round(total) : total;

    // Going back in time, the wave began where two totals in a row were under half of the highest since.
    private int HighestOfWave()
    {
        int top = Array.FindLastIndex(Past, total => total >= 0);
        for (int t = top - 1, first = Math.Max(0, top - MostPeriods), low = 0; t >= first && low < 2; t--)
            (top, low) = Past[t] > Past[top] ? (t, 0) : (top, Past[t] < Past[top] / 2 ? low + 1 : 0);
        return top;
    }
}
