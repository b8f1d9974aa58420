using Kermack.Data;

namespace Kermack.Fitting;

/// <summary>The last rows of a series, which are left out of the fit and used to score it.</summary>
public sealed record Holdout
{
    private readonly double share;
    private readonly string? firstDay;

    private Holdout(double share, string? firstDay) => (this.share, this.firstDay) = (share, firstDay);

    /// <summary>This share of the rows, rounded up.</summary>
    public static Holdout Last(double share) =>
        share is > 0 and < 1
            ? new(share, null)
            : throw new InputException(
                $"{Option.Holdout.With(Numbers.Show(share))}: a share of the rows is between 0 and 1, like 0.5."
            );

    /// <summary>The rows from this ISO date, or day number, on.</summary>
    public static Holdout From(string day) => new(0, day);

    /// <summary>A number below 1 is a share; anything else is a day.</summary>
    public static Holdout Parse(string text) =>
        Numbers.TryParse(text, out double share) && share <= 1 ? Last(share) : From(text);

    /// <summary>The text that <see cref="Parse"/> reads back.</summary>
    public override string ToString() => firstDay ?? Numbers.Exact(share);

    /// <summary>The day of the last row that is fitted.</summary>
    internal double LastFittedDay(CaseSeries series)
    {
        int rows = series.Readings.Count;
        if (firstDay is not null && series.Axis.IsDated && Numbers.TryParse(firstDay, out _))
            throw new InputException(
                $"{Option.Holdout.With(firstDay)}: give a share of the rows, like 0.5, or a date, like 2020-03-31."
            );
        double? first = firstDay is null ? null : series.Axis.Parse(firstDay, Option.Holdout);
        int fitted = first is null
            ? rows - (int)Math.Ceiling(share * rows - 1e-9)
            : series.Readings.Count(row => row.Day < first);
        return fitted > 0 && fitted < rows
            ? series.Readings[fitted - 1].Day
            : throw new InputException(
                $"{Option.Holdout.With(ToString())} leaves no rows to {(fitted <= 0 ? "fit" : "score")}: the data run "
                    + $"from {series.Axis.Label(series.Readings[0].Day)} to "
                    + $"{series.Axis.Label(series.Readings[^1].Day)}."
            );
    }
}
