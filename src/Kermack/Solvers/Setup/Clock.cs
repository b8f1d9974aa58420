using Kermack.Data;

namespace Kermack.Solvers;

/// <summary>
/// Converts between the days of a <see cref="TimeAxis"/> and a model's time, which is 0 at the origin.
/// </summary>
internal sealed class Clock
{
    private readonly double[]? rows;
    private readonly double zero;

    /// <summary>Makes a clock whose unit is a day.</summary>
    public Clock(TimeAxis axis, double origin) => (Axis, Origin, zero) = (axis, origin, origin);

    /// <summary>
    /// Makes a clock whose unit is a row: each of <paramref name="rowDays"/> is one unit after the one before.
    /// </summary>
    /// <param name="daysPerUnit">The length of a row before the first and after the last.</param>
    public Clock(TimeAxis axis, double origin, double[] rowDays, double daysPerUnit)
    {
        (Axis, Origin, rows, DaysPerUnit) = (axis, origin, rowDays, daysPerUnit);
        zero = Time(origin);
    }

    public TimeAxis Axis { get; }

    public double Origin { get; }

    public double DaysPerUnit { get; } = 1;

    /// <summary>The name of the unit of time: "day" or "row".</summary>
    public string Unit => rows is null ? "day" : "row";

    public double Time(double day)
    {
        if (rows is null)
            return day - zero;
        int found = Array.BinarySearch(rows, day),
            row = Math.Max(0, found >= 0 ? found : ~found - 1);
        return row + (day - rows[row]) / (day < rows[0] ? DaysPerUnit : Length(row)) - zero;
    }

    public double Day(double time)
    {
        double position = time + zero;
        if (rows is null)
            return position;
        int row = (int)Math.Clamp(Math.Floor(position), 0, rows.Length - 1);
        return rows[row] + (position - row) * (position < 0 ? DaysPerUnit : Length(row));
    }

    /// <summary>
    /// The time that a user means by a date, a day number of the data, or else a time since the origin.
    /// </summary>
    /// <param name="atStart">Whether a date stands for its start and not its end.</param>
    public double Parse(string text, bool atStart, Message place)
    {
        if (!Axis.IsDated && TimeAxis.TryParseDate(text, out _))
            throw new InputException(
                $"{place}: '{text}' is a date, but time is in day numbers here. Give a number of days."
            );
        if (Axis.IsDated && !text.Contains('/') && Numbers.TryParse(text, out double sinceOrigin))
            return sinceOrigin;
        return Time(Axis.Parse(text, $"{place}") - (atStart && Axis.IsDated ? 1 : 0));
    }

    private double Length(int row) => row + 1 < rows!.Length ? rows[row + 1] - rows[row] : DaysPerUnit;
}
