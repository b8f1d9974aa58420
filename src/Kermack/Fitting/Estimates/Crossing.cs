namespace Kermack.Fitting;

/// <summary>A day on which Rt crossed 1.</summary>
public sealed class Crossing
{
    private Crossing(Estimate day, bool isFall) => (Day, IsFall) = (day, isFall);

    /// <summary>The first day on the other side. Its interval is the time in which Rt's band holds 1.</summary>
    public Estimate Day { get; }

    /// <summary>Whether Rt fell below 1; otherwise it rose above.</summary>
    public bool IsFall { get; }

    /// <summary>Wobbles within the band do not count: the band must leave 1 on both sides.</summary>
    internal static List<Crossing> Find(IReadOnlyList<CurvePoint> rt, bool hasBand)
    {
        List<Crossing> crossings = [];
        int lastClear = -1;
        for (int i = 0; i < rt.Count; i++)
        {
            (double value, double? lower, double? upper) = rt[i].Estimate;
            if (!(hasBand ? lower > 1 || upper < 1 : value is > 1 or < 1))
                continue;
            if (lastClear >= 0 && value < 1 != rt[lastClear].Estimate.Value < 1)
            {
                int first = lastClear + 1;
                while (rt[first].Estimate.Value < 1 != value < 1)
                    first++;
                Estimate day = hasBand ? new(rt[first].Day, rt[lastClear].Day, rt[i].Day) : new(rt[first].Day);
                crossings.Add(new Crossing(day, isFall: value < 1));
            }
            lastClear = i;
        }
        return crossings;
    }
}
