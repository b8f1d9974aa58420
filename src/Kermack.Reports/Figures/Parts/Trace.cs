namespace Kermack.Reports;

/// <summary>One named set of values in a panel, in order of X.</summary>
internal sealed record Trace(string Name, TraceShape Shape, string Colour, IReadOnlyList<DataPoint> Data)
{
    /// <summary>A line's SVG dash pattern, so that colour is not all that tells lines apart.</summary>
    public string Dashes { get; init; } = "none";

    /// <summary>
    /// Whether it is one of many thin lines, which share an entry in the legend and have no hover values.
    /// </summary>
    public bool IsFaint { get; init; }

    /// <summary>Whether its name is also written beside its highest point.</summary>
    public bool IsLabelled { get; init; }

    /// <summary>The line in a given place among several, each with a look of its own.</summary>
    public static Trace Line(string name, int place, IReadOnlyList<DataPoint> data) =>
        new(name, TraceShape.Line, Palette.Colour(place), data) { Dashes = Palette.Dashes(place) };
}

internal enum TraceShape
{
    /// <summary>A line through the values, over a band where they have intervals.</summary>
    Line,

    /// <summary>A band over the intervals, with no line.</summary>
    Band,

    Dots,

    /// <summary>Hollow dots, for values that are held out or doubtful.</summary>
    Rings,

    Bars,
}

/// <summary>A value with its interval. NaN stands for what is missing, and breaks a line or a band.</summary>
internal sealed record DataPoint(double X, double Y, double Lower = double.NaN, double Upper = double.NaN)
{
    /// <summary>Where a bar begins and ends.</summary>
    public (double From, double To) Span { get; init; } = (X - 0.5, X + 0.5);

    /// <summary>Whether the value is doubted. If it is far from the rest, a linear axis does not stretch to it.</summary>
    public bool IsDoubted { get; init; }

    public bool HasInterval => !double.IsNaN(Lower) && !double.IsNaN(Upper);

    public static DataPoint Of(double x, Estimate estimate, double factor = 1) =>
        new(
            x,
            factor * estimate.Value,
            factor * (estimate.Lower ?? double.NaN),
            factor * (estimate.Upper ?? double.NaN)
        );
}
