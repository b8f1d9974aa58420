namespace Kermack.Data;

/// <summary>One cell as read, with the line that messages name.</summary>
/// <param name="Value">The value, or NaN if it is missing.</param>
/// <param name="JoinsNext">Whether it is a week 53 that falls on the next year's week 1.</param>
/// <param name="Reported">The day on which it was reported, if the table has report dates.</param>
internal readonly record struct Point(double Day, double Value, int Line, bool JoinsNext = false, double Reported = 0);

/// <summary>The values of one part of a selection, or of several that have been summed, in time order.</summary>
internal sealed record RawSeries(string[] Labels, Point[] Points, double? Population)
{
    /// <summary>How the values came about, if the table has report dates.</summary>
    public Revision[] Revisions { get; init; } = [];

    /// <summary>The sum of the absolute values, by which parts are compared with their total.</summary>
    public double Size
    {
        get
        {
            double sum = 0;
            foreach (Point point in Points)
                sum += double.IsNaN(point.Value) ? 0 : Math.Abs(point.Value);
            return sum;
        }
    }

    /// <summary>The values that are not missing.</summary>
    public Reading[] Readings()
    {
        var readings = new Reading[Points.Length];
        int count = 0;
        foreach (Point point in Points)
        {
            if (!double.IsNaN(point.Value))
                readings[count++] = new Reading(point.Day, point.Value);
        }
        Array.Resize(ref readings, count);
        return readings;
    }

    /// <summary>The same series with the value and the revisions of each day multiplied by a factor.</summary>
    public RawSeries Scaled(Func<double, double> factorOn) =>
        this with
        {
            Points = Array.ConvertAll(Points, point => point with { Value = point.Value * factorOn(point.Day) }),
            Revisions = Array.ConvertAll(Revisions, one => one with { Change = one.Change * factorOn(one.Day) }),
        };

    /// <summary>Pairs days with values in time order, leaving out a pair of which either is NaN.</summary>
    public static Reading[] ReadingsOf(Func<int, double> dayOf, double[] values)
    {
        var points = new Point[values.Length];
        for (int i = 0; i < points.Length; i++)
            points[i] = new Point(dayOf(i), values[i], i);
        return new RawSeries([], InOrder(Array.FindAll(points, point => !double.IsNaN(point.Day))), null).Readings();
    }

    /// <summary>Orders points by day, and then by line. Most files have them so already.</summary>
    public static Point[] InOrder(Point[] points)
    {
        for (int i = 1; i < points.Length; i++)
        {
            if (points[i].Day >= points[i - 1].Day)
                continue;
            Array.Sort(points, (a, b) => a.Day != b.Day ? a.Day.CompareTo(b.Day) : a.Line.CompareTo(b.Line));
            break;
        }
        return points;
    }

    /// <summary>Merges the points of several series without adding them, so a day may have several.</summary>
    public static RawSeries Joined(List<RawSeries> series) =>
        series.Count == 1
            ? series[0]
            : series[^1] with
            {
                Points = InOrder([.. series.SelectMany(raw => raw.Points)]),
                Population = series.FindLast(raw => raw.Population is not null)?.Population,
                Revisions = AllRevisions(series),
            };

    public static Revision[] AllRevisions(List<RawSeries> series) =>
        series.TrueForAll(raw => raw.Revisions.Length == 0) ? [] : [.. series.SelectMany(raw => raw.Revisions)];

    public static RawSeries Largest(List<RawSeries> series) =>
        series.Count == 1 ? series[0] : series.MaxBy(raw => raw.Size)!;

    /// <summary>The different labels at one position, in order of appearance.</summary>
    public static List<string> Values(List<RawSeries> series, int label) =>
        [.. series.Select(raw => raw.Labels[label]).Distinct(StringComparer.OrdinalIgnoreCase)];

    /// <summary>How many values share their day with another that has the same labels at some positions.</summary>
    public static int Clashes(List<RawSeries> series, List<int> positions)
    {
        int clashes = 0;
        foreach (List<RawSeries> group in Grouped(series, positions))
        {
            var days = new HashSet<double>();
            foreach (RawSeries raw in group)
            {
                foreach (Point point in raw.Points)
                    clashes += days.Add(point.Day) ? 0 : 1;
            }
        }
        return clashes;
    }

    /// <summary>Groups series by their labels at some positions, in order of appearance.</summary>
    public static List<List<RawSeries>> Grouped(List<RawSeries> series, List<int> positions) =>
        [
            .. series
                .GroupBy(raw => CellKey.Of(raw.Labels, positions), StringComparer.OrdinalIgnoreCase)
                .Select(group => group.ToList()),
        ];
}
