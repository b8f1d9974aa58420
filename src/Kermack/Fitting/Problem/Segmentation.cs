namespace Kermack.Fitting;

/// <summary>
/// Cuts one place's run into segments. A spline has local support, so a segment depends only on the constant
/// coordinates, the state and the curves' levels at its start, and the few changes that are under way. The solver then
/// needs the same number of lanes however long the series is. A run with few coordinates is one segment.
/// </summary>
internal sealed class Segmentation
{
    // Segments are sized to fill vectors of this many lanes. It is fixed, so that all processors agree.
    private const int Lanes = 8;

    // A cubic B-spline has three changes under way, and with fewer new ones than this a segment is mostly overhead.
    private const int ChangesUnderWay = 3,
        LeastNewChanges = 6;

    private readonly PlaceModel place;
    private readonly OutputTimes times;
    private readonly int[] smooth,
        segmentFrom;

    /// <param name="size">The number of coordinates in the whole fit.</param>
    /// <param name="states">The number of states in the engine that will solve it.</param>
    public Segmentation(PlaceModel place, OutputTimes times, int size, int states)
    {
        (this.place, this.times, Size, States) = (place, times, size, states);
        smooth = Array.FindAll([.. Enumerable.Range(0, place.Varying.Length)], c =>
            place.Varying[c].Variation.IsSmooth
        );
        Future = [.. place.Varying.SelectMany(one => Enumerable.Repeat(one, one.CountBy(times.Times[^1]) - one.Count))];
        List<int> cuts = Cuts(out int fitted);
        Segments = new Segment[cuts.Count];
        segmentFrom = new int[times.Times.Length];
        Tangent[] constants = Constants();
        (int settled, int begun) = (0, 0);
        for (int s = 0; s < cuts.Count; s++)
        {
            int end = s + 1 < cuts.Count ? cuts[s + 1] : segmentFrom.Length;
            segmentFrom.AsSpan(cuts[s]..end).Fill(s);
            int before = begun;
            if (smooth.Length > 0)
            {
                TimeVaryingParameter curve = place.Varying[smooth[0]];
                int all = curve.CountBy(times.Times[^1]);
                settled = Math.Min(before, times.ChangeWeights[smooth[0]][cuts[s]].Complete);
                begun =
                    s + 1 == cuts.Count
                        ? all
                        : Math.Clamp(Begun(times, end - 1), s + 1 < fitted ? 0 : curve.Count, all);
            }
            Tangent[] entering = Changes(before, begun);
            // What the first segment depends on enters at the root, which all places share.
            Segments[s] =
                s == 0
                    ? new Segment(0, [.. constants, .. entering], [], [])
                    : Following(s, cuts[s], constants, settled, before, entering);
            MostLanes = Math.Max(MostLanes, Segments[s].Directions.Length);
        }
    }

    public Segment[] Segments { get; }

    /// <summary>The number of coordinates in the whole fit.</summary>
    public int Size { get; }

    public int States { get; }

    public int MostLanes { get; }

    /// <summary>
    /// The time-varying parameter of each change after the data. They are numbered on from the coordinates.
    /// </summary>
    public List<TimeVaryingParameter> Future { get; }

    /// <summary>The coordinates that any place's first segment depends on, in order.</summary>
    public static int[] RootOf(Segmentation[] places)
    {
        int[] root =
        [
            .. places.SelectMany(place => place.Segments[0].Directions).Select(one => one.Coordinate).Distinct(),
        ];
        Array.Sort(root);
        return root;
    }

    /// <summary>The index of the segment that holds from an output time until the next.</summary>
    public int From(int timeIndex) => segmentFrom[timeIndex];

    /// <summary>The index of the segment in which the outputs at an output time come about.</summary>
    public int Until(int timeIndex) => segmentFrom[Math.Max(0, timeIndex - 1)];

    private int Begun(OutputTimes within, int timeIndex) => within.ChangeWeights[smooth[0]][timeIndex].Begun;

    // The cuts within the fitted data are the same whatever the output times and the engine, and part no observation.
    // All smooth curves of a place have the same knots.
    private List<int> Cuts(out int fitted)
    {
        List<int> cuts = [0];
        fitted = 1;
        if (smooth.Length == 0)
            return cuts;
        int changes = smooth.Length * place.Varying[smooth[0]].Count,
            carried =
                place.Coordinates.Length
                - changes
                + place.Reporting.Engine.System.Kept.Length
                + smooth.Length * (1 + ChangesUnderWay),
            lanes = (carried + smooth.Length * LeastNewChanges + Lanes - 1) / Lanes * Lanes,
            each = (lanes - carried) / smooth.Length;
        OutputTimes own = place.OutputTimes;
        if (place.Coordinates.Length > lanes + Lanes && !place.Options.Stochastic)
        {
            var isInside = new bool[own.Times.Length];
            foreach (Target target in place.Targets)
            {
                int[] spans = own.Spans(target.Fitted);
                for (int i = 0; i < spans.Length; i += 2)
                    isInside.AsSpan(spans[i]..spans[i + 1]).Fill(true);
            }
            cuts.AddRange(CutsFrom(own, 0, each, isInside).ConvertAll(cut => times.IndexOf(own.Times[cut])));
            fitted = cuts.Count;
        }
        cuts.AddRange(CutsFrom(times, times.IndexOf(own.Times[^1]), each, new bool[times.Times.Length]));
        return cuts;
    }

    // Each cut is as late as it can be, with no more than so many changes begun since the last.
    private List<int> CutsFrom(OutputTimes within, int first, int each, bool[] isInside)
    {
        List<int> cuts = [];
        int begun = Begun(within, first),
            latest = -1;
        for (int i = first + 1; i < isInside.Length - 1; i++)
        {
            latest = isInside[i] ? latest : i;
            if (latest < 0 || Begun(within, i) - begun <= each)
                continue;
            cuts.Add(latest);
            (begun, latest) = (Begun(within, latest - 1), -1);
        }
        return cuts;
    }

    private Tangent[] Constants()
    {
        List<Tangent> constants = [];
        foreach (int k in place.Coordinates)
        {
            int c = Array.FindIndex(place.Varying, one => k >= one.First && k < one.First + one.Count);
            if (c < 0 || !place.Varying[c].Variation.IsSmooth)
                constants.Add(c < 0 ? new Tangent(k) : new Tangent(k, c, k - place.Varying[c].First));
        }
        return [.. constants];
    }

    private Tangent[] Changes(int first, int end)
    {
        List<Tangent> changes = [];
        foreach (int c in smooth)
        {
            TimeVaryingParameter curve = place.Varying[c];
            for (int change = first; change < end; change++)
            {
                int k =
                    change < curve.Count ? curve.First + change : Size + Future.IndexOf(curve) + change - curve.Count;
                changes.Add(new Tangent(k, c, change));
            }
        }
        return [.. changes];
    }

    private Segment Following(int s, int first, Tangent[] constants, int settled, int begun, Tangent[] entering)
    {
        Tangent[] earlier = Segments[s - 1].Directions,
            carried =
            [.. constants, .. Changes(settled, begun), .. Array.ConvertAll(smooth, c => new Tangent(Curve: c))],
            states = new Tangent[States];
        for (int i = 0; i < states.Length; i++)
            states[i] = new Tangent(State: i);

        // A curve is measured from its value at the origin, to which its first changes have already added a part.
        double Derivative(Tangent of, Tangent along) =>
            of.Coordinate >= 0 ? (along.Coordinate == of.Coordinate ? 1 : 0)
            : along.Curve != of.Curve || along.Change >= settled ? 0
            : along.Change < 0 ? 1
            : 1 - times.ChangeWeights[of.Curve][0].Of(along.Change);

        return new Segment(
            first,
            [.. carried, .. states, .. entering],
            Array.ConvertAll(carried, of => Array.ConvertAll(earlier, along => Derivative(of, along))),
            Array.ConvertAll(entering, direction => direction.Coordinate)
        );
    }
}
