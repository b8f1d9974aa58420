namespace Kermack.Models;

/// <summary>How often something comes round: after a number of time units, or with the calendar's year.</summary>
internal sealed record Repetition(double Period, bool IsYearly = false)
{
    /// <summary>Where time has no dates, a year has 365 days.</summary>
    public static Repetition Yearly { get; } = new(365, IsYearly: true);

    public double Longest => IsYearly ? Period + 1 : Period;
}

/// <summary>A parameter that is 1 on some days of each period, and 0 on the others.</summary>
/// <param name="Edges">The start and the end of each span, counted from the start of the period.</param>
internal sealed record Calendar(int Parameter, double[] Edges, Repetition Every);

/// <summary>
/// Flows that move people at an instant. They run only while a parameter is switched on, so briefly and so fast that
/// nothing else happens meanwhile.
/// </summary>
/// <param name="Shares">The share of its source that each flow moves.</param>
/// <param name="MovesNumber">Whether a flow moves a number of people instead.</param>
internal sealed record TimedMove(int Parameter, Token When, Repetition? Every, Expr[] Shares, bool MovesNumber)
{
    /// <summary>
    /// This is under a tenth of a second, and is a power of two so that adding it to a day loses nothing.
    /// </summary>
    public const double Instant = 1.0 / (1 << 20);
}
