using Kermack.Data;
using Kermack.Studies;
using static Kermack.Studies.HeadlineWords;

namespace Kermack.Reports;

/// <summary>What the rows of an overview come to: their order, their groups, and the words that lead it.</summary>
internal sealed class RegionDigest
{
    public const string Title = "Overview of regions";

    // A region is out of date once it lacks this many of the newest periods. Its trend then says nothing of today.
    private const double StalePeriods = 2;

    private readonly PeriodCount? newest;

    public RegionDigest(IReadOnlyList<RegionSummary> regions)
    {
        Missing = [.. regions.Where(one => one.Failure is not null)];
        RegionSummary[] done = [.. regions.Where(one => one.Failure is null)];
        newest = done.Select(one => one.Latest).MaxBy(count => count?.Day);
        Typical = done.Where(one => one.Latest is not null && !IsStale(one))
            .GroupBy(one => (one.Latest!.Day, one.Latest.Days))
            .MaxBy(same => (same.Count(), same.Key.Day))
            ?.First();
        HasRates = Array.Exists(done, one => one.Rate is not null);
        CommonCodes =
        [
            .. done.SelectMany(CodesOf)
                .CountBy(code => code)
                .Where(same => same.Value > Math.Max(2, done.Length / 2))
                .Select(same => same.Key),
        ];
        Rows =
        [
            .. done.OrderBy(IsStale)
                .ThenByDescending(IsGrowing)
                .ThenByDescending(one => HasRates ? one.Rate : one.Latest?.Count.Value),
        ];
    }

    /// <summary>The growing regions first and then the others, each from the highest rate or count down.</summary>
    public RegionSummary[] Rows { get; }

    /// <summary>The regions that have no row.</summary>
    public RegionSummary[] Missing { get; }

    /// <summary>A region whose latest count covers the period that most of the up-to-date ones do.</summary>
    public RegionSummary? Typical { get; }

    public bool HasRates { get; }

    /// <summary>The warnings that most regions have. They are named once, so that the rarer ones stand out.</summary>
    public string[] CommonCodes { get; }

    public string Noun => Typical?.Counted ?? "counts";

    /// <summary>What rises and falls, such as "number of cases" or "share".</summary>
    public string Measured => Measure(Typical?.Unit ?? ValueUnit.People, Typical?.IsAveraged != true, Noun);

    /// <summary>What the values are, with any unit: "cases", or "rate of cases (per 100,000)".</summary>
    public string Subject =>
        Typical is not { IsCount: false } one
            ? Noun
            : (one.IsAveraged ? Measured : Noun) + (one.UnitWords == "" ? "" : $" ({one.UnitWords})");

    /// <summary>The time that most of the latest counts cover, such as "week to 2025-01-04".</summary>
    public string Period => Typical is null ? "" : PeriodOf(Typical.Latest!, Typical);

    /// <summary>The same for the forecasts.</summary>
    public string ForecastPeriod =>
        Rows.Where(one => one.Forecast is not null)
            .CountBy(one => PeriodOf(one.Forecast!, one))
            .OrderByDescending(same => same.Value)
            .FirstOrDefault()
            .Key
        ?? "";

    /// <summary>The regions under each heading, with none left out.</summary>
    public (string Name, RegionSummary[] Regions)[] Groups =>
        [
            ("Growing", Current(Direction.Growing)),
            ("Probably growing", Current(Direction.ProbablyGrowing)),
            ("Unclear", Current(Direction.Unclear)),
            ("Probably shrinking", Current(Direction.ProbablyShrinking)),
            ("Shrinking", Current(Direction.Shrinking)),
            ("No recent result", [.. Rows.Where(IsStale), .. Missing]),
        ];

    public static IEnumerable<string> CodesOf(RegionSummary region) =>
        region.Warnings.Select(warning => warning.Code).Distinct();

    public static string NameOf(RegionSummary region) => region.Name is "" ? "The series" : region.Name;

    public static string PeriodOf(PeriodCount count, RegionSummary region) =>
        count.Days <= 1
            ? region.Axis.Name(count.Day)
            : $"{(count.Days == 7 ? "week" : $"{Words.Whole(count.Days)} days")} "
                + $"{(region.DatesMarkStarts ? "from" : "to")} {region.Axis.Name(count.Day)}";

    /// <summary>What a reader must know of a region's latest count; empty if it is whole and sound.</summary>
    public static string NoteOf(PeriodCount? latest)
    {
        string?[] notes =
        [
            latest?.KnownDays is { } known ? $"{Numbers.Show(known)} of {Numbers.Show(latest.Days)} days" : null,
            latest?.Fault is { } fault ? $"with a {Of(fault)}" : null,
        ];
        return string.Join(", ", notes.OfType<string>());
    }

    public bool IsStale(RegionSummary region) =>
        newest is not null && region.Latest?.Day <= newest.Day - StalePeriods * Math.Max(7, newest.Days);

    /// <summary>How many regions head each way, and those that stand out.</summary>
    public string Opening()
    {
        RegionSummary[] current = [.. Rows.Where(one => !IsStale(one))];
        int firmly = Current(Direction.Growing).Length,
            probably = Current(Direction.ProbablyGrowing).Length,
            falling = Current(Direction.Shrinking).Length + Current(Direction.ProbablyShrinking).Length,
            all = Rows.Length + Missing.Length;
        string among = Words.Count(all, "region"),
            growth = (firmly, probably) switch
            {
                (0, 0) => $"The {Measured} is not clearly growing in any region.",
                (0, _) => $"The {Measured} is probably growing in {probably} of {among}.",
                (_, 0) => $"The {Measured} is growing in {firmly} of {among}.",
                _ => $"The {Measured} is growing in {firmly} of {among}, and probably in {probably} more.",
            };
        string?[] sentences =
        [
            growth,
            falling > 0 ? $"It is shrinking, or probably so, in {falling}." : null,
            current.Length > 1 && current.MaxBy(one => one.Rate) is { Rate: > 0 and { } rate } top
                ? $"The highest rate is in {top.Name}: {Numbers.Show(rate, 2)} per 100,000"
                    + (top.Latest!.Fault is null ? "." : ", though that probably includes a backlog.")
                : null,
            firmly > 1
            && Current(Direction.Growing).MaxBy(one => one.WeeklyChange?.Value) is { WeeklyChange: { } change } fastest
                ? $"The fastest sure growth is in {fastest.Name}: {Percent(change.Value)} a week."
                : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    /// <summary>What the reader must know before relying on the rows.</summary>
    /// <param name="advises">Whether the reader is the one who can change the options.</param>
    public IEnumerable<Message> Cautions(bool advises = true)
    {
        if (Rows.Count(one => one.ReportedSoFar is not null) is > 0 and int late)
            yield return $"In {Words.Count(late, "region")} the latest count is a nowcast: what is expected once late "
                + $"reports are in.";
        if (Array.Exists(Rows, one => one is { AssumesGenerationTime: true, Rt: not null }))
            yield return "Rt rests on an assumed time between infections."
                + (advises ? Message.Of($" Give {Option.Disease} to narrow it.") : "");
        if (Rows.Count(one => one.Latest?.KnownDays is not null && one.Rate is not null) is > 0 and int partial)
            yield return $"In {Words.Count(partial, "region")} some of the latest days have no count. The count is that "
                + $"of the known days, and the rate is scaled to the whole period.";
        if (Typical is { IsAveraged: true })
            yield return "Daily values are averaged over the week, and not summed.";
        if (Array.Exists(Rows, one => one.Latest?.Fault is not null && one.ChanceOfRise is not null))
            yield return "Where the latest count holds a backlog, the direction and the chance of a rise leave it out.";
        if (advises && !HasRates && Typical is { IsCount: true })
            yield return $"There are no rates, as no population was given ({Option.Population}).";
    }

    private static bool IsGrowing(RegionSummary region) =>
        region.Direction is Direction.Growing or Direction.ProbablyGrowing;

    private RegionSummary[] Current(Direction direction) =>
        Array.FindAll(Rows, one => one.Direction == direction && !IsStale(one));
}
