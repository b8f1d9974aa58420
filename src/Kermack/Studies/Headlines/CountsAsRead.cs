using Kermack.Data;

namespace Kermack.Studies;

/// <summary>Why a value of a file is doubted: a <see cref="Fault"/>, or that it is part of a correction.</summary>
internal enum Doubted
{
    NoReport,
    Backlog,
    Unfinished,

    /// <summary>A negative count, one that the next count mostly took back, or the return from a dip in a total.</summary>
    Correction,
}

/// <summary>A value as the file gives it, with what speaks against it.</summary>
internal sealed record ReadCount(NewCount Count, Doubted? Fault = null, double Chance = 0)
{
    /// <summary>The fault, if it is more likely than not.</summary>
    public Doubted? Likely => Chance > 0.5 ? Fault : null;
}

/// <summary>A count over the days up to a day. A level, such as the number ill, covers no days.</summary>
/// <param name="Value">The sum over the known days, or the mean of a rate or a share.</param>
internal sealed record QuotedCount(double Value, double Day, double Days)
{
    /// <summary>How many of the days have a count, if not all do.</summary>
    public double? KnownDays { get; init; }

    /// <summary>The largest of its reports that probably hold a backlog; null if none does.</summary>
    public NewCount? Backlog { get; init; }
}

/// <summary>
/// What reports call the data: the file's own values, each with the series' mark on it. Nothing is judged here.
/// </summary>
internal sealed class CountsAsRead
{
    // A smaller doubt changes no result, and is not listed.
    private const double LeastChance = 0.01;

    private const double SameDay = 1e-6;

    private readonly CaseSeries series;
    private readonly List<NewCount> reports = [];
    private readonly HashSet<double> backlogDays = [];

    public CountsAsRead(CaseSeries series)
    {
        this.series = series;
        IReadOnlyList<NewCount> values =
            series.Kind == SeriesKind.Prevalence
                ? [.. series.Readings.Select(one => new NewCount(one.Day, one.Day - 1, one.Day, one.Value))]
                : series.AsReported;
        IReadOnlyList<MarkedCount> marks = series.Judged.Marks;
        int next = 0;
        foreach (NewCount count in values)
        {
            while (next < marks.Count && marks[next].Count.Day < count.Day)
                next++;
            MarkedCount? own = next < marks.Count && marks[next].Count.Day == count.Day ? marks[next] : null;
            ReadCount read = Marked(
                count,
                own,
                following: All.Count + 1 < values.Count ? values[All.Count + 1].Value : 0
            );
            if (own is { Count: var joined } && !series.Judged.IsLevel && joined.Days > count.Days + SameDay)
                AddJoined(read, joined);
            else
                Add(read, count);
        }
    }

    /// <summary>Every value, in time order.</summary>
    public List<ReadCount> All { get; } = [];

    /// <summary>
    /// The values that are counts of their intervals, or hold a backlog besides. One that catches up on missing reports
    /// has their days too.
    /// </summary>
    public IReadOnlyList<NewCount> Reports => reports;

    /// <summary>The values after the last of the <see cref="Reports"/>.</summary>
    public List<ReadCount> Tail => All.FindAll(one => reports is [.., var last] && one.Count.Day > last.Day);

    /// <summary>The total of a series; null for one whose values do not add up.</summary>
    public static double? TotalOf(CaseSeries series) =>
        series.Unit.AddsUp || series is { Kind: SeriesKind.Cumulative, Unit.Kind: ValueUnit.Rate }
            ? series.Total
            : null;

    public bool HoldsBacklog(NewCount report) => backlogDays.Contains(report.Day);

    /// <summary>The days that end with one of the <see cref="Reports"/>, or all of its own if it has more.</summary>
    public QuotedCount Quote(int index, double days)
    {
        NewCount last = reports[index];
        NewCount? backlog = HoldsBacklog(last) ? last : null;
        if (series.Kind == SeriesKind.Prevalence)
            return new(last.Value, last.Day, 0);
        // Months differ in length, and each is quoted as it was reported. So is a report that catches up.
        if (
            (series.CadenceDays >= 28 && Math.Abs(last.Days - days) <= 3)
            || (last.Adjustment == Adjustment.Merged && last.Days > days && series.Unit.AddsUp)
        )
            return new(last.Value, last.Day, last.Days) { Backlog = backlog };

        (double from, double sum, double known) = (last.End - days, 0, 0);
        for (int i = index; i >= 0 && reports[i].End > from + SameDay; i--)
        {
            NewCount one = reports[i];
            double overlap = one.End - Math.Max(from, one.Start);
            // The file does not say how much of a report that catches up belongs to these days.
            if (i < index && one.Adjustment == Adjustment.Merged && overlap < one.Days - SameDay)
                break;
            (sum, known) = (sum + Amount(one) * (overlap / one.Days), known + overlap);
            backlog = HoldsBacklog(one) && !(backlog?.Value > one.Value) ? one : backlog;
        }
        return new(series.Unit.AddsUp ? sum : sum * (series.CadenceDays / known), last.Day, days)
        {
            KnownDays = known < days - SameDay ? known : null,
            Backlog = backlog,
        };
    }

    /// <summary>A report's value as an amount that sums over time. A share holds throughout its interval.</summary>
    public double Amount(NewCount report) =>
        series.Judged.IsLevel ? report.Value * (report.Days / series.CadenceDays) : report.Value;

    private void Add(ReadCount read, NewCount report)
    {
        All.Add(read);
        if (read.Likely is Doubted.Backlog)
            backlogDays.Add(report.Day);
        if (read.Likely is null or Doubted.Backlog)
            reports.Add(report);
    }

    // A joined interval holds the sum of all the values that it covers, so a total that dips and returns cancels out.
    private void AddJoined(ReadCount read, NewCount joined)
    {
        double sum = read.Count.Value;
        for (int i = All.Count - 1; i >= 0 && All[i].Count.End > joined.Start + SameDay; i--)
        {
            sum += All[i].Count.Value;
            if (reports is [.., var last] && last.Day == All[i].Count.Day)
                reports.RemoveAt(reports.Count - 1);
        }
        ReadCount correction = new(read.Count, Doubted.Correction, 1);
        Add(sum < 0 ? correction : read, joined with { Value = sum, Adjustment = Adjustment.Merged });
        // A value that mostly undoes a fall is no count of its own days.
        if (sum < read.Count.Value / 2)
            All[^1] = correction;
    }

    private ReadCount Marked(NewCount count, MarkedCount? own, double following) =>
        own switch
        {
            _ when count.Value < 0 => new(count, Doubted.Correction, 1),
            // A zero with no mark of its own has been joined to the report that covers it.
            null => count.Value == 0 ? new(count, Doubted.NoReport, 1) : new(count),
            { Count.Adjustment: Adjustment.Rescaled, Count.Value: var left }
                when following < -left && left < Amount(count) / 2 => new(count, Doubted.Correction, 1),
            { Doubt: >= LeastChance } mark => new(count, Of(mark.Fault), mark.Doubt),
            _ => new(count),
        };

    private static Doubted Of(Fault fault) =>
        fault switch
        {
            Fault.Backlog => Doubted.Backlog,
            Fault.Unfinished => Doubted.Unfinished,
            _ => Doubted.NoReport,
        };
}
