namespace Kermack.Data;

/// <summary>Tells running totals from new counts, by the header, the values and the rest of the table.</summary>
internal static class SeriesKinds
{
    private const int LongSeries = 60,
        ShortSeries = 13,
        LeastHolds = 4;
    private const double MostFallShare = 0.3,
        RareFallShare = 0.05;

    // Points are for a running total.
    private static readonly Clue NamedCumulative = new(30, "as the header says"),
        NamedNew = new(-30, "as the header says"),
        NamedBeds = new(-30, "as the header names beds or occupancy"),
        IsRatio = new(-9, "as rates and shares seldom are running totals"),
        IsLongRate = IsRatio with { Points = -3.5 },
        NamedTotal = new(4, "as the header suggests"),
        NamedTotalOfPeriod = new(2.5, "as the header suggests"),
        ByPeriod = new(-3.5, "as tables by week or month mostly are"),
        RisesSteadily = new(2.5, "since they rise steadily"),
        NamedVisits = new(-3, "as visits nearly always are"),
        AmongTotals = new(10, "like most of the others in the file"),
        AmongNewCounts = new(-10, "like most of the others in the file"),
        Accumulates = new(6, "since they hardly ever fall"),
        StillGains = new(-3.5, "since they may be before a peak"),
        Grows = new(2, "since they hardly ever fall"),
        FellEarly = new(-3, "since they do not keep rising"),
        Varies = new(-6, "since they do not keep rising"),
        NeverMoves = new(10, "since they never change"),
        OftenHolds = new(4, "since they often stay exactly the same"),
        UnevenDates = new(1.5, "since they come at uneven dates");

    /// <summary>The evidence that a series is a running total.</summary>
    public static Evidence Weigh(Reading[] readings, Phrase header, KindContext context)
    {
        Evidence own = WeighAlone(readings, header, context);
        if (context.Common is not { } common)
            return own;
        Clue vote = common == SeriesKind.Cumulative ? AmongTotals : AmongNewCounts;
        if (context.IsCommonClear)
            return own.With(true, vote);
        // Early in an epidemic every place grows. Their agreeing then keeps the table of one kind, but no surer.
        bool isOutvoted = KindOf(own) != common && Math.Abs(own.Points) < Math.Abs(vote.Points);
        return own.With(
            isOutvoted,
            vote with
            {
                Points = Math.CopySign(2 * Evidence.WeakLead, vote.Points) - own.Points,
            }
        );
    }

    /// <summary>
    /// Returns the kind that was given, or else the likelier. It warns of a weak choice and of values that speak
    /// against the kind, and refuses a toss-up.
    /// </summary>
    public static SeriesKind Settle(
        Reading[] readings,
        Phrase header,
        SeriesKind? given,
        KindContext context,
        ReadLog log
    )
    {
        Evidence evidence = Weigh(readings, header, context);
        SeriesKind kind = given ?? (context.Unit.IsOccupancy ? SeriesKind.Prevalence : KindOf(evidence));
        Shape shape = SeriesShapes.Of(readings, out double fallShare, out _);
        string column = $"'{header.Text}'";
        bool isLikelyTotal =
            (header.Has(Meaning.Cumulative | Meaning.Total) && !SaysNew(header) && evidence.Points > 0)
            || (!SaysNew(header) && readings.Length >= LongSeries);
        // Beds fill, and a share climbs and levels off, for weeks on end without a fall.
        bool mayClimb =
            context.Unit.IsOccupancy
            || (context.Unit.Kind == ValueUnit.Share && readings.Length < LongSeries && !SaysSum(header, context.Unit));
        if (given is null && evidence.Confidence == Confidence.TossUp)
        {
            throw new InputException(
                $"{column} could as well hold running totals as new counts. Give "
                    + $"{Option.Kind.Set(SeriesKind.Cumulative)} or {Option.Kind.Set(SeriesKind.Incidence)}."
            );
        }
        if (
            kind != SeriesKind.Cumulative
            && !mayClimb
            && (shape == Shape.Accumulates || (shape == Shape.Grows && isLikelyTotal))
        )
        {
            log.LooksCumulative = true;
            log.Warn(
                WarningCodes.LooksCumulative,
                $"{column} hardly ever falls, like a running total, but is read as {Choices.Name(kind)}. If it is a "
                    + $"total, each case is counted again on every later date; give "
                    + $"{Option.Kind.Set(SeriesKind.Cumulative)}."
            );
        }
        else if (kind == SeriesKind.Cumulative && fallShare > MostFallShare)
        {
            string finding =
                $"{column} falls at {Words.Percent(fallShare, 2)} of its changes, which a running " + "total does not.";
            if (given is null && context.Common is null)
                throw new InputException(
                    $"{finding} Say what it holds with {Option.Kind}, or choose another with {Option.Column}."
                );
            log.Warn(
                WarningCodes.NotCumulative,
                $"{finding} If it holds new counts, most are lost; give {Option.Kind.Set(SeriesKind.Incidence)}."
            );
        }
        else if (
            given is null
            && kind != SeriesKind.Prevalence
            && header.Has(Meaning.Current)
            && !header.Has(Meaning.Deaths | Meaning.Cumulative)
            && !header.IsOnly(Meaning.Current, Meaning.Week | Meaning.Year)
        )
        {
            log.Warn(
                WarningCodes.KindGuessed,
                $"{column} is read as {Choices.Name(kind)}, but its name suggests the number ill at the time. If so, "
                    + $"each case is counted many times; give {Option.Kind.Set(SeriesKind.Prevalence)}."
            );
        }
        else if (given is null && evidence.Confidence == Confidence.Weak)
        {
            string doubt =
                shape == Shape.Varies
                    ? "has signs of both totals and new counts"
                    : "keeps growing, as both totals and new counts do before a peak";
            string risk =
                kind == SeriesKind.Cumulative
                    ? "a running total; if it holds new counts, they come out too low"
                    : "new counts; if it is a total, they come out too high";
            log.Warn(
                WarningCodes.KindGuessed,
                $"{column} {doubt}. It is read as {risk}. Give {Option.Kind.Set(SeriesKind.Cumulative)} or "
                    + $"{Option.Kind.Set(SeriesKind.Incidence)}."
            );
        }
        string? reason = given is not null ? "as given" : evidence.Reason;
        log.Note(
            kind switch
            {
                SeriesKind.Prevalence when given is null =>
                    $"The values are what is occupied at the time, and are not added up over dates, {reason}.",
                SeriesKind.Incidence when !context.Unit.AddsUp =>
                    $"Each value is the {(context.Unit.Kind == ValueUnit.Share ? "share" : "rate")} of its own period, "
                        + $"{reason}.",
                SeriesKind.Prevalence => $"The values are the number ill at the time, {reason}.",
                SeriesKind.Incidence => $"The values are new counts, {reason}.",
                _ => $"The values are running totals, {reason}. The first is an opening total, not one interval's "
                    + "cases.",
            }
        );
        return kind;
    }

    private static bool SaysNew(Phrase header) =>
        header.Has(Meaning.New | Meaning.Day | Meaning.Week)
        && !header.Has(Meaning.Cumulative)
        && (header.Has(Meaning.New) || !header.Has(Meaning.Total));

    // In "percent of total" the word names the denominator.
    private static bool SaysSum(Phrase header, SeriesUnit unit) =>
        header.Has(Meaning.Cumulative)
        || (
            header.Has(Meaning.Total) && !SaysNew(header) && !(unit.Kind == ValueUnit.Share && header.Names("of total"))
        );

    public static SeriesKind KindOf(Evidence evidence) =>
        evidence.Points > 0 ? SeriesKind.Cumulative : SeriesKind.Incidence;

    private static Evidence WeighAlone(Reading[] readings, Phrase header, KindContext context)
    {
        Shape shape = SeriesShapes.Of(readings, out double fallShare, out int holds);
        bool saysTotal = header.Has(Meaning.Total) && !SaysNew(header),
            isUnclear = shape is Shape.Grows or Shape.GrowsAfterFalls,
            // New counts by week or month can rise without a fall for a whole season.
            mayBeSeason =
                isUnclear || (shape == Shape.Accumulates && context.IsByPeriod && readings.Length < LongSeries),
            // Daily new counts can do so for a month or two, as long as the rises do not shrink.
            mayBeWave =
                shape == Shape.Accumulates
                && !context.IsByPeriod
                && !saysTotal
                && readings.Length < LongSeries
                && holds < LeastHolds
                && !SeriesShapes.GainsLess(readings),
            fellEarly = shape == Shape.GrowsAfterFalls,
            isRisingRatio = shape != Shape.Varies && !context.Unit.AddsUp && !SaysSum(header, context.Unit),
            // Cases so far are often given per head, and only they go on for months with hardly a fall.
            isLongRate =
                context.Unit.Kind == ValueUnit.Rate && readings.Length >= LongSeries && fallShare < RareFallShare;
        return context
            .Neighbours.With(header.Has(Meaning.Cumulative), NamedCumulative)
            .With(context.Unit.IsOccupancy, NamedBeds)
            .With(SaysNew(header), NamedNew)
            .With(isRisingRatio, isLongRate ? IsLongRate : IsRatio)
            .With(
                mayBeSeason && saysTotal && !context.TotalsAreOfGroups,
                context.IsByPeriod ? NamedTotalOfPeriod : NamedTotal
            )
            .With(mayBeSeason && context.IsByPeriod, ByPeriod)
            .With(
                shape == Shape.Grows
                    && !context.IsByPeriod
                    && AreWeekly(readings)
                    && readings.Length <= ShortSeries
                    && SeriesShapes.Creeps(readings),
                ByPeriod
            )
            .With(isUnclear && header.Has(Meaning.Visits), NamedVisits)
            .With(
                shape == Shape.Grows
                    && context.IsByPeriod
                    && !header.Has(Meaning.Visits)
                    && SeriesShapes.RisesSteadily(readings),
                RisesSteadily
            )
            .With(shape == Shape.Accumulates, Accumulates)
            .With(mayBeWave, StillGains)
            .With(shape == Shape.Grows, Grows)
            .With(shape == Shape.Varies, Varies)
            .With(fellEarly, FellEarly)
            .With(fellEarly && holds >= Math.Max(LeastHolds, readings.Length / 10), OftenHolds)
            .With(fellEarly && AreUneven(readings), UnevenDates)
            .With(
                saysTotal
                    && readings is [{ Value: > 0 } first, _, ..]
                    && Array.TrueForAll(readings, reading => reading.Value == first.Value),
                NeverMoves
            );
    }

    // Dates that are a week apart hint at a table by week, which settles only a series that shows nothing itself.
    private static bool AreWeekly(Reading[] readings) =>
        readings.Zip(readings.Skip(1)).All(pair => pair.Second.Day - pair.First.Day == 7);

    // Situation reports come when there is news and give totals, while new counts come by the calendar.
    private static bool AreUneven(Reading[] readings)
    {
        double usual = Steps.Cadence(readings);
        int odd = 0;
        for (int i = 1; i < readings.Length; i++)
            odd += Calendars.SameStep(readings[i].Day - readings[i - 1].Day, usual) ? 0 : 1;
        return 2 * odd > readings.Length;
    }
}
