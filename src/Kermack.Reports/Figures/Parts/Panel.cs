namespace Kermack.Reports;

/// <summary>One plot of a figure.</summary>
/// <param name="Unit">What the vertical axis measures: "New cases a day".</param>
/// <param name="Traces">The traces, which are drawn in order with the last on top.</param>
internal sealed record Panel(string Unit, IReadOnlyList<Trace> Traces)
{
    public PanelScale Scale { get; init; }

    /// <summary>A level to compare with, drawn across the plot: 1 for Rt, 0 for residuals.</summary>
    public double? Reference { get; init; }

    /// <summary>
    /// The highest value that a linear axis may reach, so that a curve which runs away leaves the data readable.
    /// </summary>
    public double Ceiling { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// A value that a linear axis reaches whatever is drawn, so that it stays still while curves move.
    /// </summary>
    public double? Includes { get; init; }

    /// <summary>
    /// Whether the axis spans the bands however wide they are, as there are no data to keep readable.
    /// </summary>
    public bool ShowsWholeBands { get; init; }

    /// <summary>Whether this is a supporting plot, drawn at about half the height.</summary>
    public bool IsShort { get; init; }

    /// <summary>Coloured cells beneath the traces. They set both axes.</summary>
    public HeatMap? Cells { get; init; }
}

internal enum PanelScale
{
    /// <summary>The axis starts at zero, and can be switched to logarithms.</summary>
    Amounts,

    /// <summary>The axis spans only the values, which suits residuals or a large number that changes little.</summary>
    Tight,
}

/// <summary>A day marked by a vertical line.</summary>
/// <param name="ShadesAfter">Whether all later days are shaded, as held-out and forecast days are.</param>
internal sealed record TimeMarker(double Day, string Label, bool ShadesAfter = false);

/// <summary>A stretch of days that is shaded in every panel.</summary>
internal sealed record ShadedDays(double From, double To, string Label);
