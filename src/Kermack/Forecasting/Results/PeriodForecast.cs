using Kermack.Data;
using Kermack.Solvers;
using MathNet.Numerics.Distributions;

namespace Kermack.Forecasting;

/// <summary>
/// The totals of a series' past periods, with quantiles for those to come, from which its peak follows.
/// </summary>
/// <param name="Past">The total of each period, or NaN.</param>
/// <param name="DayOf">Names the period that lies so many after the last.</param>
internal sealed record PeriodForecast(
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

    // A wave is at least this many times as high as its foot.
    private const double WaveRatio = 2;

    /// <summary>
    /// Each period's total; or for a level or a rate, its mean. Calendar months and years are taken whole.
    /// </summary>
    public static double[] PastOf(CaseSeries series, Periods periods, Schedule schedule)
    {
        DoubtedTotals sums = periods.Totals(series);
        double[] totals = [.. sums.Values.Select((total, t) => sums.Trust(t) > 0.5 ? total : double.NaN)];
        double share = QuotedShare(series, periods);
        for (int t = 0; t < totals.Length; t++)
        {
            totals[t] =
                !series.Judged.IsLevel
                && schedule.CalendarStep(periods.End - (totals.Length - 1 - t) * periods.Days) is { } step
                    ? NewCountSums.Within(series.NewCounts, step.Start, step.End) ?? totals[t]
                    : totals[t] * share;
        }
        return totals;
    }

    /// <summary>What turns a period's total into the value that is quoted. Levels and rates are averaged.</summary>
    public static double QuotedShare(CaseSeries series, Periods periods) =>
        series.Judged.IsLevel ? series.CadenceDays / periods.Days
        : series.Unit.AddsUp ? 1
        : 1 / Math.Max(1, Math.Round(periods.Days / series.CadenceDays));

    /// <summary>
    /// Draws whole paths through the quantiles. A forecast that is too low for one period tends to be so for the next:
    /// as normal deviates, the errors at two horizons have the correlation (shorter / longer) ^ exponent.
    /// </summary>
    /// <returns>The peak, or null if the counts show no wave.</returns>
    public ForecastPeak? Peak(double exponent)
    {
        (int top, bool hasFoot) = HighestOfWave();
        if (
            !hasFoot
            && Array.TrueForAll(Ahead, one =>
                one.Median <= WaveRatio * Past[top] && WaveRatio * one.Median >= Past[top]
            )
        )
            return null;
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

    // Going back in time, the wave began where two totals in a row were far below the highest since. Chance alone
    // halves a small count, so a count must also lie three standard deviations lower.
    private (int Top, bool HasFoot) HighestOfWave()
    {
        int top = Array.FindLastIndex(Past, total => total >= 0),
            low = 0;
        bool IsLow(double total) =>
            WaveRatio * total < Past[top] && (!IsCounted || Past[top] - total > 3 * Math.Sqrt(Past[top]));
        for (int t = top - 1; t >= 0 && low < 2; t--)
            (top, low) = Past[t] > Past[top] ? (t, 0) : (top, IsLow(Past[t]) ? low + 1 : 0);
        return (top, low == 2);
    }
}
