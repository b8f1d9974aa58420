namespace Kermack.Data;

/// <summary>The rows at the end of a record that are left out, because their dates are probably mistyped.</summary>
/// <param name="LastDay">The last date of cases that is believed.</param>
/// <param name="LastReport">The last day of report that is believed.</param>
internal sealed record StrayEnd(double LastDay, double LastReport)
{
    public static StrayEnd None { get; } = new(double.MaxValue, double.MaxValue);

    /// <summary>A warning for each silence after which the dates are doubted.</summary>
    public Message[] Findings { get; init; } = [];

    public bool Keeps(Point point) => !(point.Day > LastDay || point.Reported > LastReport);

    public StrayEnd And(StrayEnd other) =>
        new(Math.Min(LastDay, other.LastDay), Math.Min(LastReport, other.LastReport))
        {
            Findings = [.. Findings, .. other.Findings],
        };

    public void Warn(ReadLog log) => Array.ForEach(Findings, finding => log.Warn(WarningCodes.StrayDate, finding));
}
