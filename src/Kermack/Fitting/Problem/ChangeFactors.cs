namespace Kermack.Fitting;

/// <summary>
/// The factor by which one time-varying parameter has moved since the origin, from each output time on.
/// </summary>
/// <param name="drift">The changes after the data. Without them a smooth curve stays level.</param>
internal sealed class ChangeFactors(TimeVaryingParameter varying, ChangeWeights[] weights, double[] x, double[] drift)
{
    private readonly double[] factors = new double[weights.Length];
    private int filled,
        counted;
    private double complete,
        atOrigin;

    /// <summary>
    /// A factor is worked out when first read, so a change that has not yet begun may still be altered.
    /// </summary>
    public double this[int timeIndex]
    {
        get
        {
            if (timeIndex >= filled)
                FillUntil(timeIndex);
            return factors[timeIndex];
        }
    }

    /// <summary>
    /// The factors of all a place's time-varying parameters, worked out in full so that threads can share them.
    /// </summary>
    public static ChangeFactors[] Of(PlaceModel place, OutputTimes times, double[] x, double[][]? drift)
    {
        ChangeFactors[] all = Pending(place, times, x, drift);
        foreach (ChangeFactors one in all)
            one.FillUntil(times.Times.Length - 1);
        return all;
    }

    /// <summary>The same with nothing worked out yet, for one thread.</summary>
    public static ChangeFactors[] Pending(PlaceModel place, OutputTimes times, double[] x, double[][]? drift)
    {
        var all = new ChangeFactors[place.Varying.Length];
        for (int c = 0; c < all.Length; c++)
            all[c] = new ChangeFactors(place.Varying[c], times.ChangeWeights[c], x, drift?[c] ?? []);
        return all;
    }

    private double Change(int k) =>
        k < varying.Count ? x[varying.First + k]
        : k - varying.Count < drift.Length ? drift[k - varying.Count]
        : 0;

    private void FillUntil(int timeIndex)
    {
        for (; filled <= timeIndex; filled++)
        {
            ChangeWeights now = weights[filled];
            for (; counted < now.Complete; counted++)
                complete += Change(counted);
            double sum = complete;
            for (int k = 0; k < now.Partial.Length; k++)
                sum += Change(now.Complete + k) * now.Partial[k];
            atOrigin = filled == 0 ? sum : atOrigin;
            factors[filled] = Math.Exp(sum - atOrigin);
        }
    }
}
