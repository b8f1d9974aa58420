namespace Kermack.Forecasting;

/// <summary>The smoothed courses of a panel's series, and what they have in common at each period.</summary>
internal sealed class TrendPanel
{
    private readonly double[] signalWeights,
        growth,
        perHead;

    public TrendPanel(Panel totals, ForecastSettings settings)
    {
        Totals = totals;
        Series = new TrendSeries[totals.Series.Length];
        Leads = new TrendSeries?[totals.Series.Length];
        Cores.For(Series.Length, place =>
        {
            Series[place] = new TrendSeries(totals.Series[place], settings);
            Leads[place] = totals.Leads[place] is { } lead ? new TrendSeries(lead, settings) : null;
        });
        List<ForecastOrigin> origins = [];
        for (int place = 0; place < Series.Length; place++)
        {
            for (int t = 0; t < totals.Length; t++)
            {
                if (Series[place].Points[t] is { } point)
                    origins.Add(new ForecastOrigin(this, place, t, point));
            }
        }
        Origins = [.. origins];
        signalWeights = new double[totals.Length];
        foreach (ForecastOrigin origin in Origins)
            signalWeights[origin.Period] += origin.SignalWeight;
        growth = Mean(origin => origin.Growth);
        perHead = Mean(origin => origin.PerHead);
    }

    public Panel Totals { get; }

    public TrendSeries[] Series { get; }

    public TrendSeries?[] Leads { get; }

    /// <summary>The origins, by place and then by period. A place with any count has one at the last period.</summary>
    public ForecastOrigin[] Origins { get; }

    /// <summary>
    /// How much faster the places grow on average than this one, shrunk towards 0 where their counts are few or noisy.
    /// </summary>
    public double GrowthElsewhere(ForecastOrigin at) =>
        (growth[at.Period] - at.Growth) * signalWeights[at.Period] / (signalWeights[at.Period] + 1);

    /// <summary>How far this place's log level per head lies above the mean of all places.</summary>
    public double Excess(ForecastOrigin at) => Math.Clamp(at.PerHead - perHead[at.Period], -2, 2);

    // The mean over the places at each period, using their signal weights. It is NaN where no place has a value.
    private double[] Mean(Func<ForecastOrigin, double> valueAt)
    {
        double[] sums = new double[Totals.Length],
            weights = new double[Totals.Length];
        foreach (ForecastOrigin origin in Origins)
        {
            if (valueAt(origin) is var value and not double.NaN)
            {
                sums[origin.Period] += origin.SignalWeight * value;
                weights[origin.Period] += origin.SignalWeight;
            }
        }
        for (int t = 0; t < sums.Length; t++)
            sums[t] /= weights[t];
        return sums;
    }
}
