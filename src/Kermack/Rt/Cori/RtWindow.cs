namespace Kermack.Forecasting;

/// <summary>The reproduction number over one run of days.</summary>
public sealed record RtWindow
{
    internal RtWindow() { }

    /// <summary>
    /// The day by which the file names the window's last report or, with a delay, the middle day of its infections.
    /// </summary>
    public double Day { get; internal init; }

    /// <summary>How many reported days the window holds.</summary>
    public int Days { get; internal init; }

    /// <summary>The local cases in the window or, with a delay, the infections behind them.</summary>
    public double Cases { get; internal init; }

    /// <summary>The posterior mean and its interval; null within one mean serial interval of the first day.</summary>
    public Estimate? Rt { get; internal init; }

    /// <summary>The window has so few cases, or so few just before it, that the prior shows through.</summary>
    public bool IsSparse { get; internal init; }

    /// <summary>
    /// Cases from before the series began are probably still infecting, so the estimate reads too high.
    /// </summary>
    public bool IsEarly { get; internal init; }

    /// <summary>The estimate leans on counts that were filled in for a period with no report.</summary>
    public bool FollowsGap { get; internal init; }

    /// <summary>The names of the marks that hold, as text, JSON and CSV give them.</summary>
    internal IEnumerable<string> Marks
    {
        get
        {
            if (IsSparse)
                yield return "sparse";
            if (IsEarly)
                yield return "early";
            if (FollowsGap)
                yield return "gap";
        }
    }
}
