namespace Kermack.Data;

/// <summary>One column of counts for one place, in time order, with what is known of how it was reported.</summary>
public sealed class CaseSeries
{
    private readonly Reading[] readings;
    private readonly SeriesBasis basis;
    private readonly bool totalDrops;

    // The series as reported, if these readings hold a nowcast.
    private readonly CaseSeries? soFar;

    internal CaseSeries(Reading[] readings, SeriesBasis basis, CaseSeries? imported = null, CaseSeries? soFar = null)
    {
        (this.readings, this.basis, Name, Column) = (readings, basis, basis.Name, basis.Column);
        (Imported, this.soFar) = (imported, soFar);
        Axis.RequireSpan(readings[0].Day, readings[^1].Day);
        var log = new RuleLog(basis.Log);
        PopulationCheck.Require(readings, basis, log);
        CadenceDays = Steps.Cadence(readings);
        Judged = new JudgedCounts(readings, basis, CadenceDays, log);
        NewCounts = Judged.Likeliest.AsReadOnly();
        (totalDrops, LooksCumulative) = (log.TotalDrops, log.LooksCumulative);
        Readings = Array.AsReadOnly(readings);
        (Notes, Warnings) = (new MessageList(log.Notes), log.Warnings.AsReadOnly());
    }

    /// <summary>The place or group, as the file spells it; empty if the file has only one.</summary>
    public string Name { get; init; }

    /// <summary>The header of the column that was read.</summary>
    public string Column { get; init; }

    /// <summary>Whether the readings are new counts, running totals or the number ill.</summary>
    public SeriesKind Kind => basis.Kind;

    /// <summary>Whether days are dates or plain numbers. It turns a day into text and back.</summary>
    public TimeAxis Axis => basis.Axis;

    /// <summary>The median step between readings, in days; 1 if there is only one reading.</summary>
    public double CadenceDays { get; }

    /// <summary>The values as read, never empty. A missing value has no reading.</summary>
    public IReadOnlyList<Reading> Readings { get; }

    /// <summary>How many values were read: one for each reading, and each week 53 that joined another week.</summary>
    public int Observations =>
        readings.Length + basis.JoinedDays.FindAll(day => day >= readings[0].Day && day <= readings[^1].Day).Count;

    /// <summary>
    /// New counts, after corrections and the reporting faults that are more likely than not. Intervals never overlap, may differ in length,
    /// and leave out periods with no report, so they may end before the readings do. Empty for prevalence.
    /// </summary>
    public IReadOnlyList<NewCount> NewCounts { get; }

    /// <summary>The first value of a running total: cases from before the first interval.</summary>
    public double OpeningTotal => Kind == SeriesKind.Cumulative ? readings[0].Value : 0;

    /// <summary>
    /// The sum of the new counts, or the last value of a running total with any seasons before it started again. Null
    /// for prevalence.
    /// </summary>
    public double? Total =>
        Kind switch
        {
            SeriesKind.Cumulative when totalDrops => Math.Max(
                readings[^1].Value,
                Math.Round(OpeningTotal + NewCounts.Sum(count => count.Value), 6)
            ),
            SeriesKind.Cumulative => readings[^1].Value,
            SeriesKind.Incidence => ReportedCounts().Sum(),
            _ => null,
        };

    /// <summary>The people at risk, which is more than zero; null if none was given or found.</summary>
    public double? Population => basis.Population;

    /// <summary>How the file was read and which rules were applied, a sentence each.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The doubts about how the file was read, and the repairs that were made to its counts.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>Whether the values hardly ever fall, like a running total, but are not read as one.</summary>
    internal bool LooksCumulative { get; }

    /// <summary>Whether the file says when its counts were reported, so that late reports can be allowed for.</summary>
    internal bool HasReportDates => basis.ReportHistory is not null;

    /// <summary>Whether it has report dates, and its readings are still the counts so far.</summary>
    internal bool AwaitsReports => HasReportDates && basis.Unfinished is null;

    /// <summary>The counts that <see cref="NowcastSeries"/> has replaced by their nowcast, in time order.</summary>
    internal LateCount[] Unfinished => basis.Unfinished ?? [];

    internal DateMarks Marks => basis.Marks;

    /// <summary>Whether the file names each period by its first day.</summary>
    internal bool DatesMarkStarts => NewCounts is [.., var last] && last.Day < last.End;

    internal ReportHistory? ReportHistory => basis.ReportHistory;

    /// <summary>The cases infected elsewhere, which this series does not include; null if none were named.</summary>
    internal CaseSeries? Imported { get; }

    /// <summary>What is counted; null if neither the header nor the file says.</summary>
    internal CountedEvent? Counted => basis.Counted;

    /// <summary>The counts, each with how far it is doubted and why.</summary>
    internal JudgedCounts Judged { get; }

    private SeriesBasis NamedBasis => basis with { Name = Name, Column = Column };

    /// <summary>Makes a series from values in memory, by the same rules as from a file.</summary>
    /// <param name="readings">At least one, in any order, with finite values and no day twice.</param>
    /// <example>
    /// <code>
    /// Reading[] readings = [new(1, 3), new(2, 8), new(3, 26)];
    /// CaseSeries school = CaseSeries.Create(readings, SeriesKind.Prevalence, TimeAxis.Numbered, population: 763);
    /// </code>
    /// </example>
    public static CaseSeries Create(
        IEnumerable<Reading> readings,
        SeriesKind kind,
        TimeAxis axis,
        double? population = null,
        string name = ""
    )
    {
        Reading[] ordered = [.. readings.OrderBy(reading => reading.Day)];
        if (ordered.Length == 0)
            throw new InputException("A series needs at least one reading.");
        for (int i = 0; i < ordered.Length; i++)
        {
            if (!double.IsFinite(ordered[i].Day) || !double.IsFinite(ordered[i].Value))
                throw new InputException("A reading's day and value must be finite. Leave out a missing value.");
            if (i > 0 && ordered[i].Day == ordered[i - 1].Day)
                throw new InputException($"{axis.Label(ordered[i].Day)} is given twice. Give each day one reading.");
        }
        var log = new ReadLog();
        SeriesKinds.Settle(ordered, new Phrase("cases"), kind, KindContext.None, log);
        return new CaseSeries(
            ordered,
            new SeriesBasis(kind, axis, log)
            {
                Population = population,
                Name = name,
                Counted = CountedEvent.Of(kind, Topic.Cases),
                Unit = SeriesUnit.Of(ordered.Select(reading => reading.Value)),
            }
        );
    }

    /// <summary>The series as it would have been read on that day: no later value has any effect on it.</summary>
    public CaseSeries UpTo(double day)
    {
        int count = readings.Length;
        while (count > 0 && readings[count - 1].Day > day)
            count--;
        return count > 0
            ? new CaseSeries(readings[..count], NamedBasis, Imported, soFar)
            : throw new InputException(
                $"There are no values up to {Axis.Label(day)}: the first is on {Axis.Label(readings[0].Day)}."
            );
    }

    /// <summary>
    /// The imported cases in the interval of one of the <see cref="NewCounts"/>, beside its local ones.
    /// </summary>
    internal double ImportedIn(NewCount count)
    {
        double sum = 0;
        foreach (NewCount other in Imported?.NewCounts ?? [])
            sum +=
                other.Value
                * Math.Max(0, Math.Min(other.End, count.End) - Math.Max(other.Start, count.Start))
                / other.Days;
        return sum;
    }

    /// <summary>
    /// The series as it stood when this day was its newest. With report dates, that is as long after the day as the
    /// present is after the last reading, and later reports are undone.
    /// </summary>
    /// <returns>The series, or null if it had no value yet.</returns>
    internal CaseSeries? WhenNewest(double day)
    {
        if (readings[^1].Day <= day)
            return this;
        if (soFar is not null)
            return soFar.WhenNewest(day);
        if (ReportHistory is not { } history)
            return readings[0].Day <= day ? UpTo(day) : null;
        history = history.Until(day + ReportingLag);
        Reading[] known = history.Values(readings.Where(reading => reading.Day <= day));
        return known.Length == 0 || history.KnownOn < history.FirstReport
            ? null
            : new CaseSeries(known, NamedBasis with { ReportHistory = history }, Imported?.WhenNewest(day));
    }

    /// <summary>The basis for sums of this series' values. What the user has said of the counts holds for those too.</summary>
    internal SeriesBasis BasisOfSums(SeriesKind kind) =>
        new(kind, Axis, new ReadLog())
        {
            Column = Column,
            Unit = Unit,
            Counted = Counted,
            Negatives = basis.Negatives,
            AbsentIsZero = basis.AbsentIsZero,
            AppliesReportingRules = basis.AppliesReportingRules,
        };

    /// <summary>The same series with a nowcast in its last readings, and with what the log says of that.</summary>
    internal CaseSeries WithUnfinished(Reading[] values, LateCount[] unfinished, CaseSeries? imported, ReadLog added)
    {
        var log = new ReadLog(basis.Log);
        log.Notes.AddRange(added.Notes);
        log.Warnings.AddRange(added.Warnings);
        return new(values, NamedBasis with { Log = log, Unfinished = unfinished }, imported, soFar ?? this);
    }

    /// <summary>The usual days from a date to its first value. It is 0 without report dates.</summary>
    internal double ReportingLag => ReportHistory?.Lag ?? 0;

    /// <summary>
    /// The same readings without the rules for weekends, false zeros, backlogs and an incomplete last week. The rule on
    /// negative counts still applies.
    /// </summary>
    internal CaseSeries WithoutReportingRules() =>
        basis.AppliesReportingRules
            ? new CaseSeries(readings, NamedBasis with { AppliesReportingRules = false }, Imported, soFar)
            : this;

    /// <summary>New counts in their intervals before any rule: zeros and negative counts stand as they are.</summary>
    internal IReadOnlyList<NewCount> AsReported =>
        field ??= NewCountRules.NewCounts(
            readings,
            basis with
            {
                AppliesReportingRules = false,
                Negatives = Negatives.Keep,
            },
            new RuleLog()
        );

    /// <summary>The same, but that the number ill is an amount per usual step, so that every kind of series has some.</summary>
    internal IReadOnlyList<NewCount> AmountsAsReported =>
        Kind == SeriesKind.Prevalence ? NewCountRules.Levels(readings, [], Kind, CadenceDays) : AsReported;

    /// <summary>Whether the values are whole numbers of people, which have Poisson noise and are rounded.</summary>
    internal bool IsWhole => Unit.IsCounted && Array.TrueForAll(readings, reading => double.IsInteger(reading.Value));

    /// <summary>
    /// The cases reported with each reading, the opening total first, after the rule on negatives alone.
    /// </summary>
    internal double[] ReportedCounts() => NewCountRules.Reported(readings, basis);

    /// <inheritdoc cref="SeriesBasis.Unit"/>
    internal SeriesUnit Unit => basis.Unit;

    /// <summary>
    /// The readings and their <see cref="ReportedCounts"/>, with those before the first day asked for.
    /// </summary>
    internal (Reading[] Readings, double[] Reported) FromStartOfFile()
    {
        Reading[] all = [.. basis.Earlier, .. readings];
        return (all, NewCountRules.Reported(all, basis));
    }
}
