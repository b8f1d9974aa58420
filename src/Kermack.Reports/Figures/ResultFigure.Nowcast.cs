using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Reports;

public static partial class ResultFigure
{
    private const string KnownShare = "Percent of the final count known";

    /// <summary>
    /// The counts reported so far against those expected in the end, for each of the first 60 places.
    /// </summary>
    public static Figure Of(NowcastSet set)
    {
        Nowcast first = set.Nowcasts[0];
        var unit = new CountUnit(first.Series);
        string what = first.RollingDays is { } days
            ? $"Sum of '{first.Series.Column}' over {Words.Count(days, "day")}"
            : unit.Observed;
        bool several = set.Nowcasts.Count > 1;
        var panels = set
            .Nowcasts.Take(MostPanels)
            .Select(one => Expected(one, several ? one.Series.Name : what) with { IsShort = several });
        return new(several ? $"Nowcasts: {what}" : unit.Title("Nowcast"), first.Series.Axis, panels)
        {
            Companion = OfDelays(set),
            Caption =
                $"As known on {first.Series.Axis.Name(first.ReferenceDay)}. Half of the final counts should fall "
                + "in the inner band, "
                + "and 19 in 20 in the outer. "
                + LeftOutNote(set.Nowcasts.Count),
        };
    }

    /// <summary>
    /// How much of a count is known after each delay, now and earlier, for each of the first 60 places.
    /// </summary>
    public static Figure OfDelays(NowcastSet set)
    {
        bool several = set.Nowcasts.Count > 1;
        var panels = set
            .Nowcasts.Take(MostPanels)
            .Select(one =>
            {
                DataPoint[] earlier =
                [
                    .. one
                        .Late.Delays.Where(delay => !double.IsNaN(delay.Earlier))
                        .Select(delay => new DataPoint(delay.Days, 100 * delay.Earlier)),
                ];
                Trace[] traces =
                [
                    Trace.Line($"As of {one.Series.Axis.Name(one.Late.EarlierDay)}", 1, earlier),
                    Trace.Line("Now", 0, [.. one.Delays.Select(delay => new DataPoint(delay.Days, 100 * delay.Share))]),
                ];
                return new Panel(several ? one.Series.Name : KnownShare, traces) { Reference = 100, IsShort = several };
            });
        return new(
            several ? $"Delays: {KnownShare}" : new CountUnit(set.Nowcasts[0].Series).Title("Delays"),
            TimeAxis.Numbered,
            panels
        )
        {
            Across = "Days after the date of the count",
            Caption = "The curve is above 100 where counts are later revised down. " + LeftOutNote(set.Nowcasts.Count),
        };
    }

    private static Panel Expected(Nowcast nowcast, string name)
    {
        DataPoint[] Steps(Func<Quantiles, Estimate> part) =>
            [.. nowcast.Steps.Select(step => DataPoint.Of(step.Day, part(step.Quantiles)))];
        return new(
            name,
            [
                new(
                    "Reported so far",
                    TraceShape.Dots,
                    Palette.Ink,
                    [.. Settled(nowcast), .. nowcast.Steps.Select(step => new DataPoint(step.Day, step.SoFar))]
                ),
                Trace.Line("Expected in the end", 0, Steps(quantiles => new(quantiles.Median))),
                .. Bands(Steps),
            ]
        );
    }

    // A short wait would leave too few dates to show where the counts were heading.
    private static IEnumerable<DataPoint> Settled(Nowcast nowcast)
    {
        IReadOnlyList<NewCount> counts = nowcast.Series.AsReported;
        double step = nowcast.Late.StepDays,
            width = nowcast.RollingDays ?? step,
            from = nowcast.Steps[^1].Day - Math.Max(35, 16 * step);
        bool IsShown(double day) => day >= from && day < nowcast.Steps[0].Day;
        return nowcast.Series.Kind == SeriesKind.Prevalence
            ? nowcast.Series.Readings.Where(one => IsShown(one.Day)).Select(one => new DataPoint(one.Day, one.Value))
            : counts
                .Where(count => IsShown(count.Day) && count.Day - width + 1.5 * step > counts[0].Day)
                .Select(count => new DataPoint(
                    count.Day,
                    counts
                        .Where(other => other.Day <= count.Day && other.Day > count.Day - width + step / 2)
                        .Sum(other => other.Value)
                ));
    }
}
